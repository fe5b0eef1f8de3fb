# Gated polling: how long do two queues wait for one server that serves, in turn, those whom it finds?
# Source: polling_gated.m in github.com/imperial-qore/line-solver. The pseudo-conservation law makes `weighted` 9.989.
kind: queueing
name: Gated polling
classes: {a: {}, b: {}}
sources:
  - {class: a, rate: 1, to: server}
  - {class: b, rate: 0.8, to: server}
stations:
  server:
    polling: {rule: gated}
    by-class:
      a: {service: {dist: exponential, rate: 4}, polling: {switchover: {dist: exponential, rate: 1}}}
      b: {service: {dist: exponential, rate: 1.5}, polling: {switchover: {dist: exponential, rate: 0.5}}}
measures:
  - {name: weighted, formula: 1/4 * server.a.wait + 0.8/1.5 * server.b.wait}
run: {watch: weighted}

# Law's job shop: how long do jobs wait in all, and at which group of machines?
# Source: Law, Simulation Modeling and Analysis, as run in github.com/orvin14/modsim-1.
kind: queueing
name: Job shop
unit: hours
classes: {one: {}, two: {}, three: {}}
sources:
  - {class: one, rate: 4 * 30%, to: m3}
  - {class: two, rate: 4 * 50%, to: m4}
  - {class: three, rate: 4 * 20%, to: m2}
stations:
  m1:
    servers: 3
    by-class:
      one: {service: {dist: erlang, k: 2, mean: 0.6}, next: m2}
      two: {service: {dist: erlang, k: 2, mean: 0.8}, next: m3}
      three: {service: {dist: erlang, k: 2, mean: 0.7}, next: m4}
  m2:
    servers: 2
    next: m5
    by-class:
      one: {service: {dist: erlang, k: 2, mean: 0.85}}
      three: {service: {dist: erlang, k: 2, mean: 1.2}}
  m3:
    servers: 4
    by-class:
      one: {service: {dist: erlang, k: 2, mean: 0.5}, next: m1}
      two: {service: {dist: erlang, k: 2, mean: 0.75}}
      three: {service: {dist: erlang, k: 2, mean: 1}}
  m4:
    servers: 3
    by-class:
      two: {service: {dist: erlang, k: 2, mean: 1.1}, next: m1}
      three: {service: {dist: erlang, k: 2, mean: 0.9}, next: m3}
  m5:
    by-class:
      one: {service: {dist: erlang, k: 2, mean: 0.5}}
      three: {service: {dist: erlang, k: 2, mean: 0.25}, next: m1}
run: {horizon: 365 * 8, watch: system.wait}

kind: queueing
name: Job shop
classes: {a: {}, b: {}, c: {}}
sources: [{class: a, to: s3, rate: 1.1}, {class: b, to: s4, rate: 1.8}, {class: c, to: s2, rate: 0.7}]
stations:
  s1:
    servers: 3
    by-class:
      a: {service: {dist: erlang, k: 2, mean: 0.6}, next: s2}
      b: {service: {dist: erlang, k: 2, mean: 0.8}, next: s3}
      c: {service: {dist: erlang, k: 2, mean: 0.7}, next: s4}
  s2:
    servers: 2
    by-class:
      a: {service: {dist: erlang, k: 2, mean: 0.85}, next: s5}
      c: {service: {dist: erlang, k: 2, mean: 1.2}, next: s5}
  s3:
    servers: 4
    by-class:
      a: {service: {dist: erlang, k: 2, mean: 0.5}, next: s1}
      b: {service: {dist: erlang, k: 2, mean: 0.75}, next: exit}
      c: {service: {dist: erlang, k: 2, mean: 1.0}, next: exit}
  s4:
    servers: 3
    by-class:
      b: {service: {dist: erlang, k: 2, mean: 1.1}, next: s1}
      c: {service: {dist: erlang, k: 2, mean: 0.9}, next: s3}
  s5:
    servers: 1
    by-class:
      a: {service: {dist: erlang, k: 2, mean: 0.5}, next: exit}
      c: {service: {dist: erlang, k: 2, mean: 0.25}, next: s1}

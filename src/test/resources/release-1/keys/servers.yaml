# Pools, breakdowns and a closed class.
kind: queueing
classes: {a: , b: , c: {population: 3, start: think}}
sources:
  - {to: first, class: a, rate: 0.8}
  - {to: first, class: b, rate: 0.3}
stations:
  first:
    pools: &pools
      quick: {servers: 2, service: &one {dist: exponential, mean: 1}}
      slow: {servers: 2, serves: {a: {dist: exponential, mean: 2}}}
    pool-order: fixed
    by-class: {b: {servers: 2}}
    next: second
  second: {pools: *pools, pool-order: in-turn, next: third}
  third: {pools: *pools, pool-order: until-full}
  think: {servers: 2, service: *one, next: mend, breakdowns: {up: {dist: exponential, mean: 5}, repair: *one, of: server}}
  mend: {service: *one, next: think, breakdowns: {up: {dist: exponential, mean: 9}, repair: *one, of: station}}

# Limited room, impatience, groups and measures.
kind: queueing
classes: {a: , b: }
sources:
  - {to: desk, class: a, rate: 0.4, batch: 2}
  - {to: desk, class: b, gap: {dist: erlang, k: 2, mean: 4}, batch: {dist: discrete, values: [1, 2], probabilities: [0.5, 0.5]}}
  - {to: orbit, class: a, rate: 0.5}
stations:
  desk:
    servers: 2
    waiting: 3
    when-full: drop
    service: &one {dist: exponential, mean: 1}
    patience: {dist: exponential, mean: 2}
    abandon-to: care
    balking: [0, 0, 0.1, 0.3]
    speeds: [1, 1, 1.5]
    next: {back: 50%, care: 1/4}
    by-class:
      b: {service: {dist: exponential, mean: 2}, patience: *one, abandon-to: exit, balking: [0, 0.2], next: [{to: back, class: a, probability: 0.5}]}
  back: {waiting: 1, when-full: block, service: *one, by-class: {b: {when-full: drop}}}
  care: {waiting: unlimited, service: *one, speeds-at-start: [1, 2]}
  orbit: {waiting: 0, retry: *one, service: *one}
groups: {rear: {stations: [care], capacity: 3, by-class: {a: {capacity: 2}}}}
measures:
  - {name: median, of: desk.sojourn, quantile: 0.5}
  - {name: late, of: desk.wait, above: 0.5}
  - {name: square, of: desk.wait, moment: 2}

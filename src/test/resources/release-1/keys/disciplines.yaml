# Every order of service and rule of preemption, with anchors, merges and the spellings that the reader allows.
Kind: Queueing
classes: {high: {priority: 1}, low: }
sources:
  - {to: &all {policy: round-robin, among: [a, b, c, d, e, f, g, h]}, class: high, rate: 2}
  - {to: *all, class: low, rate: 2,5}
stations:
  a: &plain {service: {dist: gamma, mean: 1, scv: 0.5}, discipline: fcfs, preemption: none}
  b: {<<: *plain, discipline: lcfs, preemption: resume}
  c: {<<: *plain, discipline: siro, preemption: resample}
  d: {<<: *plain, discipline: sjf}
  e: {<<: *plain, discipline: srpt}
  f: {<<: *plain, discipline: ps, by_class: {high: {weight: 3}}}
  g: {<<: *plain, discipline: LCFS PR}
  h: {service: {dist: uniform, min: 0, max: 1}, preemption: restart}

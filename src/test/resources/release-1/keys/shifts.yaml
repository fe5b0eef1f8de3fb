# A terminating run, with shifts, listed arrivals and most keys of the run block.
kind: queueing
start: empty
sources:
  - {to: desk, rate: {period: 8, steps: [[0, 2], [4, 0.5]]}}
  - {to: desk, times: [1, 2, 2.5, 9]}
stations:
  desk: {servers: {period: 8, steps: [[0, 3], [4, 1]]}, shift-end: suspend, service: {dist: exponential, mean: 1}}
run:
  seed: 4
  horizon: 16
  warmup: 2
  curve: 2
  replications: 4000
  confidence: 0.9
  watch: [desk.wait]
  estimator: natural
  antithetic: true
  generator: mrg32k3a
  threads: 1
  budget: 10m
  explain: yes
  format: csv

# Links that fail, and each kind of arrivals.
kind: loss
links:
  a: {circuits: 6, reserve: 1, down: {from: 2, until: 4}, when-down: finish}
  b: {circuits: 5, breakdowns: {up: {dist: exponential, mean: 5}, repair: {dist: exponential, mean: 1}}, when-down: drop}
classes:
  voice: {rate: {period: 4, steps: [[0, 5], [2, 2]]}, holding: {dist: exponential, mean: 1}, routes: [[a], [b]]}
  video: {gap: {dist: erlang, k: 2, mean: 1}, holding: {dist: deterministic, value: 1}, size: 2, routes: [[a, b]]}
run: {horizon: 10, replications: 4000}

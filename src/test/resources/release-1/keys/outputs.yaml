# The keys of the run block that name files.
kind: loss
links: {l: {circuits: 2}}
classes: {c: {rate: 1, holding: {dist: exponential, mean: 1}, routes: [[l]]}}
run:
  precision: 0.1
  absolute-precision: 0.01
  pilot-weights: true
  checkpoint: a.checkpoint
  report: a.html
  trace: a.csv
  trace-events: 100

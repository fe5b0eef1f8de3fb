# How many agents does a help line need so that few callers wait over 20 seconds or hang up?
# The calls in help-line.csv are synthetic. Times are in minutes from midnight, and the lines are open from 08:00 to 18:00.
kind: queueing
name: Help line
parameters: {agents: 6}
sources:
  - to: line
    rate: {file: help-line.csv, column: start, unit: minutes, period: 1440, step: 60}
stations:
  line:
    servers: $agents
    service: {dist: lognormal, mean: 5.01657, scv: 0.63664}
    patience: {dist: exponential, mean: 4}
measures:
  - {name: late, of: line.wait, above: 1/3}
run:
  warmup: 480
  horizon: 1080
  watch: [late, line.abandonment]
  precision: 0.02

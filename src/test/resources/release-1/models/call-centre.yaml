# With this roster, what share of a day's callers wait over 20 seconds, and how many hang up?
# Times are in minutes from 08:00. The lines close at 18:00, and the last shift clears the queue.
kind: queueing
name: Call centre over a day
parameters: {morning: 26, afternoon: 22}
sources:
  - to: agents
    rate: {steps: [[0, 2.5], [60, 4.5], [120, 6], [240, 4], [300, 5], [480, 3], [600, 0]]}
stations:
  agents:
    servers: {steps: [[0, 12], [60, 20], [120, $morning], [240, 18], [300, $afternoon], [480, 14]]}
    shift-end: finish
    service: {dist: lognormal, mean: 4, scv: 1.2}
    patience: {dist: exponential, mean: 3}
measures:
  - {name: late, of: agents.wait, above: 0.3333}
run:
  horizon: 660
  watch: [late, agents.abandonment]

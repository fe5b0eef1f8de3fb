# A plant needs 20 machines running and owns 3 spares. How much of the time do the 20 places stand idle with
# two fitters, when a tenth of the repairs need the test rig, which itself breaks down? Times are in hours.
kind: queueing
name: Repair shop with spares
parameters: {machines: 23, fitters: 2}
classes:
  machines: {population: $machines, start: running}
stations:
  running:                 # the queue here is the stock of spares
    servers: 20
    service: {dist: weibull, mean: 100, scv: 0.5}
    next: repair
  repair:
    servers: $fitters
    service: {dist: lognormal, mean: 7, scv: 1}
    next: {rig: 0.1, running: 0.9}
  rig:
    service: {dist: uniform, min: 10, max: 20}
    breakdowns:
      up: {dist: exponential, mean: 300}
      repair: {dist: erlang, k: 2, mean: 24}
    next: running
run:
  watch: [running.utilization, repair.wait]

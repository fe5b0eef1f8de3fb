# SimPy's machine shop: how many parts does a machine make in four weeks, if ten of them share one repairer?
# Source: the examples at simpy.readthedocs.io.
kind: queueing
name: Machine shop
unit: minutes
parameters: {machines: 10}
resources:
  repairer: {units: 1, preemption: resume}
classes:
  part: {population: $machines, start: shop}
  chore: {population: 1, start: chores}
stations:
  shop:
    servers: $machines
    service: {dist: normal, mean: 10, sd: 2}
    next: shop
    breakdowns:
      of: server
      up: {dist: exponential, mean: 300}
      repair: {dist: deterministic, value: 30}
      uses: {repairer: 1}
      priority: 1
  chores: {uses: {repairer: 1}, service: {dist: deterministic, value: 30}, next: chores}
measures:
  - {name: parts, formula: shop.completed / $machines}
run: {horizon: 4 * 7 * 24 * 60, watch: parts}

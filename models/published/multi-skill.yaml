# A call centre with three kinds of call and two groups of agents: what is its service level over a day?
# Source: SimpleMSK.java, an example of ContactCenters in github.com/umontreal-simul/ssj.
kind: queueing
name: Multi-skill call centre
unit: minutes
resources:
  first: {units: {steps: [[0, 12], [120, 18], [240, 9]]}}
  second: {units: {steps: [[0, 15], [120, 20], [240, 11]]}}
classes: {a: {}, b: {}, c: {}}
sources:
  - class: a
    to: calls
    rate: {steps: [[0, 4.2], [120, 5.3], [240, 3.2]]}
    factor: {dist: gamma, shape: 28.7, mean: 1}
    factor-name: day
  - {class: b, to: calls, rate: {steps: [[0, 5.1], [120, 4.3], [240, 4.8]]}, factor-name: day}
  - {class: c, to: calls, rate: {steps: [[0, 6.3], [120, 5.2], [240, 4.8]]}, factor-name: day}
stations:
  calls:
    service:
      - {dist: exponential, rate: 0.5, when: entered < 120}
      - {dist: exponential, rate: 0.6, when: entered < 240}
      - {dist: exponential, rate: 0.4}
    patience:
      - {dist: exponential, rate: 0.3, when: entered < 120}
      - {dist: exponential, rate: 0.4, when: entered < 240}
      - {dist: exponential, rate: 0.2}
    by-class:
      a: {uses: {first: 1}}
      b: {uses: [{first: 1}, {second: 1}]}
      c: {uses: {second: 1}}
measures:
  - {name: service-level, service-level: calls, within: 20/60, ignore-abandoned-within: 20/60}
run: {horizon: 360, drain: true, watch: service-level}

# What service level does a help line give, by its own call log, and how many agents does it need?
# The calls in call-log.csv are synthetic.
kind: queueing
name: Call log
unit: minutes
opens: "08:00"
parameters: {agents: 6}
classes: {sales: {}, support: {}}
sources:
  - to: line
    class: sales
    rate: {file: call-log.csv, column: [date, time], where: {type: sales}, period: 1d, step: 1h, empty-periods: closed}
  - to: line
    class: support
    rate: {file: call-log.csv, column: [date, time], where: {type: support}, period: 1d, step: 1h, empty-periods: closed}
stations:
  line:
    servers: $agents
    patience: {dist: fit, file: call-log.csv, column: wait, censored: {outcome: answered}}
    by-class:
      sales:
        service: {dist: empirical, file: call-log.csv, column: talk, where: {type: sales, outcome: answered}}
      support:
        service: {dist: empirical, file: call-log.csv, column: talk, where: {type: support, outcome: answered}}
measures:
  - {name: service-level, service-level: line, within: 20s}
run:
  horizon: "18:00"
  drain: true
  curve: 10
  watch: [service-level, line.abandonment]
  precision: 0.02

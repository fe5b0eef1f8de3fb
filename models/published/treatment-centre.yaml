# Nelson's treatment centre: where do patients wait over a day, and what would one more cubicle do?
# Source: github.com/pythonhealthdatascience/stars-treat-sim.
kind: queueing
name: Treatment centre
unit: minutes
opens: "06:00"
parameters: {bays: 1, rooms: 3, cubicles: 1}
classes: {minor: {}, trauma: {}}
sources:
  - to: [{to: triage, class: trauma, probability: 0.12}, {to: triage, class: minor, probability: 0.88}]
    rate:
      period: 18 * 60
      steps: [[0, 2.367/60], [60, 2.8/60], [120, 8.833/60], [180, 10.433/60], [240, 14.8/60], [300, 26.267/60],
              [360, 31.4/60], [420, 18.067/60], [480, 16.467/60], [540, 12.033/60], [600, 11.6/60], [660, 28.867/60],
              [720, 18.033/60], [780, 11.5/60], [840, 5.3/60], [900, 4.067/60], [960, 2.2/60], [1020, 2.1/60]]
stations:
  triage:
    servers: $bays
    service: {dist: exponential, mean: 3}
    by-class: {minor: {next: registration}, trauma: {next: stabilisation}}
  registration: {service: {dist: lognormal, mean: 5, sd: sqrt(2)}, next: examination}
  examination: {servers: $rooms, service: {dist: normal, mean: 16, sd: sqrt(3)}, next: {treatment: 0.6}}
  treatment: {servers: $cubicles, service: {dist: lognormal, mean: 13.3, sd: sqrt(2)}}
  stabilisation: {servers: 2, service: {dist: exponential, mean: 90}, next: trauma-treatment}
  trauma-treatment: {service: {dist: lognormal, mean: 30, sd: 2}}
# The published days end with patients still inside, so this run warns of them. --drain counts them.
run: {horizon: 1140, watch: system.minor.sojourn}

# Are three doctors enough to see 95% of patients within 20 minutes, when urgent cases go first?
# Times are in minutes. Routine patients come in pairs, and give up if they wait too long.
kind: queueing
name: Clinic
parameters: {doctors: 3}
classes:
  urgent: {priority: 1}
  routine: {}
sources:
  - {to: triage, class: urgent, rate: 0.04}
  - {to: triage, class: routine, gap: {dist: erlang, k: 2, mean: 10}, batch: 2}
stations:
  triage:
    service: {dist: exponential, mean: 2.5}
    next: {doctor: 0.8}
    by-class:
      urgent: {next: doctor}
  doctor:
    servers: $doctors
    waiting: 20
    service: {dist: lognormal, mean: 10, scv: 1.5}
    by-class:
      urgent: {service: {dist: lognormal, mean: 20, scv: 1}}
      routine: {patience: {dist: exponential, mean: 150}}
measures:
  - {name: p95, of: doctor.wait, quantile: 0.95}
  - {name: late, of: doctor.wait, above: 20}

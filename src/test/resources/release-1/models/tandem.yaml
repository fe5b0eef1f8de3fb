# Three stations have the same mean service time. How much of the delay is due to the variable one at the end?
# No formula gives the answer. Compare the three waits, and try --set scv=0.5.
kind: queueing
name: Three stations in tandem
parameters: {rate: 0.85, scv: 2}
sources:
  - {to: first, rate: $rate}
stations:
  first:
    service: {dist: erlang, k: 2, mean: 1}
    next: second
  second:
    service: {dist: erlang, k: 2, mean: 1}
    next: third
  third:
    service: {dist: lognormal, mean: 1, scv: $scv}

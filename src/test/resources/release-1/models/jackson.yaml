# How many jobs are in a line of three stations when a fifth of them must go round again?
# The network has a product form, so the answer is known: system.number is 14.9737.
kind: queueing
name: Jackson network with rework
parameters: {rate: 0.64, rework: 0.2}
sources:
  - {to: cut, rate: $rate}
stations:
  cut:
    service: {dist: exponential, mean: 1}
    next: weld
  weld:
    servers: 2
    service: {dist: exponential, mean: 2.25}
    next: inspect
  inspect:
    service: {dist: exponential, mean: 0.75}
    next: {cut: $rework}

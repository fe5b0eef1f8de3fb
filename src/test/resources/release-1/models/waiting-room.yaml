# How many customers does an overloaded station turn away, and which estimator finds that out soonest?
# Run it with --estimator all.
#
# Srikant and Whitt (1999), section 4.3, have these cases, as rate, servers and waiting:
#   1.1, 1, 100     2, 1, 100     140, 100, 100
kind: queueing
name: Station with a waiting room
parameters: {rate: 1.1, servers: 1, waiting: 100}
sources:
  - {to: desk, rate: $rate}
stations:
  desk:
    servers: $servers
    waiting: $waiting
    service: {dist: exponential, mean: 1}

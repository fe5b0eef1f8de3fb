# One server at load 0.999. The exact mean wait is 999.
kind: queueing
name: Heavy traffic
parameters: {load: 0.999}
sources: [{to: server, rate: $load}]
stations:
  server: {service: {dist: exponential, mean: 1}}

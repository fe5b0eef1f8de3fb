# A wait that one customer in a trillion exceeds. The exact probability is 6.68457e-13.
kind: queueing
name: A rare wait
sources: [{to: server, rate: 0.9}]
stations:
  server: {service: {dist: deterministic, value: 1}}
measures: [{name: late, of: server.wait, above: 135}]

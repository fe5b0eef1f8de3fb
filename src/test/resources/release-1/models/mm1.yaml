# How long do customers wait for one busy server? The exact mean is rate / (1 - rate), so 9 as given.
# Try heavy traffic with --set rate=0.999.
kind: queueing
name: M/M/1
parameters: {rate: 0.9, service: 1}
sources:
  - {to: desk, rate: $rate}
stations:
  desk:
    service: {dist: exponential, mean: $service}

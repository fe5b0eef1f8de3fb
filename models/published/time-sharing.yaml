# Law's time-shared computer: how many terminals can it take before the response time passes 30 seconds?
# Source: Law, Simulation Modeling and Analysis, as run in github.com/orvin14/modsim-1.
kind: queueing
name: Time-shared computer
unit: seconds
parameters: {terminals: 40}
classes:
  user: {population: $terminals, start: thinking}
stations:
  thinking: {servers: infinite, service: {dist: exponential, mean: 25}, next: cpu}
  cpu: {service: {dist: exponential, mean: 0.8}, quantum: {length: 0.1, overhead: 0.015}, next: thinking}
run: {watch: cpu.sojourn}

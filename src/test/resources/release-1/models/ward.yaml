# How many acute beds are taken up by patients who only wait for a place in rehabilitation, and how many
# admissions does that cost? Times are in days. Try --set rehab=24.
kind: queueing
name: Hospital ward with bed blocking
parameters: {acute: 30, rehab: 18}
sources:
  - {to: acute, rate: 4.5}
stations:
  acute:
    servers: $acute
    waiting: 0
    service: {dist: lognormal, mean: 5, scv: 0.8}
    next: {rehab: 0.25}
  rehab:
    servers: $rehab
    waiting: 0
    when-full: block
    service: {dist: gamma, mean: 15, scv: 0.4}
run:
  watch: [acute.blocking, acute.blocked]

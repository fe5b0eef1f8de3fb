# How many requests a second does a site serve to 200 users, and how long does a request take?
# Times are in seconds. A request holds one of 40 threads while it is in the application or the database.
kind: queueing
name: Web tiers
parameters: {users: 200, threads: 40, cores: 4}
classes:
  users: {population: $users, start: think}
stations:
  think:
    servers: infinite
    service: {dist: exponential, mean: 5}
    next: web
  web:
    discipline: ps
    service: {dist: exponential, mean: 0.008}
    next: {app: 0.7, think: 0.3}
  app:
    servers: $cores
    discipline: ps
    when-full: block
    service: {dist: exponential, mean: 0.04}
    next: {database: 0.6, think: 0.4}
  database:
    service: {dist: exponential, mean: 0.02}
    next: app
groups:
  threads: {stations: [app, database], capacity: $threads}
measures:
  - {name: p95, of: threads.sojourn, quantile: 0.95}
run:
  watch: [system.throughput, threads.sojourn]

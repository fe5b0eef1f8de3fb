kind: queueing
name: Twenty servers with preemption and abandonment
classes: {urgent: {priority: 1}, routine: {}}
sources: [{to: desk, rate: 8, class: urgent}, {to: desk, rate: 12, class: routine}]
stations:
  desk:
    servers: 20
    preemption: resume
    service: {dist: erlang, k: 2, mean: 1}
    patience: {dist: erlang, k: 2, mean: 1}

# SSJ's call centre: what share of a day's calls wait under 20 seconds, if some days are busier than others?
# Source: CallCenter.java in the tutorial of github.com/umontreal-simul/ssj.
kind: queueing
name: Call centre for a day
unit: seconds
sources:
  - to: agents
    factor: {dist: gamma, shape: 400, mean: 1}
    rate:
      steps: [[0, 100/3600], [3600, 150/3600], [10800, 180/3600], [14400, 200/3600], [18000, 150/3600],
              [28800, 120/3600], [32400, 100/3600], [36000, 80/3600], [39600, 70/3600], [43200, 60/3600]]
stations:
  agents:
    servers: {steps: [[0, 4], [3600, 6], [7200, 8], [18000, 7], [21600, 8], [28800, 6], [36000, 4]]}
    service: {dist: exponential, mean: 100}
    patience:
      - {dist: deterministic, value: 0, probability: 0.1}
      - {dist: exponential, mean: 1000, probability: 0.9}
measures:
  - {name: late, of: agents.wait, above: 20}
  - {name: under-20, formula: 1 - late}
  - {name: answered-in-20, service-level: agents, within: 20}
run: {horizon: 13 * 3600, drain: true, watch: [under-20, agents.wait]}

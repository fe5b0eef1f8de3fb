# Every law, in each way of giving it. With no waiting, each station's sojourn is its law.
format: 1
kind: queueing
sources: [{to: a, rate: 1}]
stations:
  a: {servers: infinite, next: b, service: {dist: exponential, rate: 2}}
  b: {servers: unlimited, next: c, service: {dist: deterministic, value: 1/3}}
  c: {servers: infinite, next: d, service: {dist: uniform, min: 0.5, max: 2}}
  d: {servers: infinite, next: e, service: {dist: triangular, min: 0, mode: 1, max: 4}}
  e: {servers: infinite, next: f, service: {dist: erlang, k: 3, rate: 2}}
  f: {servers: infinite, next: g, service: {dist: hyperexponential, mean: 1, sd: 1.5}}
  g: {servers: infinite, next: h, service: {dist: hyperexponential, probabilities: [80%, 20%], rates: [2, 0.5]}}
  h: {servers: infinite, next: i, service: {dist: gamma, shape: 2, scale: 0.7}}
  i: {servers: infinite, next: j, service: {dist: gamma, shape: 2, rate: 0.7}}
  j: {servers: infinite, next: k, service: {dist: lognormal, mu: 0.2, sigma: 0.5}}
  k: {servers: infinite, next: l, service: {dist: weibull, shape: 1.5, scale: 2}}
  l: {servers: infinite, next: m, service: {dist: pareto, shape: 6, mean: 1}}
  m: {servers: infinite, next: n, service: {dist: normal, mean: 5, sd: 1}}
  n: {servers: infinite, next: o, service: {dist: discrete, values: [1, 3], probabilities: [0.25, 0.75]}}
  o: {servers: infinite, next: p, service: {dist: phase-type, initial: [0.5, 0.5], rates: [[-2, 1], [0.5, -3]]}}
  p: {servers: infinite, next: q, service: {dist: mmpp, rates: [10, 2.5], switching: [[0, 1.5], [2.5, 0]]}}
  q: {servers: infinite, next: exit, service: {dist: map, d0: [[-3, 1], [0, -2]], d1: [[1, 1], [2, 0]]}}

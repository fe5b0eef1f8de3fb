# An insurer's chance of ruin from a reserve of 20 or 100. Each step is a claim less the premiums since the last one.
kind: walk
name: Ruin
up: {dist: gamma, mean: 1, scv: 0.5}
down: {dist: exponential, mean: 1.2}
measures:
  - {name: ruin-20, of: maximum, above: 20}
  - {name: ruin-100, of: maximum, above: 100}
  - {name: reserve, of: maximum, quantile: 0.995}

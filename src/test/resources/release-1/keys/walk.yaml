# The keys of a walk that no bundled model has.
kind: walk
states:
  calm: {up: {dist: exponential, mean: 0.5}, down: {dist: exponential, mean: 1}}
  rough: {up: {dist: exponential, mean: 0.8}, down: {dist: exponential, mean: 1}}
probabilities: [[0.9, 0.1], [0.3, 0.7]]
start: rough
truncation-rate: 0.5
measures:
  - {name: square, of: maximum, moment: 2}
  - {name: growth, exponential-moment: 0.05}

# Claims that depend on the weather. From a calm start the exact answers are 2.070966 and 0.040866.
kind: walk
name: Ruin with seasons
states:
  calm: {up: {dist: exponential, rate: 2}, down: {dist: exponential, rate: 1}}
  stormy: {up: {dist: exponential, rate: 1}, down: {dist: exponential, rate: 1.25}}
probabilities: [[0.9, 0.1], [0.2, 0.8]]
start: calm
measures: [{name: ruin, of: maximum, above: 10}]

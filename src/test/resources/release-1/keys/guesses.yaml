# A chain in discrete time, with its internal control.
kind: chain
states: [0, 1, 2]
probabilities: [[0.5, 0.5, 0], [0.25, 0.5, 0.25], [0, 0.5, 0.5]]
rewards: {x: [0, 1, 2]}
regeneration: 1
internal-control: {steps: 1, guesses: {x: 0.9}}
run: {events: 1e5}

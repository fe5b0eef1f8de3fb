# A chain in continuous time.
kind: chain
states: [up, slow, down]
rates: [[0, 1, 0.2], [2, 0, 0.5], [1, 0, 0]]
rewards: {output: [10, 4, 0]}
start: slow
regeneration: up
run: {events: 2e5, seeds: 3..3, analysis: regenerative}

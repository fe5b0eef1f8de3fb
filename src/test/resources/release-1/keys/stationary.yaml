# A queue that starts in its steady state.
kind: queueing
start: steady-state
sources: [{to: desk, rate: 0.7}]
stations: {desk: {service: {dist: erlang, k: 2, mean: 1}}}
run: {horizon: 10, replications: 5000}

# Parameters, a gradient, and more keys of the run block.
kind: queueing
parameters: {load: 0.5, order: fcfs}
sources: [{to: desk, rate: $load}]
stations:
  desk: {service: {dist: exponential, mean: 1}, discipline: $order}
run: {time: 1e5, gradient: load, gradient-method: finite-difference, watch: desk.wait, analysis: batch-means, discrete-time: off, warmup: auto}

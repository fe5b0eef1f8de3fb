# The wait in an M/M/1 queue at load 0.9, 100 customers after one who found it empty. The exact mean is 6.418919.
kind: walk
name: The 100th customer
up: {dist: exponential, mean: 1}
down: {dist: exponential, rate: 0.9}
steps: 100

# What share of calls does one link lose? Erlang's formula gives 0.301244 for these numbers.
# To find the circuits that lose at most 1%: size --vary circuits=100..200 --goal 'calls.blocking<=0.01'
kind: loss
name: M/M/100/0
parameters: {circuits: 100, rate: 140}
links:
  trunk: {circuits: $circuits}
classes:
  calls: {rate: $rate, holding: {dist: exponential, mean: 1}, routes: [[trunk]]}

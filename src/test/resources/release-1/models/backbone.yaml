# A digger cuts the link between west and east. Which traffic suffers, and does reservation protect the rest?
# Times are in minutes. The run gives the long run with the link down. For the first hour after the cut,
# calls cut off included, add --set cut=60 --warmup 59 --horizon 120.
kind: loss
name: Backbone with a failed link
parameters: {cut: 0, reserve: 4}
run: {precision: 0.02}
links:
  west-east: {circuits: 120, reserve: $reserve, down: {from: $cut}}
  west-north: {circuits: 90, reserve: $reserve}
  north-east: {circuits: 90, reserve: $reserve}
  west-south: {circuits: 60, reserve: $reserve}
  south-east: {circuits: 60, reserve: $reserve}
classes:
  west-east:
    rate: 30
    holding: &call {dist: hyperexponential, mean: 3, scv: 4}
    routes: [[west-east], [west-north, north-east], [west-south, south-east]]
  west-north: {rate: 20, holding: *call, routes: [[west-north], [west-east, north-east]]}
  north-east: {rate: 18, holding: *call, routes: [[north-east], [west-north, west-east]]}
  west-south: {rate: 12, holding: *call, routes: [[west-south], [west-east, south-east]]}
  south-east: {rate: 13, holding: *call, routes: [[south-east], [west-south, west-east]]}

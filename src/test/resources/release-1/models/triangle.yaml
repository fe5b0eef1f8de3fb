# How many calls are lost in an overloaded triangle, and how much does trunk reservation help?
# A call that finds its own link full tries the other two. Compare with --set reserve=0.
#
# The six triangles of Srikant and Whitt (1999), Table 5, as rates ab, bc, ac and reserve:
#   140, 140, 140, 5     140, 140, 140, 0     100, 100, 100, 5
#   130, 90, 110, 5      200, 40, 40, 5       140, 80, 120, 10
kind: loss
name: Triangle with trunk reservation
parameters: {ab: 140, bc: 140, ac: 140, reserve: 5}
links:
  ab: {circuits: 100, reserve: $reserve}
  bc: {circuits: 100, reserve: $reserve}
  ac: {circuits: 100, reserve: $reserve}
classes:
  ab:
    rate: $ab
    holding: {dist: exponential, mean: 1}
    routes: [[ab], [ac, bc]]
  bc:
    rate: $bc
    holding: {dist: exponential, mean: 1}
    routes: [[bc], [ab, ac]]
  ac:
    rate: $ac
    holding: {dist: exponential, mean: 1}
    routes: [[ac], [ab, bc]]

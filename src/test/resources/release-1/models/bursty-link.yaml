# Do variable holding times raise blocking? Do bursty arrivals? Only the second do, but both make it
# harder to estimate: see --estimator all.
#
# The twelve cases of Srikant and Whitt (1999), Table 1, have a rate of 140, 100 or 80, which is a gap
# of 0.00714285714286, 0.01 or 0.0125, and each scv at 1 or 10. The exact blocking here is 0.301244.
kind: loss
name: GI/GI/100/0
parameters: {gap: 0.00714285714286, gap-scv: 1, holding-scv: 10}
links:
  trunk: {circuits: 100}
classes:
  calls:
    gap: {dist: hyperexponential, mean: $gap, scv: $gap-scv}
    holding: {dist: hyperexponential, mean: 1, scv: $holding-scv}
    routes: [[trunk]]

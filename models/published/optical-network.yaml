# The NSFNET optical network: what share of the requests for a wavelength is refused?
# A request needs the same wavelength on every link. It takes the lowest that is free, on the first of five routes that has one.
# Source: github.com/carlosnatalino/optical-rl-gym, with its topology nsfnet_chen. Lengths are in km.
kind: loss
name: NSFNET optical network
parameters: {wavelengths: 80, erlangs: 450, paths: 5, fit: first-fit}
continuity: $fit
topology:
  circuits: $wavelengths
  paths: $paths
  edges: [[1, 2, 1050], [1, 3, 1500], [1, 8, 2400], [2, 3, 600], [2, 4, 750], [3, 6, 1800], [4, 5, 600], [4, 11, 1950],
          [5, 6, 1200], [5, 7, 600], [6, 10, 1050], [6, 14, 1800], [7, 8, 750], [7, 10, 1350], [8, 9, 750], [9, 10, 750],
          [9, 12, 300], [9, 13, 300], [11, 12, 600], [11, 13, 750], [12, 14, 300], [13, 14, 150]]
traffic:
  total: $erlangs
  erlangs: true
  holding: {dist: exponential, mean: 1}
  weights: {1: 0.018, 2: 0.040, 3: 0.053, 4: 0.019, 5: 0.045, 6: 0.024, 7: 0.067,
            8: 0.089, 9: 0.138, 10: 0.122, 11: 0.076, 12: 0.120, 13: 0.019, 14: 0.169}

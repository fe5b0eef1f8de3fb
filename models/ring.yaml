# A city ring, from a list of edges and a matrix of erlangs: which pairs suffer as the traffic grows?
# Try: --set growth=1.3, or --set fit=first-fit for wavelengths that cannot be converted.
kind: loss
name: City ring
unit: minutes
parameters: {growth: 1, fit: none}
continuity: $fit
topology: {file: ring-edges.csv, reserve: 2, paths: 2, disjoint: true}
traffic: {file: ring-traffic.csv, erlangs: true, scale: $growth, holding: {dist: exponential, mean: 3}}
run: {watch: system.blocking}

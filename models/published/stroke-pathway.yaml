# A stroke pathway: how likely is a patient to be delayed, with so many acute and rehabilitation beds?
# Source: Monks et al. (2016), as in github.com/pythonhealthdatascience/pydesrap_stroke.
# Beds are unlimited, and the chance of delay with n beds is P(N = n) / P(N <= n) for the occupancy N.
kind: queueing
name: Stroke pathway
unit: days
parameters: {acute: 10, rehab: 12, pooled: 22}
classes: {stroke: {}, to-rehab: {}, to-home: {}, tia: {}, neuro: {}, other: {}}
sources:
  - class: stroke
    rate: 1/1.2
    to: [{to: acute, class: to-rehab, probability: 0.24}, {to: acute, class: to-home, probability: 0.13},
         {to: acute, probability: 0.63}]
  - {class: tia, rate: 1/9.3, to: acute}
  - {class: neuro, rate: 1/3.6, to: acute}
  - {class: other, rate: 1/3.2, to: acute}
  - {class: stroke, rate: 1/21.8, to: rehab}
  - {class: neuro, rate: 1/31.7, to: rehab}
  - {class: other, rate: 1/28.6, to: rehab}
stations:
  acute:
    servers: infinite
    by-class:
      to-rehab: {service: {dist: lognormal, mean: 7.4, sd: 8.61}, next: rehab}
      to-home: {service: {dist: lognormal, mean: 4.6, sd: 4.8}}
      stroke: {service: {dist: lognormal, mean: 7, sd: 8.7}}
      tia: {service: {dist: lognormal, mean: 1.8, sd: 2.3}, next: {rehab: 0.01}}
      neuro: {service: {dist: lognormal, mean: 4, sd: 5}, next: {rehab: 0.11}}
      other: {service: {dist: lognormal, mean: 3.8, sd: 5.2}, next: {rehab: 0.05}}
  rehab:
    servers: infinite
    service:
      - {dist: lognormal, mean: 30.3, sd: 23.1, probability: 0.4}
      - {dist: lognormal, mean: 28.4, sd: 27.2, probability: 0.6}
    by-class:
      tia: {service: {dist: lognormal, mean: 18.7, sd: 23.5}}
      neuro: {service: {dist: lognormal, mean: 27.6, sd: 28.4}}
      other: {service: {dist: lognormal, mean: 16.1, sd: 14.1}}
groups:
  both: {stations: [acute, rehab]}
measures:
  - {name: acute-full, of: acute.number, above: $acute - 1}
  - {name: acute-over, of: acute.number, above: $acute}
  - {name: acute-delay, formula: (acute-full - acute-over) / (1 - acute-over)}
  - {name: rehab-full, of: rehab.number, above: $rehab - 1}
  - {name: rehab-over, of: rehab.number, above: $rehab}
  - {name: rehab-delay, formula: (rehab-full - rehab-over) / (1 - rehab-over)}
  - {name: pooled-full, of: both.number, above: $pooled - 1}
  - {name: pooled-over, of: both.number, above: $pooled}
  - {name: pooled-delay, formula: (pooled-full - pooled-over) / (1 - pooled-over)}
run: {watch: [acute-delay, rehab-delay, pooled-delay]}

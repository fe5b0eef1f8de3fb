# A clot retrieval service: how long do strokes wait for the neuro suite, and should elective work be kept out of it?
# Source: Huang et al. (2019), as in github.com/pythonhealthdatascience/stars-reproduce-huang-2019.
# Try --set exclusive=1, or --set suites=2 for a second neuro suite in place of the general one.
kind: queueing
name: Clot retrieval
unit: minutes
opens: "00:00"
parameters: {exclusive: 0, suites: 1, year: 365 * 1440}
resources:
  neuro-suite: {units: $suites}
  general-suite: {units: 1}
  neuroradiologist: {units: 1}
  radiologists: {units: {period: 1440, steps: [[0, 1], [8 * 60, 2], [17 * 60, 1]]}}
  staff: {units: {period: 1440, steps: [[0, 3], [8 * 60, 6], [17 * 60, 3]]}}
classes: {patient: {}, stroke: {priority: 2}, neuro: {}, urgent: {priority: 1}, elective: {}}
sources:
  - {class: patient, to: triage, gap: {dist: poisson, mean: floor($year / 107700 + 0.5)}}
  - {class: neuro, to: by-day, gap: {dist: poisson, mean: floor($year / 104 + 0.5)}}
  - {class: elective, to: by-day, gap: {dist: poisson, mean: floor($year / 3805 + 0.5)}}
  - {class: urgent, to: preparation, gap: {dist: poisson, mean: floor($year / 468 + 0.5)}}
stations:
  triage:
    servers: 10
    service: &twenty {dist: normal, mean: 20, sd: 10}
    next: [{to: doctor, class: stroke, probability: 750/107700}, {to: ct, probability: (1 - 750/107700) * 10%}]
  doctor: {service: {dist: normal, mean: 30, sd: 10}, next: ct}
  ct:
    servers: 2
    service: {dist: deterministic, value: 20}
    by-class: {stroke: {service: *twenty, next: {for-neuro: 58/750}}}
  by-day:
    servers: {period: 1440, steps: [[0, 0], [8 * 60, 1], [17 * 60, 0]]}
    service: {dist: deterministic, value: 0}
    next: preparation
  preparation:
    uses: {staff: 1}
    service: *twenty
    by-class:
      neuro: {next: for-neuro}
      urgent:
        next:
          - {to: for-neuro, when: $suites > 1 or for-neuro.queue - neuro-suite.free < for-general.queue - general-suite.free}
          - {to: for-general}
      elective:
        next:
          - {to: for-general, when: $exclusive = 1}
          - {to: for-neuro, when: $suites > 1 or for-neuro.queue - neuro-suite.free < for-general.queue - general-suite.free}
          - {to: for-general}
  for-neuro: {takes: {neuro-suite: 1}, next: procedure}
  for-general: {takes: {general-suite: 1}, next: procedure}
  procedure:
    uses: {radiologists: 1, staff: 3}
    service: {dist: normal, mean: 60, sd: 30}
    by-class:
      neuro: {uses: {neuroradiologist: 1, staff: 3}}
      stroke: {uses: {neuroradiologist: 1, staff: 3}, service: {dist: normal, mean: 120, sd: 60}}
measures:
  # As in the source, the wait lasts until the suite, the doctor and the staff are all there.
  - {name: retrieval-wait, of: system.patient.wait, across: [for-neuro, procedure]}
run: {horizon: $year, watch: retrieval-wait, precision: 0.1}

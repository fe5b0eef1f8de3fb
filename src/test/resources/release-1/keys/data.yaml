# Laws and rates from a data file.
kind: queueing
sources:
  - {to: a, gap: {dist: empirical, file: data.csv, column: start, unit: minutes, notation: day-first, instants: true}}
  - {to: b, rate: {file: data.csv, column: 1, unit: minutes, notation: month-first, period: 60, step: 30}}
stations:
  a: {next: b, service: {dist: trace, file: data.csv, column: talk, notation: minutes-seconds, scale: 1/60}}
  b: {next: c, service: {dist: fit, file: data.csv, column: cost, notation: decimal-comma, family: gamma}}
  c: {servers: infinite, service: {dist: fit, file: data.csv, column: talk, notation: hours-minutes, unit: hours}}

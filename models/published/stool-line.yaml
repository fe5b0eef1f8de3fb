# Ciw's stool factory: what do the seats cost that fall off a full line, and would steadier machines pay?
# Source: the second tutorial of github.com/CiwPython/Ciw. Try --set spread=0.5.
kind: queueing
name: Stool line
unit: seconds
parameters: {spread: 1}
sources:
  - {to: first, gap: {dist: deterministic, value: 4}}
stations:
  first: {waiting: 3, service: &leg {dist: uniform, min: 4 - $spread, max: 4 + $spread}, next: second}
  second: {waiting: 3, when-full: block, service: *leg, next: third}
  third: {waiting: 3, when-full: block, service: *leg}
measures:
  - {name: broken-an-hour, formula: 3600 * first.loss-rate}
  - {name: pence-an-hour, formula: 10 * broken-an-hour}
run: {warmup: 600, horizon: 4200, watch: broken-an-hour}

kind: queueing
name: M/M/1 with two priorities
classes: {a: {priority: 1}, b: {}}
sources: [{to: q, rate: 0.45, class: a}, {to: q, rate: 0.45, class: b}]
stations: {q: {service: {dist: exponential, mean: 1}}}

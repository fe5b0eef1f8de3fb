# When narrow and wide calls share a link, how much more often are the wide ones refused?
kind: loss
name: Voice and video on one link
parameters: {circuits: 120}
links:
  trunk: {circuits: $circuits}
classes:
  voice: {rate: 20, holding: {dist: exponential, mean: 3}, routes: [[trunk]]}
  video: {rate: 0.4, holding: {dist: lognormal, mean: 20, scv: 2}, size: 6, routes: [[trunk]]}

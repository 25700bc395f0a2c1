id: valve-isolation
title: Control valve cannot be isolated
severity: warning
for: [control_valve, reducing_valve]
when: live and not backed_up and not given(obstacle)
parameters:
  distance: {default: 5 m, meaning: How far away the isolation valve may be}
let:
  valves: upstream('isolation_valve', through='steam pipework', within=distance)
  peak_kg_h: max(c.flow_kg_h for c in cases)
require: valves
message: passes up to {peak_kg_h}, and has no isolation valve within {distance}
suggestion: Fit one[ before {first(feeding('strainer'))}].
publish: peak_kg_h
source: Site standard
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B}
      U: {type: consumer, from: CV, flow: 200 kg/h}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      V: {type: isolation_valve, from: B, dn: 40}
      CV: {type: control_valve, from: V}
      U: {type: consumer, from: CV, flow: 200 kg/h}

id: boiler-capacity
title: Boiler too small
severity: error
for: boiler
when: not cold and not default(backed_up, false) and (given(pressure_bara) or given(capacity_kg_h))
require: flow_kg_h <= capacity_kg_h
labels:
  flow_kg_h: Steam to be raised
idle_if: flow_kg_h == 0
field: capacity
message: has to supply {flow_kg_h} with the plant's losses, but can make only {capacity_kg_h}
suggestion:
  text: Provide at least {round_up(flow_kg_h)}, or keep the largest loads from running together.
  fix:
    capacity: round_up(flow_kg_h)
why: >-
  An overloaded boiler loses pressure, and its water swells and is carried over into the main. Wet steam and a
  low-water trip follow.
source: The boiler's stated capacity
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 8 barg, capacity: 800 kg/h}
      U: {type: consumer, from: B, flow: 600 kg/h, condenses: false}
    cases:
      peak: {U: {flow: 900 kg/h}}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg, capacity: 1000 kg/h}
      W: {type: boiler, flow: 200 kg/h}
      U: {type: consumer, from: [B, W], flow: 600 kg/h, condenses: false}
    cases:
      peak: {U: {flow: 900 kg/h}}

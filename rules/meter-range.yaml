id: meter-range
title: Flow outside the meter's range
severity: warning
for: meter
let:
  passing_kg_h: abs(flow_kg_h)
  has_range: given(min_flow_kg_h) or given(max_flow_kg_h) or not_covered('give `min_flow` and `max_flow`')
require: >-
  has_range and (not given(max_flow_kg_h) or passing_kg_h <= max_flow_kg_h * 1.000001) and (not given(min_flow_kg_h) or
  not carries_a_load or passing_kg_h >= min_flow_kg_h * 0.999999)
requirement: The flow lies within the meter's range
labels:
  passing_kg_h: Flow through the meter
  has_range: Its range is given
idle_if: not carries_a_load
value: passing_kg_h
limit: max_flow_kg_h if given(max_flow_kg_h) and passing_kg_h > max_flow_kg_h else min_flow_kg_h
message:
  - when: passing_kg_h > max_flow_kg_h
    text: passes {passing_kg_h}, but reads only up to {max_flow_kg_h}
  - passes {passing_kg_h}, but reads only from {min_flow_kg_h}
suggestion:
  - when: passing_kg_h > max_flow_kg_h
    text: Fit a meter that reads up to {round_up(max(abs(c.flow_kg_h) for c in cases))} or more.
  - Fit a smaller meter or one with a wider turndown, or a second one for low loads.
why: >-
  Below its range a meter reads wrongly or not at all, so that steam goes unbilled and leaks go unseen. Above it the
  reading is cut off, and the meter can be damaged.
source: The meter's stated range
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        M: {type: meter, from: B, min_flow: 300 kg/h, max_flow: 3 t/h}
        U: {type: consumer, from: M, flow: 2 t/h}
      cases:
        summer: {U: {flow: 150 kg/h}}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        M: {type: meter, from: B, max_flow: 3 t/h}
        U: {type: consumer, from: M, flow: 4 t/h}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      M: {type: meter, from: B, min_flow: 300 kg/h, max_flow: 3 t/h}
      P: {type: pipe, from: M, dn: 80, length: 30 m, insulation: 50 mm}
      T: {type: trap, from: P}
      U: {type: consumer, from: P, flow: 2 t/h}
    cases:
      night: {U: {flow: 0 kg/h}}

id: valve-critical-ratio
title: Critical flow in a valve
severity: warning
for: [steam control_valve, steam reducing_valve]
when: flow_kg_h > 0
parameters:
  limit: {default: 0.58, meaning: Outlet over inlet pressure at and below which the flow is critical}
  staging_ratio: {default: 10, meaning: "Inlet over outlet pressure, absolute, up to which one reducing valve is usual"}
  mach: {default: 0.3, meaning: Mach number in a reducing valve's outlet above which it is loud}
let:
  critical_flow: pressure_ratio <= limit
  too_far: pressure_ratio * staging_ratio < 1
  too_fast: default(outlet_mach > mach, false)
require: pressure_ratio > limit
labels:
  limit: Critical ratio
note_if: is_a('reducing_valve') and not too_far and not too_fast
share: critical_flow
consequence_of:
  valve-capacity: this if not given(outlet_pressure_bara) else []
field: outlet_pressure
message:
  - when: is_a('reducing_valve') and too_far
    text: reduces {p_in_bara} to {p_out_bara}, which is more than {staging_ratio} to 1 in one stage
  - when: is_a('reducing_valve') and too_fast
    text: reduces {p_in_bara} to {p_out_bara}, and its steam leaves at Mach {outlet_mach}; the limit is {mach}
  - reduces {p_in_bara} to {p_out_bara}, an absolute ratio of {pressure_ratio}; at {limit} or less the flow is critical
suggestion:
  - when: is_a('reducing_valve') and too_far
    text: Reduce in two stages, or fit a valve made for this ratio. In the plant file, waive this finding for such a valve.
  - when: is_a('reducing_valve') and too_fast
    text: Fit a valve with a larger body and the same trim, or a diffuser at its outlet.
  - when: is_a('reducing_valve')
    text: Choose a trim made for critical flow, which is usual in a reducing valve, and expect some noise.
  - when: not given(outlet_pressure_bara)
    text: Fit a larger valve, which keeps its outlet above {limit * p_in_bara} when wide open.
    enlarge: this
  - >-
    Keep its outlet above {limit * p_in_bara}, reduce in stages, or fit a valve made for critical flow.
    In the plant file, waive this finding for such a valve.
why: >-
  At the critical ratio the steam reaches the speed of sound in the seat. A lower outlet pressure then passes no more
  steam, and only adds noise and wear.
source: >-
  Spirax Sarco, sizing sheet for BX, BM, KA, KB, KC and NS valves; other limits: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 10 barg}
      PRV: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
      U: {type: consumer, from: PRV, flow: 500 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 10 barg}
      PRV-1: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 5.6 barg}
      PRV-2: {type: reducing_valve, from: PRV-1, kvs: 10, outlet_pressure: 3 barg}
      U: {type: consumer, from: PRV-2, flow: 500 kg/h, condenses: false}

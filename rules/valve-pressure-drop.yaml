id: valve-pressure-drop
title: Large pressure drop across a control valve
severity: warning
for: steam control_valve
when: flow_kg_h > 0 and not critical_flow
parameters:
  limit: {default: 10 %, meaning: Share of the absolute inlet pressure}
let:
  allowed_drop_bar: limit * p_in_bara
  users: downstream(['consumer', 'tracer', 'vessel', 'turbine'], through='steam')
  # The cautious limit is for plants whose response is not known.
  is_meant: >-
    users and all(user.is_a('vessel') or default(user.p_in_bara >= user.min_pressure_bara, false) for user in users)
require: dp_bar <= allowed_drop_bar or is_meant
requirement: Pressure drop ≤ Allowed drop, unless its consumers state a minimum pressure and get it
labels:
  users: Consumers downstream
  is_meant: Each gets its stated pressure
  limit: Share allowed
field: [outlet_pressure, kvs, cv, dn]
message: >-
  drops {dp_bar}, which is {dp_bar / p_in_bara} of its absolute inlet pressure; the cautious limit is {limit}
suggestion:
  - when: not given(outlet_pressure_bara)
    text: Fit a larger valve, which drops no more than {allowed_drop_bar} when wide open.
    enlarge: this
  - >-
    Size it for an outlet pressure above {p_in_bara - allowed_drop_bar}, or reduce the pressure upstream of it.
    In the plant file, give the consumer its `min_pressure` if it is known to work at {p_out_bara}.
why: >-
  The pressure that the valve takes is lost to the heat exchanger, whose steam is then cooler. Where nobody has checked
  how the plant behaves with a large drop, a small one is the safer design.
source: Spirax Sarco, sizing sheet for BX, BM, KA, KB, KC and NS valves
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, kvs: 4.6, outlet_pressure: 4.5 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        CV: {type: control_valve, from: B, kvs: 4.6, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
    - |
      # The consumer is known to need no more.
      components:
        B: {type: boiler, pressure: 8 barg}
        CV: {type: control_valve, from: B, outlet_pressure: 5.5 barg}
        U: {type: consumer, from: CV, flow: 500 kg/h, condenses: false, min_pressure: 5 barg}

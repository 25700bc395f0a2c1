id: consumer-pressure
title: Consumer lacks steam pressure
severity: error
for: consumer
when: live or load_kg_h > 0
let:
  shortfall_bar: min_pressure_bara - p_in_bara
  regulator: first(upstream(['regulator', 'boiler', 'vessel']))
  line: upstream('pipework', stop=['regulator', 'vessel'], every=true)
  largest_drop_bar: abs(supply_bottleneck.dp_bar)
require: live and (not given(min_pressure_bara) or p_in_bara >= min_pressure_bara)
requirement: Steam reaches it, at no less than its minimum pressure
labels:
  live: Steam reaches it
consequence_of:
  valve-capacity: >-
    regulator if live and regulator.p_out_bara < regulator.outlet_pressure_bara
    and regulator.outlet_pressure_bara > min_pressure_bara else []
field: min_pressure
message:
  - when: live
    text: gets {p_in_bara}, which is {shortfall_bar} less than the {min_pressure_bara} that it needs
  - has a load[ of {load_kg_h}], but no open path from a boiler
suggestion:
  - when: not live
    text: Open {first(upstream('closed isolation_valve'))}, or set this consumer's load to zero in this case.
  - when: not live
    text: Join it to a steam supply, or set its load to zero.
  - when: >-
      regulator.is_a('control_valve') and not given(regulator.outlet_pressure_bara)
      and regulator.dp_bar > shortfall_bar
    text: "{regulator} drops {regulator.dp_bar} when wide open. Fit a larger valve."
    enlarge: regulator
  - when: regulator.p_out_bara < min_pressure_bara
    text: "{regulator} delivers only {regulator.p_out_bara}. Raise that by at least {round_up(shortfall_bar)}."
  - text: >-
      Raise the supply pressure, or enlarge its supply
      line[, starting with {supply_bottleneck}, which drops {largest_drop_bar}].
    enlarge: line
    by: shortfall_bar
why: >-
  The pressure of saturated steam sets its temperature. Below the pressure that it was sized for, a heat exchanger
  cannot reach its duty.
source: The consumer's stated minimum pressure
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        P: {type: pipe, from: B, dn: 32, length: 50 m, insulation: 50 mm}
        U: {type: consumer, from: P, flow: 500 kg/h, min_pressure: 5.5 barg, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        V: {type: isolation_valve, from: B, dn: 50, state: closed}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      P: {type: pipe, from: B, dn: 50, length: 50 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 500 kg/h, min_pressure: 5.5 barg, condenses: false}

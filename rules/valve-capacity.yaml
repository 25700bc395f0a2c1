id: valve-capacity
title: Valve cannot pass its load
severity: error
for: [control_valve, reducing_valve, surplus_valve]
when: not default(backed_up, false)
let:
  lacks_pressure: given(outlet_pressure_bara) and p_in_bara <= outlet_pressure_bara
  # A control valve that sets no pressure is only a resistance in the line.
  supply_valve: first(valve for valve in upstream('regulator', every=true) if given(valve.outlet_pressure_bara))
require: p_in_bara > default(outlet_pressure_bara, 0) and kv_required <= kvs
labels:
  outlet_pressure_bara: Outlet pressure asked for
idle_if: kv_required == 0
consequence_of:
  valve-capacity: >-
    valve for valve in upstream('regulator')
    if lacks_pressure and valve.p_out_bara < valve.outlet_pressure_bara
    and default(valve.outlet_pressure_bara, 0) > outlet_pressure_bara
field: [kvs, cv, dn, outlet_pressure]
message:
  - when: lacks_pressure
    text: gets only {p_in_bara}, so it cannot deliver the {outlet_pressure_bara} asked of it
  - needs a {kv_name} of {coefficient_required} to pass {flow_kg_h}, but its {kvs_name} is {coefficient_rated}
suggestion:
  - when: lacks_pressure
    text: Raise the pressure upstream of it, or ask for an outlet pressure below {p_in_bara}.
    enlarge: >-
      part for part in upstream(['pipework', 'regulator'], stop='vessel', every=true)
      if not given(part.outlet_pressure_bara) and part.p_out_bara <= default(supply_valve.p_out_bara, part.p_out_bara)
    by: outlet_pressure_bara - p_in_bara
  - text: >-
      Fit the {model} in {size_name(catalogue_choice.dn)}, with a Kvs of {catalogue_choice.kvs}.[ {relief_valve} must
      then relieve more.]
    fix:
      dn: catalogue_choice.dn
  - when: given(cv)
    text: Fit a valve with a Cv of at least {cv_choice}.[ {relief_valve} must then relieve more.]
    fix:
      cv: cv_choice
  - text: >-
      Fit a valve with a Kvs of at least {kvs_choice} (Cv {cv_choice}).[ {relief_valve} must then relieve more.]
    fix:
      kvs: kvs_choice
why: >-
  A valve that is wide open and still too small lets the downstream pressure sag, and the consumers fall short of their
  duty. The rest of the plant is checked as if the valve held its pressure, so that this stays one finding.
source: Spirax Sarco, sizing sheet for BX, BM, KA, KB, KC and NS valves
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        CV: {type: control_valve, from: B, model: KA, dn: 15, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 300 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 4 barg}
        PRV: {type: reducing_valve, from: B, kvs: 16, outlet_pressure: 5 barg}
        U: {type: consumer, from: PRV, flow: 300 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, model: KA, dn: 25, outlet_pressure: 5.4 barg}
      U: {type: consumer, from: CV, flow: 300 kg/h, condenses: false}

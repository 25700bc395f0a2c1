id: valve-oversized
title: Valve works nearly shut
severity: warning
for: [control_valve, reducing_valve]
when: flow_kg_h > 0 and in_use and given(kv_required)
parameters:
  limit: {default: 10 %, meaning: Least share of its Kvs that a valve should need}
let:
  # A valve that only keeps an idle line warm is meant to be nearly shut.
  in_use: any(user.flow_kg_h > 0 for user in downstream(['consumer', 'tracer', 'vessel', 'boiler'], stop='trap'))
  # Without `outlet_pressure` the figure is the least Kv that could do, so it can prove only a pass.
  needed_kv: >-
    kv_required if given(outlet_pressure_bara) or kv_required >= limit * kvs else unknown('give `outlet_pressure`')
require: needed_kv >= limit * kvs
labels:
  needed_kv: Kv required
field: [kvs, cv, dn]
message: needs a Kv of only {kv_required} for {flow_kg_h}, which is less than {limit} of its Kvs of {kvs}
suggestion:
  - when: limit * catalogue_choice.kvs <= kv_required
    text: Fit the {model} in {size_name(catalogue_choice.dn)}, with a Kvs of {catalogue_choice.kvs}.
    fix:
      dn: catalogue_choice.dn
  - when: limit * kvs_choice <= kv_required
    text: Fit a valve with a Kvs of {kvs_choice} (Cv {cv_choice}), or the next larger that is made.
    fix:
      kvs: kvs_choice
  - No one valve spans the loads of all cases. Put a small valve in parallel for the light load.
why: >-
  Close to its seat a valve controls in jumps, so the pressure hunts, and wet steam cuts grooves into plug and seat.
  The usual cause is a valve chosen to match the pipe.
source: Our own default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, kvs: 63, outlet_pressure: 5.4 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, kvs: 6.3, outlet_pressure: 5.4 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}

id: valve-oversized
title: Valve works nearly shut
severity: warning
for: [control_valve, reducing_valve]
# A lag or top-up valve is meant to be nearly shut at times, so only its greatest flow is judged.
when: flow_kg_h > 0 and in_use and given(kv_required) and (not shares_zone or kv_required >= greatest_kv)
parameters:
  limit: {default: 10 %, meaning: Least share of its Kvs that a valve should need}
  least: {default: 2 %, meaning: "Below this share, even a light load is more than a note"}
let:
  # A valve that only keeps an idle line warm is meant to be nearly shut.
  in_use: >-
    any((user.load_kg_h if user.is_a('consumer') else user.flow_kg_h) > 0
    for user in downstream(['consumer', 'tracer', 'vessel', 'boiler', 'turbine', 'surplus_valve'], stop='trap'))
  # Without `outlet_pressure` the figure is the least Kv that could do, so it can prove only a pass.
  needed_kv: >-
    kv_required if given(outlet_pressure_bara) or kv_required >= limit * kvs else unknown('give `outlet_pressure`')
  greatest_kv: max(default(c.kv_required, 0) for c in cases)
require: needed_kv >= limit * kvs
note_if: greatest_kv >= limit * kvs and kv_required >= least * kvs
labels:
  needed_kv: Kv required
  limit: Least share
field: [kvs, cv, dn]
message: >-
  needs a {kv_name} of only {coefficient_required} for {flow_kg_h}, which is less than
  {least if greatest_kv >= limit * kvs and kv_required < least * kvs else limit} of its {kvs_name} of {coefficient_rated}
suggestion:
  - when: limit * catalogue_choice.kvs <= kv_required
    text: Fit the {model} in {size_name(catalogue_choice.dn)}, with a Kvs of {catalogue_choice.kvs}.
    fix:
      dn: catalogue_choice.dn
  - when: given(cv) and limit * kvs_choice <= kv_required
    text: Fit a valve with a Cv of {cv_choice}, or the next larger that is made.
    fix:
      cv: cv_choice
  - when: limit * kvs_choice <= kv_required
    text: Fit a valve with a Kvs of {kvs_choice} (Cv {cv_choice}), or the next larger that is made.
    fix:
      kvs: kvs_choice
  - No one valve spans the loads of all cases. Put a small valve in parallel for the light load.
why: >-
  Close to its seat a valve controls in jumps, so the pressure hunts, and wet steam cuts grooves into plug and seat.
  The usual cause is a valve chosen to match the pipe.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        CV: {type: control_valve, from: B, kvs: 63, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
    - |
      # The same consumer at a very light load.
      components:
        B: {type: boiler, pressure: 8 barg}
        CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 7.3 barg}
        U: {type: consumer, from: CV, flow: 1000 kg/h}
        LEG: {type: pipe, from: U, dn: 25, length: 1 m, insulation: none}
        T: {type: trap, from: LEG}
      cases:
        night: {U: {flow: 10 kg/h}}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        CV: {type: control_valve, from: B, kvs: 6.3, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
    - |
      # An idle consumer, whose drain leg still condenses a little.
      components:
        B: {type: boiler, pressure: 8 barg}
        CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 7.3 barg}
        U: {type: consumer, from: CV, flow: 1000 kg/h}
        LEG: {type: pipe, from: U, dn: 25, length: 1 m, insulation: none}
        T: {type: trap, from: LEG}
      cases:
        night: {U: {flow: 0}}

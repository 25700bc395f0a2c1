id: valve-reserve
title: Valve has no reserve
severity: warning
for: [control_valve, reducing_valve, surplus_valve]
when: not default(backed_up, false) and p_in_bara > default(outlet_pressure_bara, 0) and kv_required <= kvs
parameters:
  limit: {default: 80 %, meaning: Share of its Kvs that a valve may need}
let:
  # The size to suggest, here and in the other valve rules. It has to serve every case.
  least_kvs: max(default(c.kv_required, 0) for c in cases) / limit
  kvs_choice: round_up(least_kvs)
  cv_choice: round_up(1.156 * least_kvs)
  catalogue_choice: first(size for size in catalogue if size.kvs >= least_kvs)
  # Whoever wrote `cv` is answered in Cv.
  kv_name: ('Cv' if given(cv) else 'Kv')
  kvs_name: ('rated Cv' if given(cv) else 'Kvs')
  coefficient_required: default(cv_required, kv_required)
  coefficient_rated: default(cv, kvs)
  relief_valve: first(downstream('safety_valve', through='steam pipework'))
require: kv_required <= limit * kvs
labels:
  limit: Usable share
idle_if: kv_required == 0
share: [kvs_choice, cv_choice, catalogue_choice, relief_valve, kv_name, kvs_name, coefficient_required, coefficient_rated]
field: [kvs, cv, dn]
message: needs a {kv_name} of {coefficient_required}, which is more than {limit} of its {kvs_name} of {coefficient_rated}
suggestion:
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
  A valve that is nearly wide open at its design load has no travel left to control with, and none for a dip in the
  supply pressure.
source: >-
  Spirax Sarco, sizing sheet for BX, BM, KA, KB, KC and NS valves; share: steamcheck default, after its two chart
  examples
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, model: KA, dn: 15, outlet_pressure: 5 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, model: KA, dn: 20, outlet_pressure: 5 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}

id: trap-capacity
title: Trap too small for its load
severity: error
for: trap
when: not is_a('out_of_service')
parameters:
  factor: {default: 2, meaning: Safety factor on the greater load}
let:
  load: max(warmup_load_kg_h, running_load_kg_h)
  required_capacity_kg_h: factor * load
  governing: ('warm-up' if warmup_load_kg_h > running_load_kg_h else 'running')
require: capacity_kg_h >= required_capacity_kg_h
idle_if: load == 0
labels:
  factor: Safety factor
  load: Governing load
publish: required_capacity_kg_h
consequence_of:
  trap-differential: this if differential_bar <= 0 else []
field: capacity
message: >-
  passes {capacity_kg_h}, but needs {required_capacity_kg_h}, which is {factor} times its {governing} load of {load}
suggestion:
  - when: given(rated_at_bar)
    text: >-
      Fit a trap that passes at least {round_up(required_capacity_kg_h)} at a differential of {differential_bar},
      which is {round_up(required_capacity_kg_h * sqrt(rated_at_bar / differential_bar))} at {rated_at_bar}.
    fix:
      capacity: round_up(required_capacity_kg_h * sqrt(rated_at_bar / differential_bar))
  - text: >-
      Fit a trap that passes at least {round_up(required_capacity_kg_h)}[ at a differential of {differential_bar}].
    fix:
      capacity: round_up(required_capacity_kg_h)
why: >-
  Pressure is low while a main warms up, just when it makes most condensate. A trap that cannot keep up leaves water
  in the line, where the steam picks it up as a slug. Each trap is judged on the condensate that really runs to it.
source: Spirax Sarco, Calorie 85 (2018)
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 14 barg}
      MAIN: {type: pipe, from: B, dn: 100, length: 50 m, insulation: 75 mm}
      T: {type: trap, from: MAIN, capacity: 100 kg/h}
  passes: |
    components:
      B: {type: boiler, pressure: 14 barg}
      MAIN: {type: pipe, from: B, dn: 100, length: 50 m, insulation: 75 mm}
      T: {type: trap, from: MAIN, capacity: 200 kg/h}

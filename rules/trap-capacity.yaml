id: trap-capacity
title: Trap too small for its load
severity: error
for: trap
when: not is_a('out_of_service')
parameters:
  factor: {default: 2, meaning: Safety factor on the greater load}
  pump_factor: {default: 1, meaning: "The same for a pump-trap, whose capacity does not sink with the pressure"}
let:
  load: max(warmup_load_kg_h, running_load_kg_h)
  applied_factor: pump_factor if is_a('pump_trap') else factor
  required_capacity_kg_h: applied_factor * load
  governing: ('warm-up' if warmup_load_kg_h > running_load_kg_h else 'running')
  short_at_part_load: capacity_kg_h >= required_capacity_kg_h and given(part_load_kg_h)
  # Capacity goes with the root of the differential, so one figure has to cover both duties.
  rated_kg_h: >-
    round_up(max(required_capacity_kg_h * sqrt(rated_at_bar / differential_bar),
    default(part_load_kg_h * sqrt(rated_at_bar / least_differential_bar), 0)))
  # It would work but for the friction in its return line.
  held_back_by_line: >-
    differential_bar + return_friction_bar > 0 and (differential_bar <= 0
    or (capacity_kg_h < required_capacity_kg_h and capacity_without_friction_kg_h >= required_capacity_kg_h))
require: capacity_kg_h >= required_capacity_kg_h and (not given(part_load_kg_h) or part_load_capacity_kg_h >= part_load_kg_h)
idle_if: load == 0
labels:
  applied_factor: Safety factor
  factor: Safety factor
  pump_factor: Safety factor
  load: Governing load
publish: required_capacity_kg_h
share: held_back_by_line
consequence_of:
  return-velocity: downstream('return conduit', through='return', every=true) if held_back_by_line else []
  trap-differential: this if differential_bar <= 0 else []
field: capacity
message:
  - when: short_at_part_load
    text: >-
      passes only {part_load_capacity_kg_h} at part load, when {part_load_kg_h} comes to it and its drop of {drop_m} is
      all the differential that is left
  - when: applied_factor == 1
    text: passes {capacity_kg_h}, but its {governing} load is {load}
  - >-
    passes {capacity_kg_h}, but needs {required_capacity_kg_h}, which is {applied_factor} times its {governing} load of
    {load}
suggestion:
  - when: short_at_part_load and given(rated_at_bar)
    text: >-
      Fit a trap that passes at least {round_up(part_load_kg_h)} at a differential of {least_differential_bar}, which is
      {rated_kg_h} at {rated_at_bar}; or give it more drop.
    fix:
      capacity: rated_kg_h
  - when: short_at_part_load
    text: Fit a trap that passes at least {round_up(part_load_kg_h)} at a differential of {least_differential_bar}.
    fix:
      capacity: round_up(max(required_capacity_kg_h, capacity_kg_h * part_load_kg_h / part_load_capacity_kg_h))
  - when: given(rated_at_bar)
    text: >-
      Fit a trap that passes at least {round_up(required_capacity_kg_h)} at a differential of {differential_bar},
      and {rated_kg_h} at {rated_at_bar}.
    fix:
      capacity: rated_kg_h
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

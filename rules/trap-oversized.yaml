id: trap-oversized
title: Trap far too large
severity: note
for: trap
when: >-
  not is_a(['pump_trap', 'failed_closed', 'out_of_service'])
  and (default(dn > drip_dn, false) or any(user.condenses for user in upstream('consumer', through='pipework')))
  and required_capacity_kg_h > 0 and required_capacity_kg_h >= peak_kg_h
parameters:
  factor: {default: 10, meaning: Times the required capacity that a trap may pass}
  drip_dn: {default: 25, meaning: A drip trap up to this size is not judged}
let:
  # A trap is sized for its heaviest case, so that is where it is judged.
  peak_kg_h: max(default(c.required_capacity_kg_h, 0) for c in cases)
  # A modulated consumer's trap has to be large enough for its least differential.
  least_capacity_kg_h: default(part_load_capacity_kg_h, capacity_kg_h)
require: least_capacity_kg_h <= factor * required_capacity_kg_h
labels:
  factor: Greatest oversizing
  least_capacity_kg_h: Capacity
field: capacity
message: >-
  passes {least_capacity_kg_h}[ even at {least_differential_bar}], which is more than {factor} times the
  {required_capacity_kg_h} that it needs
suggestion: >-
  A trap that passes {round_up(required_capacity_kg_h)} at a differential of
  {default(least_differential_bar, differential_bar)} would do.
why: >-
  A trap that is much too large works at the edge of its seat and wears early, and its wide orifice loses that much
  more steam when it fails. Small drip traps are not judged, since even the smallest is too large for them.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: HX, capacity: 5000 kg/h}
    - |
      # Too large even on its drop alone.
      components:
        B: {type: boiler, pressure: 8 barg}
        HX: {type: consumer, from: B, flow: 300 kg/h, control: modulating}
        T: {type: trap, from: HX, kind: float, capacity: 9000 kg/h, rated_at: 35 mbar, drop: 0.35 m}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: HX, capacity: 400 kg/h}
    - |
      # A modulated consumer's trap, sized on its drop.
      components:
        B: {type: boiler, pressure: 8 barg}
        HX: {type: consumer, from: B, flow: 300 kg/h, control: modulating}
        T: {type: trap, from: HX, kind: float, capacity: 600 kg/h, rated_at: 35 mbar, drop: 0.35 m}

id: pump-suction
title: Pump will cavitate
severity: warning
for: pump
when: not standby
parameters:
  factor: {default: 1.3, meaning: Least ratio of the NPSH available to that required}
  margin: {default: 0.5 m, meaning: Least excess of the NPSH available over that required}
let:
  wanted_m: max(factor * npsh_required_m, npsh_required_m + margin)
  lacking_m: default(wanted_m, margin) - npsh_available_m
require: >-
  npsh_available_m > 0
  and (npsh_available_m >= wanted_m if given(npsh_required_m) else not_covered('give `npsh_required`'))
labels:
  wanted_m: NPSH with margin
  factor: Safety factor
  margin: Least margin
error_if: npsh_available_m <= 0 or npsh_available_m < default(npsh_required_m, 0)
value: npsh_available_m
limit: default(wanted_m, 0)
field: [npsh_required, from]
message:
  - when: npsh_available_m <= 0
    text: has an NPSH of {npsh_available_m}, so the water boils before it gets to the pump
  - has an NPSH of {npsh_available_m}; it requires {npsh_required_m}, or {wanted_m} with a margin
suggestion:
  - when: given(npsh_required_m)
    text: Gain {lacking_m} with a lower pump, a wider suction line or cooler water, or fit a pump that requires less.
    enlarge: upstream('pipework', through='pipework', every=true)
    by: lacking_m * 0.098  # bar for each metre of water
  - Gain {-npsh_available_m}, and the NPSH that the pump requires, with a lower pump, a wider suction line or cooler water.
why: >-
  Water near its boiling point flashes in the eye of the impeller. The bubbles collapse and eat the metal, and the pump
  loses its flow, so that the receiver overflows or the boiler runs short of water.
source: >-
  Crane, Technical Paper 410, example 7.32; margin: steamcheck default
examples:
  fails:
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 99 C}}
        SUCTION: {type: pipe, from: TANK, dn: 80, length: 4 m, rise: 2 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 99 C}}
        SUCTION: {type: pipe, from: TANK, dn: 80, length: 4 m, fall: 2 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h, npsh_required: 2 m}
  passes:
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 99 C}}
        SUCTION: {type: pipe, from: TANK, dn: 80, length: 4 m, fall: 3 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h, npsh_required: 2 m}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 20 C}}
        SUCTION: {type: pipe, from: TANK, dn: 80, length: 4 m, rise: 2 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h, npsh_required: 2 m}

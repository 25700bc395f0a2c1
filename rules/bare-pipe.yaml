id: bare-pipe
title: Steam pipe without insulation, or with wet insulation
severity: warning
for: [steam pipe, steam riser]
# A pipe that states its heat loss need not say how it is insulated.
when: live and (given(insulation_mm) or not given(heat_loss_w_m))
require: insulation_mm > 0 and not insulation_is_wet
requirement: The pipe has dry insulation
value: steam_loss_kg_h
limit: 0
field: insulation
message:
  - when: insulation_is_wet
    text: >-
      has wet insulation, which counts as none[, and loses {heat_loss_w}][; dry insulation would save
      {steam_loss_kg_h} of steam][, worth {loss_cost_per_year}][ and {co2_t_year} of CO₂]
  - >-
    {'lies bare in the ground' if given(depth_m) else 'is bare'}[, and loses {heat_loss_w}][; insulation would save
    {steam_loss_kg_h} of steam][, worth {loss_cost_per_year}][ and {co2_t_year} of CO₂]
suggestion:
  - when: insulation_is_wet
    text: >-
      Stop the water getting in, look for corrosion underneath, and renew the insulation[; dry, it would lose
      {insulated_heat_loss_w}].
  - when: given(depth_m)
    text: >-
      Relay it with insulation in a watertight casing[; under 50 mm (2 in) of mineral wool it would lose
      {insulated_heat_loss_w}].
  - Insulate it[; under 50 mm (2 in) of mineral wool it would lose {insulated_heat_loss_w}].
why: >-
  Bare pipe loses about ten times the heat of insulated pipe. The loss becomes condensate that the traps have to take,
  and the surface burns whoever touches it. Soaked insulation is little better, and the pipe rusts under it.
source: steamcheck default
examples:
  fails: |
    site: {hours_per_year: 6000, steam_cost: 45 EUR/t}
    components:
      B: {type: boiler, pressure: 8 barg}
      P: {type: pipe, from: B, dn: 80, length: 10 m, insulation: none}
      T: {type: trap, from: P}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      P: {type: pipe, from: B, dn: 80, length: 10 m, insulation: 50 mm}
      T: {type: trap, from: P}

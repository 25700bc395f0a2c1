id: bare-fitting
title: Valve or flange without insulation
severity: note
for:
  - steam flange
  - steam isolation_valve
  - steam check_valve
  - steam strainer
  - steam separator
  - steam meter
  - steam control_valve
  - steam reducing_valve
  - steam surplus_valve
when: given(insulation_mm) and live
require: insulation_mm > 0 and not insulation_is_wet
requirement: It has dry insulation
value: steam_loss_kg_h
limit: 0
field: insulation
message: >-
  {'has wet insulation' if insulation_is_wet else 'is bare'}[; a dry cover would save {steam_loss_kg_h} of steam][,
  worth {loss_cost_per_year}][ and {co2_t_year} of CO₂]
suggestion: Fit a removable cover, and leave any actuator, pilot or gland free.
why: >-
  A bare valve loses as much heat as about a metre of bare pipe, or twenty metres of insulated pipe. Covers are often
  left off after maintenance.
source: steamcheck default, fitted to the US DOE's savings by removable valve covers
examples:
  fails: |
    site: {hours_per_year: 6000, steam_cost: 45 EUR/t}
    components:
      B: {type: boiler, pressure: 8 barg}
      V: {type: isolation_valve, from: B, dn: 80, insulation: none}
      U: {type: consumer, from: V, flow: 500 kg/h}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      V: {type: isolation_valve, from: B, dn: 80, insulation: 40 mm}
      U: {type: consumer, from: V, flow: 500 kg/h}

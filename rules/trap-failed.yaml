id: trap-failed
title: Trap has failed
severity: error
for: trap
when: given(condition) and condition != 'out_of_service'
let:
  test_result: unknown('test it, and give its `condition`') if condition == 'not_tested' else condition
require: test_result == 'good'
requirement: The trap tests good
labels:
  test_result: Condition
value: steam_loss_kg_h
limit: 0
field: condition
message:
  - when: condition == 'failed_closed'
    text: has failed closed, and drains nothing
  - when: given(estimated_orifice_mm)
    text: >-
      {'is leaking' if condition == 'leaking' else 'has failed open'}, and loses an estimated {steam_loss_kg_h} of steam
      if its orifice is the usual {estimated_orifice_mm}[, worth {loss_cost_per_year}][ and {co2_t_year} of CO₂]
  - >-
    {'is leaking' if condition == 'leaking' else 'has failed open'}[, and loses {steam_loss_kg_h} of
    steam][, worth {loss_cost_per_year}][ and {co2_t_year} of CO₂]
suggestion:
  - when: condition == 'failed_closed'
    text: Repair or replace it before the next start, since water is collecting upstream of it.
  - when: not given(orifice_mm)
    text: Repair or replace it. In the plant file, give `orifice` to have the loss worked out.
  - Repair or replace it.
why: >-
  A trap that blows wastes steam around the clock and raises the pressure in the return. One that is blocked wastes
  nothing, but leaves the water where it causes hammer.
source: The trap's test result; any loss by Napier's equation or UNFCCC AM0017
examples:
  fails: |
    site: {hours_per_year: 8760, steam_cost: 45 EUR/t}
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 50, length: 5 m, insulation: 50 mm}
      T: {type: trap, from: P, orifice: 3 mm, condition: failed_open}
  passes: |
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 50, length: 5 m, insulation: 50 mm}
      T: {type: trap, from: P, orifice: 3 mm, condition: good}

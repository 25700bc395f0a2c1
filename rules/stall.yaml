id: stall
title: Heat exchanger stalls at part load
severity: warning
for: consumer
when: >-
  condenses and not given(returned_kg_h) and control == 'modulating'
  and traps and load_kg_h > 0 and excess_bar > 0 and outlasts_friction
parameters:
  limit: {default: 10 %, meaning: Share of the load above which a stall counts}
  min_back_pressure_bar: {default: 30 mbar, meaning: Up to this a trap counts as draining freely}
  shared_friction_bar: {default: 100 mbar, meaning: Friction in a common return line that does not count}
  distance: {default: 200 m, meaning: How far the return line is followed for its friction}
let:
  traps: downstream('trap', through='pipework')
  excess_bar: back_pressure_bara - atmosphere_bara - min_back_pressure_bar
  # Near a stall the condensate no longer flashes, so the friction in a line of its own is gone.
  line: first(traps).downstream('return pipework', through='return', every=true, within=distance)
  friction_bar: sum(max(0, part.dp_bar - default(part.flooded_head_bar, 0)) for part in line)
  own_friction_bar: >-
    sum(max(0, part.dp_bar - default(part.flooded_head_bar, 0)) for part in line if part.flow_kg_h <= 1.1 * flow_kg_h)
  outlasts_friction: >-
    (excess_bar > shared_friction_bar and excess_bar > shared_friction_bar + own_friction_bar)
    or excess_bar > friction_bar
  has_pump_trap: any(trap.is_a('pump_trap') for trap in traps)
require: has_pump_trap or (given(secondary_outlet_c) and stall_load_fraction <= limit)
requirement: Without a pump-trap, Stall load ≤ Highest stall load allowed
labels:
  traps: Its traps
  has_pump_trap: One is a pump-trap
  limit: Highest stall load allowed
  secondary_outlet_c: Secondary outlet temperature
message:
  - when: given(secondary_outlet_c)
    text: >-
      floods below {stall_load_fraction} of its load, where its steam pressure falls to the back pressure of
      {back_pressure_bara}
  - is modulated and drains against {back_pressure_bara}, so it may flood at part load
suggestion:
  - when: excess_bar < friction_bar
    text: Widen its return line, which loses {friction_bar}, or make {traps} a pump-trap.
    enlarge: line
    by: excess_bar - shared_friction_bar
  - >-
    Make {traps} a pump-trap, or let it drain downhill to a vented receiver{'.' if given(secondary_outlet_c) else
    '. In the plant file, give `secondary` to have the stall load worked out.'}
why: >-
  As the load falls, the control valve lowers the steam pressure until it no longer overcomes the back pressure. The
  exchanger then fills with water, its temperature swings, and it hammers and corrodes at the water line. Friction in
  the return line counts only where the flash steam of other traps causes it.
source: >-
  Spirax Sarco, The Steam and Condensate Loop, module 13.1; limits: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 4.5 barg}
      CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 4 barg}
      HX: {type: consumer, from: CV, flow: 500 kg/h, secondary: {inlet: 10 C, outlet: 70 C}}
      T: {type: trap, from: HX, kind: float, lift: 5 m}
  passes: |
    components:
      B: {type: boiler, pressure: 4.5 barg}
      CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 4 barg}
      HX: {type: consumer, from: CV, flow: 500 kg/h, secondary: {inlet: 10 C, outlet: 70 C}}
      T: {type: trap, from: HX, kind: pump_trap, lift: 5 m}

# Follows Spirax Sarco, "Selecting Steam Traps - Canteen Equipment; Oil Transfer/Storage; Hospital Equipment"
# (balanced-pressure traps on 1 m cooling legs). Sizes are invented, and the verdict that it is correct is
# model-labelled.
steamcheck: 1
name: Canteen with a pedestal pan and a tilting pan
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 1 barg}
  MAIN: {type: pipe, from: B, dn: 50, length: 18 m}
  T-M: {type: trap, from: MAIN, kind: balanced_pressure, capacity: 150 kg/h}
  D-1: {type: pipe, from: MAIN, at: 12 m, dn: 25, length: 2.5 m}
  V-1: {type: isolation_valve, from: D-1, dn: 25}
  PAN-1: {type: consumer, from: V-1, flow: 45 kg/h, control: on_off, design_pressure: 2 barg}
  LEG-1: {type: pipe, from: PAN-1, dn: 15, length: 1 m, insulation: none}
  S-1: {type: strainer, from: LEG-1, dn: 15}
  T-1: {type: trap, from: S-1, kind: balanced_pressure, capacity: 200 kg/h}
  D-2: {type: pipe, from: MAIN, at: 16 m, dn: 25, length: 2.5 m}
  V-2: {type: isolation_valve, from: D-2, dn: 25}
  PAN-2: {type: consumer, from: V-2, flow: 50 kg/h, control: on_off, design_pressure: 2 barg}
  AV-2: {type: air_vent, from: PAN-2}
  SIPHON: {type: riser, from: PAN-2, dn: 15, height: 0.5 m, insulation: none}
  LEG-2: {type: pipe, from: SIPHON, dn: 15, length: 1 m, insulation: none}
  T-2: {type: trap, from: LEG-2, kind: balanced_pressure, capacity: 200 kg/h}
  RET: {type: pipe, from: [T-M, T-1, T-2], dn: 25, length: 15 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
cases:
  one-pan: {V-2: {state: closed}, PAN-2: {flow: 0}}

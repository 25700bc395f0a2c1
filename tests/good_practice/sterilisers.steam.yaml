# Follows the selection table of Spirax Sarco, The Steam and Condensate Loop, module 11.6 (balanced-pressure traps).
# Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Two hospital sterilisers with jacket and chamber
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 7 barg}
  MAIN: {type: pipe, from: B, dn: 40, length: 30 m}
  SEP: {type: separator, from: MAIN, dn: 40}
  T-S: {type: trap, from: SEP, kind: float, capacity: 300 kg/h}
  V: {type: isolation_valve, from: SEP, dn: 40}
  S: {type: strainer, from: V, dn: 40}
  PRV: {type: reducing_valve, from: S, kvs: 6.3, dn: 25, outlet_pressure: 3 barg}
  HDR: {type: pipe, from: PRV, dn: 50, length: 8 m, material: 316L, schedule: 10S}
  SV: {type: safety_valve, from: HDR, at: 1 m, set_pressure: 3.5 barg, capacity: 900 kg/h}
  T-H: {type: trap, from: HDR, kind: balanced_pressure, capacity: 200 kg/h}
  AV: {type: air_vent, from: HDR}
  D-1: {type: pipe, from: HDR, at: 3 m, dn: 32, length: 2 m, material: 316L, schedule: 10S}
  JACKET-1: {type: consumer, from: D-1, flow: 25 kg/h, design_pressure: 3.5 barg, allowable_vacuum: full}
  TJ-1: {type: trap, from: JACKET-1, kind: balanced_pressure, capacity: 300 kg/h}
  CV-1: {type: control_valve, from: D-1, kvs: 6.3, outlet_pressure: 2.2 barg}
  CHAMBER-1: {type: consumer, from: CV-1, flow: 140 kg/h, min_pressure: 2.1 barg, control: on_off, design_pressure: 3.5 barg, allowable_vacuum: full}
  TC-1: {type: trap, from: CHAMBER-1, kind: balanced_pressure, capacity: 400 kg/h}
  D-2: {type: pipe, from: HDR, at: 6 m, dn: 32, length: 2 m, material: 316L, schedule: 10S}
  JACKET-2: {type: consumer, from: D-2, flow: 25 kg/h, design_pressure: 3.5 barg, allowable_vacuum: full}
  TJ-2: {type: trap, from: JACKET-2, kind: balanced_pressure, capacity: 300 kg/h}
  CV-2: {type: control_valve, from: D-2, kvs: 6.3, outlet_pressure: 2.2 barg}
  CHAMBER-2: {type: consumer, from: CV-2, flow: 140 kg/h, min_pressure: 2.1 barg, control: on_off, design_pressure: 3.5 barg, allowable_vacuum: full}
  TC-2: {type: trap, from: CHAMBER-2, kind: balanced_pressure, capacity: 400 kg/h}
cases:
  standby: {CHAMBER-1: {flow: 0}, CHAMBER-2: {flow: 0}}

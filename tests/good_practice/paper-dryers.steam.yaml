# Follows the selection table of Spirax Sarco, The Steam and Condensate Loop, module 11.6 (float traps with steam lock
# release). Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Drying cylinders with siphons
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 4 barg}
  MAIN: {type: pipe, from: B, dn: 100, length: 30 m}
  SEP: {type: separator, from: MAIN, dn: 100}
  T-S: {type: trap, from: SEP, kind: float, capacity: 600 kg/h}
  V: {type: isolation_valve, from: SEP, dn: 100}
  S: {type: strainer, from: V, dn: 100}
  CV: {type: control_valve, from: S, kvs: 63, outlet_pressure: 3 barg}
  HDR: {type: pipe, from: CV, dn: 125, length: 10 m}
  T-H: {type: trap, from: HDR, kind: float, capacity: 400 kg/h}
  D-1: {type: pipe, from: HDR, at: 3 m, dn: 65, length: 2 m}
  CYL-1: {type: consumer, from: D-1, flow: 550 kg/h, control: on_off, min_pressure: 2.8 barg, design_pressure: 5 barg}
  AV-1: {type: air_vent, from: CYL-1}
  SIPHON-1: {type: riser, from: CYL-1, dn: 25, height: 0.75 m}
  T-1: {type: trap, from: SIPHON-1, kind: float, lock_release: true, capacity: 1500 kg/h}
  D-2: {type: pipe, from: HDR, at: 6 m, dn: 65, length: 2 m}
  CYL-2: {type: consumer, from: D-2, flow: 550 kg/h, control: on_off, min_pressure: 2.8 barg, design_pressure: 5 barg}
  AV-2: {type: air_vent, from: CYL-2}
  SIPHON-2: {type: riser, from: CYL-2, dn: 25, height: 0.75 m}
  T-2: {type: trap, from: SIPHON-2, kind: float, lock_release: true, capacity: 1500 kg/h}
  D-3: {type: pipe, from: HDR, at: 9 m, dn: 65, length: 2 m}
  CYL-3: {type: consumer, from: D-3, flow: 550 kg/h, control: on_off, min_pressure: 2.8 barg, design_pressure: 5 barg}
  AV-3: {type: air_vent, from: CYL-3}
  SIPHON-3: {type: riser, from: CYL-3, dn: 25, height: 0.75 m}
  T-3: {type: trap, from: SIPHON-3, kind: float, lock_release: true, capacity: 1500 kg/h}
  RET: {type: pipe, from: [T-S, T-H, T-1, T-2, T-3], dn: 80, length: 20 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
cases:
  sheet-break: {CYL-1: {flow: 50 kg/h}, CYL-2: {flow: 50 kg/h}, CYL-3: {flow: 50 kg/h}}

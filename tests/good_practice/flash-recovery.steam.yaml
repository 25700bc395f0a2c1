# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Flash steam heats a preheater, with a top-up valve
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 10 barg}
  MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
  T-M: {type: trap, from: MAIN, kind: thermodynamic, capacity: 300 kg/h}
  DRYER: {type: consumer, from: MAIN, flow: 2000 kg/h, design_pressure: 13 barg}
  T-D: {type: trap, from: DRYER, kind: float, capacity: 4500 kg/h}
  HPC: {type: pipe, from: [T-M, T-D], dn: 80, length: 8 m}
  FV: {type: vessel, kind: flash, from: HPC, pressure: 1.5 barg, diameter: 300 mm, design_pressure: 6 barg, allowable_vacuum: full}
  SV-F: {type: safety_valve, from: FV, set_pressure: 3 barg, capacity: 2500 kg/h}
  T-F: {type: trap, from: FV, kind: float, capacity: 4200 kg/h}
  UP: {type: riser, from: FV, port: vent, dn: 65, height: 1.5 m, insulation: 50 mm}
  NRV: {type: check_valve, from: UP, dn: 65}
  S: {type: strainer, from: MAIN, dn: 32}
  PRV: {type: reducing_valve, from: S, kvs: 4, outlet_pressure: 1.4 barg}
  LP: {type: pipe, from: [NRV, PRV], dn: 80, length: 12 m}
  SV-L: {type: safety_valve, from: LP, at: 1 m, set_pressure: 3 barg, capacity: 800 kg/h}
  T-L: {type: trap, from: LP, kind: float, capacity: 200 kg/h}
  PREHEAT: {type: consumer, from: LP, flow: 320 kg/h, design_pressure: 6 barg}
  T-P: {type: trap, from: PREHEAT, kind: float, capacity: 800 kg/h}
  LPC: {type: pipe, from: [T-F, T-L, T-P], dn: 65, length: 20 m}
  TANK: {type: vessel, kind: receiver, from: LPC, pressure: 0 barg}
cases:
  half: {DRYER: {flow: 900 kg/h}}
  dryer-off: {DRYER: {flow: 0}}

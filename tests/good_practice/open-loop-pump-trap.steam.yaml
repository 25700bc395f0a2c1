# Follows Armstrong Steam University, "Pumping Trap Applications" (open system with overhead return). Sizes are
# invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Two users drained to a vented receiver and a steam-driven pump
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 6 barg}
  MAIN: {type: pipe, from: B, dn: 65, length: 30 m}
  T-M: {type: trap, from: MAIN, kind: thermodynamic, capacity: 200 kg/h}
  U-1: {type: consumer, from: MAIN, flow: 600 kg/h}
  T-1: {type: trap, from: U-1, kind: float, capacity: 1400 kg/h}
  U-2: {type: consumer, from: MAIN, at: 20 m, flow: 400 kg/h}
  T-2: {type: trap, from: U-2, kind: float, capacity: 1000 kg/h}
  RET: {type: pipe, from: [T-M, T-1, T-2], dn: 65, length: 10 m}
  REC: {type: vessel, kind: receiver, from: RET, pressure: 0 barg, vent_dn: 80}
  FILL: {type: pipe, from: REC, dn: 40, length: 1.2 m, fall: 0.9 m}
  S: {type: strainer, from: FILL, dn: 40}
  CK-1: {type: check_valve, from: S, dn: 40}
  PUMP: {type: trap, kind: pump_trap, from: CK-1, capacity: 1500 kg/h, motive_pressure: 5.5 barg}
  CK-2: {type: check_valve, from: PUMP, dn: 40}
  UP: {type: riser, from: CK-2, dn: 40, height: 6 m, insulation: 30 mm}
  LINE: {type: pipe, from: UP, dn: 40, length: 80 m}
  TANK: {type: vessel, kind: receiver, from: LINE, pressure: 0 barg}
cases:
  light: {U-1: {flow: 100 kg/h}, U-2: {flow: 0}}

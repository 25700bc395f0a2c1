# Follows The Laundry List, "Hot Tip #13 - Steam Traps", and the selection table of Spirax Sarco, The Steam and
# Condensate Loop, module 11.6. Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Flatwork ironer with a trap to each chest
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 125 psig, max_pressure: 150 psig, capacity: 3450 lb/h}
  SV: {type: safety_valve, from: B, set_pressure: 150 psig, capacity: 4000 lb/h}
  STOP: {type: isolation_valve, from: B, dn: 3 in}
  UP: {type: riser, from: STOP, dn: 3 in, height: 8 ft, insulation: 2 in}
  MAIN: {type: pipe, from: UP, dn: 3 in, length: 120 ft}
  T-M: {type: trap, from: MAIN, kind: inverted_bucket, capacity: 700 lb/h}
  DROP: {type: pipe, from: MAIN, at: 100 ft, dn: 2 in, length: 14 ft, fall: 12 ft}
  T-D: {type: trap, from: DROP, kind: inverted_bucket, capacity: 500 lb/h}
  V: {type: isolation_valve, from: DROP, dn: 2 in}
  HDR: {type: pipe, from: V, dn: 2 in, length: 9 ft}
  T-H: {type: trap, from: HDR, kind: inverted_bucket, capacity: 500 lb/h}
  CHEST-1: {type: consumer, from: HDR, at: 2 ft, flow: 300 lb/h, design_pressure: 150 psig}
  T-1: {type: trap, from: CHEST-1, kind: float, lock_release: true, capacity: 950 lb/h}
  CHEST-2: {type: consumer, from: HDR, at: 4 ft, flow: 300 lb/h, design_pressure: 150 psig}
  T-2: {type: trap, from: CHEST-2, kind: float, lock_release: true, capacity: 950 lb/h}
  CHEST-3: {type: consumer, from: HDR, at: 6 ft, flow: 300 lb/h, design_pressure: 150 psig}
  T-3: {type: trap, from: CHEST-3, kind: float, lock_release: true, capacity: 950 lb/h}
  PRESS-LEAD: {type: pipe, from: MAIN, at: 60 ft, dn: 3/4", length: 12 ft, fall: 9 ft}
  PRESS: {type: consumer, from: PRESS-LEAD, flow: 60 lb/h, design_pressure: 150 psig}
  T-P: {type: trap, from: PRESS, kind: thermodynamic, capacity: 500 lb/h}
  RET: {type: pipe, from: [T-M, T-D, T-H, T-1, T-2, T-3, T-P], dn: 2-1/2", length: 100 ft}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 psig, vent_dn: 3 in}
cases:
  break: {CHEST-1: {flow: 30 lb/h}, CHEST-2: {flow: 30 lb/h}, CHEST-3: {flow: 30 lb/h}, PRESS: {flow: 0}}

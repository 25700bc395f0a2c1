# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Duplex electric condensate return unit
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 15 psig}
  MAIN: {type: pipe, from: B, dn: 5 in, length: 100 ft}
  T-M: {type: trap, from: MAIN, kind: float, capacity: 700 lb/h}
  LOAD: {type: consumer, from: MAIN, flow: 3000 lb/h}
  T-L: {type: trap, from: LOAD, kind: float, capacity: 7000 lb/h}
  RET: {type: pipe, from: [T-M, T-L], dn: 3 in, length: 40 ft}
  REC: {type: vessel, kind: receiver, from: RET, pressure: 0 psig, vent_dn: 3 in}
  SUCTION: {type: pipe, from: REC, dn: 2-1/2", length: 5 ft, fall: 4 ft}
  P-1: {type: pump, from: SUCTION, flow: 15 gpm, head: 20 psi, npsh_required: 2 ft}
  CK-1: {type: check_valve, from: P-1, dn: 1-1/4"}
  V-1: {type: isolation_valve, from: CK-1, dn: 1-1/4"}
  P-2: {type: pump, from: SUCTION, flow: 15 gpm, head: 20 psi, npsh_required: 2 ft, standby: true}
  CK-2: {type: check_valve, from: P-2, dn: 1-1/4"}
  V-2: {type: isolation_valve, from: CK-2, dn: 1-1/4"}
  UP: {type: riser, from: [V-1, V-2], dn: 1-1/2", height: 15 ft, insulation: 1 in}
  PUMPED: {type: pipe, from: UP, dn: 1-1/2", length: 250 ft, fall: level}
  FEED-TANK: {type: vessel, kind: receiver, from: PUMPED, pressure: 0 psig}
cases:
  light: {LOAD: {flow: 300 lb/h}}

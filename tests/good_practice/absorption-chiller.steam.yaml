# Follows Trane ABS-PRC001-EN, p. 35 (float trap, vacuum relief by a swing check valve, vented receiver and pump).
# Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Single-effect absorption chiller
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 15 psig}
  MAIN: {type: pipe, from: B, dn: 8 in, length: 60 ft}
  T-M: {type: trap, from: MAIN, kind: float, capacity: 900 lb/h}
  V: {type: isolation_valve, from: MAIN, dn: 8 in}
  S: {type: strainer, from: V, dn: 8 in}
  CV: {type: control_valve, from: S, cv: 450, outlet_pressure: 12 psig}
  GEN: {type: consumer, from: CV, flow: 7000 lb/h, min_pressure: 11 psig, control: modulating, secondary: {inlet: 170 F, outlet: 210 F}, design_pressure: 50 psig, allowable_vacuum: full}
  VB: {type: vacuum_breaker, from: GEN, dn: 1/2"}
  T: {type: trap, from: GEN, kind: float, capacity: 9000 lb/h, rated_at: 1 psi, drop: 3 ft}
  RET: {type: pipe, from: [T-M, T], dn: 4 in, length: 15 ft}
  REC: {type: vessel, kind: receiver, from: RET, pressure: 0 psig, vent_dn: 4 in}
  SUCTION: {type: pipe, from: REC, dn: 3 in, length: 6 ft, fall: 5 ft}
  P: {type: pump, from: SUCTION, flow: 30 gpm, head: 60 ft, npsh_required: 2 ft}
  CK: {type: check_valve, from: P, dn: 2 in}
  PUMPED: {type: pipe, from: CK, dn: 2 in, length: 150 ft, rise: 20 ft}
  DA: {type: vessel, kind: receiver, from: PUMPED, pressure: 0 psig}
cases:
  part-load: {GEN: {flow: 1500 lb/h}, CV: {outlet_pressure: 11.5 psig}}

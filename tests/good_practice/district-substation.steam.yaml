# Follows NAVFAC MO-209, Two-Stage Reduction (valves 20 ft apart, larger pipe downstream, strainer and drain
# upstream). Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Building on district steam, with two-stage reduction
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  STREET: {type: boiler, pressure: 165 psig, max_pressure: 200 psig, dryness: 0.98}
  SERVICE: {type: pipe, from: STREET, dn: 3 in, length: 50 ft, rating: Class 300}
  SEP: {type: separator, from: SERVICE, dn: 3 in}
  T-1: {type: trap, from: SEP, kind: inverted_bucket, capacity: 600 lb/h, max_differential: 250 psi}
  V-1: {type: isolation_valve, from: SEP, dn: 3 in}
  S-1: {type: strainer, from: V-1, dn: 3 in}
  PRV-1: {type: reducing_valve, from: S-1, cv: 20, outlet_pressure: 60 psig}
  MID: {type: pipe, from: PRV-1, dn: 4 in, length: 20 ft, rating: Class 300}
  T-2: {type: trap, from: MID, kind: inverted_bucket, capacity: 400 lb/h, max_differential: 250 psi}
  PRV-2: {type: reducing_valve, from: MID, cv: 48, outlet_pressure: 10 psig}
  LPS: {type: pipe, from: PRV-2, dn: 6 in, length: 30 ft}
  SV: {type: safety_valve, from: LPS, at: 5 ft, set_pressure: 15 psig, capacity: 9000 lb/h}
  T-3: {type: trap, from: LPS, kind: float, capacity: 400 lb/h}
  S-2: {type: strainer, from: LPS, dn: 6 in}
  TCV: {type: control_valve, from: S-2, cv: 160, outlet_pressure: 5 psig}
  HX: {type: consumer, from: TCV, duty: 3000 MBH, control: modulating, secondary: {inlet: 160 F, outlet: 180 F}, design_pressure: 150 psig}
  VB: {type: vacuum_breaker, from: HX, dn: 3/4"}
  T-4: {type: trap, from: HX, kind: float, capacity: 6500 lb/h, rated_at: 0.5 psi, drop: 15 in}
  RET: {type: pipe, from: [T-3, T-4], dn: 3 in, length: 15 ft}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 psig}
cases:
  mild: {HX: {duty: 600 MBH}}

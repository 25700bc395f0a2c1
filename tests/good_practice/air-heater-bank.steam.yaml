# Follows Johnson Controls, Form 102.20-N1, figure 2-71 (a valve, a vacuum breaker and a trap 12 in below each coil).
# Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Air heater coils in series
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 15 psig}
  MAIN: {type: pipe, from: B, dn: 4 in, length: 90 ft}
  T-M: {type: trap, from: MAIN, kind: float, capacity: 500 lb/h}
  R-1: {type: pipe, from: MAIN, at: 84 ft, dn: 2-1/2", length: 6 ft}
  V-1: {type: isolation_valve, from: R-1, dn: 2-1/2"}
  S-1: {type: strainer, from: V-1, dn: 2-1/2"}
  CV-1: {type: control_valve, from: S-1, cv: 25, outlet_pressure: 5 psig}
  COIL-1: {type: consumer, from: CV-1, duty: 700 MBH, control: modulating, secondary: {inlet: 0 F, outlet: 50 F}}
  VB-1: {type: vacuum_breaker, from: COIL-1, dn: 1/2"}
  T-1: {type: trap, from: COIL-1, kind: float, capacity: 1100 lb/h, rated_at: 0.5 psi, drop: 12 in}
  CK-1: {type: check_valve, from: T-1, dn: 1-1/2"}
  R-2: {type: pipe, from: MAIN, at: 88 ft, dn: 2-1/2", length: 6 ft}
  V-2: {type: isolation_valve, from: R-2, dn: 2-1/2"}
  S-2: {type: strainer, from: V-2, dn: 2-1/2"}
  CV-2: {type: control_valve, from: S-2, cv: 25, outlet_pressure: 5 psig}
  COIL-2: {type: consumer, from: CV-2, duty: 700 MBH, control: modulating, secondary: {inlet: 50 F, outlet: 100 F}}
  VB-2: {type: vacuum_breaker, from: COIL-2, dn: 1/2"}
  T-2: {type: trap, from: COIL-2, kind: float, capacity: 1100 lb/h, rated_at: 0.5 psi, drop: 12 in}
  CK-2: {type: check_valve, from: T-2, dn: 1-1/2"}
  RET: {type: pipe, from: [T-M, CK-1, CK-2], dn: 2 in, length: 40 ft}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 psig}
cases:
  mild: {COIL-1: {duty: 0}, COIL-2: {duty: 200 MBH}}

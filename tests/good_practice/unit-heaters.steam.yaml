# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Unit heaters on low-pressure steam
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 5 psig, max_pressure: 15 psig, capacity: 1000 lb/h}
  SV: {type: safety_valve, from: B, set_pressure: 15 psig, capacity: 1200 lb/h}
  UP: {type: riser, from: B, dn: 4 in, height: 9 ft, insulation: 2 in}
  MAIN: {type: pipe, from: UP, dn: 3 in, length: 180 ft}
  T-M: {type: trap, from: MAIN, kind: float, capacity: 600 lb/h}
  R-1: {type: pipe, from: MAIN, at: 55 ft, dn: 1-1/2", length: 8 ft, rise: 1/2 in/ft}
  V-1: {type: isolation_valve, from: R-1, dn: 1-1/2"}
  UH-1: {type: consumer, from: V-1, duty: 150 MBH, min_pressure: 2 psig, design_pressure: 150 psig}
  LEG-1: {type: pipe, from: UH-1, dn: 1-1/4", length: 1.5 ft, fall: 1 ft, insulation: none}
  S-1: {type: strainer, from: LEG-1, dn: 1 in}
  T-1: {type: trap, from: S-1, kind: float, capacity: 500 lb/h, rated_at: 2 psi, max_differential: 15 psi}
  R-2: {type: pipe, from: MAIN, at: 110 ft, dn: 1-1/2", length: 8 ft, rise: 1/2 in/ft}
  V-2: {type: isolation_valve, from: R-2, dn: 1-1/2"}
  UH-2: {type: consumer, from: V-2, duty: 150 MBH, min_pressure: 2 psig, design_pressure: 150 psig}
  LEG-2: {type: pipe, from: UH-2, dn: 1-1/4", length: 1.5 ft, fall: 1 ft, insulation: none}
  S-2: {type: strainer, from: LEG-2, dn: 1 in}
  T-2: {type: trap, from: S-2, kind: float, capacity: 500 lb/h, rated_at: 2 psi, max_differential: 15 psi}
  R-3: {type: pipe, from: MAIN, at: 165 ft, dn: 1-1/2", length: 8 ft, rise: 1/2 in/ft}
  V-3: {type: isolation_valve, from: R-3, dn: 1-1/2"}
  UH-3: {type: consumer, from: V-3, duty: 150 MBH, min_pressure: 2 psig, design_pressure: 150 psig}
  LEG-3: {type: pipe, from: UH-3, dn: 1-1/4", length: 1.5 ft, fall: 1 ft, insulation: none}
  S-3: {type: strainer, from: LEG-3, dn: 1 in}
  T-3: {type: trap, from: S-3, kind: float, capacity: 500 lb/h, rated_at: 2 psi, max_differential: 15 psi}
  RET: {type: pipe, from: [T-M, T-1, T-2, T-3], dn: 1-1/2", length: 170 ft, insulation: 1 in}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 psig}
cases:
  fans-off: {UH-1: {duty: 10 MBH}, UH-2: {duty: 10 MBH}, UH-3: {duty: 10 MBH}}

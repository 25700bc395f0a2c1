# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Temperature-controlled calorifier with a one-third and a two-thirds valve
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 4 barg}
  MAIN: {type: pipe, from: B, dn: 80, length: 20 m}
  SEP: {type: separator, from: MAIN, dn: 80}
  T-S: {type: trap, from: SEP, kind: float, capacity: 400 kg/h}
  V: {type: isolation_valve, from: SEP, dn: 80}
  S: {type: strainer, from: V, dn: 80}
  HIGH-LIMIT: {type: control_valve, from: S, kvs: 100}
  CV-1: {type: control_valve, from: HIGH-LIMIT, kvs: 10, outlet_pressure: 2.3 barg}
  CV-2: {type: control_valve, from: HIGH-LIMIT, kvs: 25, outlet_pressure: 2.2 barg}
  LEAD: {type: pipe, from: [CV-1, CV-2], dn: 100, length: 1.5 m}
  VB: {type: vacuum_breaker, from: LEAD, dn: 15}
  CAL: {type: consumer, from: LEAD, duty: 650 kW, min_pressure: 2 barg, control: modulating, secondary: {inlet: 71 C, outlet: 82 C}, design_pressure: 6 barg}
  AV: {type: air_vent, from: CAL}
  T: {type: trap, from: CAL, kind: float, capacity: [[0.05 bar, 900 kg/h], [0.5 bar, 2600 kg/h], [4.5 bar, 7000 kg/h]], drop: 0.6 m}
  RET: {type: pipe, from: [T-S, T], dn: 65, length: 6 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
cases:
  summer: {CAL: {duty: 70 kW}}

# Follows the selection table of Spirax Sarco, The Steam and Condensate Loop, module 11.6 (a float trap to each coil).
# Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Bulk oil tank with two coils, outdoors
site: {ambient: 0 C, wind: 3 m/s}
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 5 barg}
  MAIN: {type: pipe, from: B, dn: 50, length: 80 m}
  T-A: {type: trap, from: MAIN, at: 40 m, kind: thermodynamic, capacity: 200 kg/h}
  T-B: {type: trap, from: MAIN, kind: thermodynamic, capacity: 200 kg/h}
  V: {type: isolation_valve, from: MAIN, dn: 50}
  S: {type: strainer, from: V, dn: 50}
  CV: {type: control_valve, from: S, kvs: 10, outlet_pressure: 3.2 barg}
  LEAD: {type: pipe, from: CV, dn: 50, length: 4 m}
  VB: {type: vacuum_breaker, from: LEAD, dn: 15}
  COIL-1: {type: consumer, from: LEAD, duty: 110 kW, min_pressure: 3 barg, control: modulating, secondary: {outlet: 55 C}}
  T-1: {type: trap, from: COIL-1, kind: float, capacity: 2400 kg/h, rated_at: 3 bar, drop: 0.5 m}
  COIL-2: {type: consumer, from: LEAD, duty: 110 kW, min_pressure: 3 barg, control: modulating, secondary: {outlet: 55 C}}
  T-2: {type: trap, from: COIL-2, kind: float, capacity: 2400 kg/h, rated_at: 3 bar, drop: 0.5 m}
  RET: {type: pipe, from: [T-1, T-2], dn: 50, length: 10 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
cases:
  holding: {COIL-1: {duty: 25 kW}, COIL-2: {duty: 25 kW}}

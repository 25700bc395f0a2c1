# Follows DriSteem, Steam Injection Installation, Operation, and Maintenance Manual, p. 12 (bucket trap, swing check
# valve, 1/2 in lift of under 5 ft). Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Duct humidifier that lifts its condensate
site: {practice: us}
defaults:
  pipe: {insulation: 2 in, fall: 1 in per 20 ft}
  isolation_valve: {kind: gate}
components:
  B: {type: boiler, pressure: 12 psig}
  MAIN: {type: pipe, from: B, dn: 2 in, length: 70 ft}
  T-M: {type: trap, from: MAIN, kind: float, capacity: 300 lb/h}
  RUNOUT: {type: pipe, from: MAIN, at: 60 ft, dn: 1-1/4", length: 12 ft, rise: 1/2 in/ft}
  V: {type: isolation_valve, from: RUNOUT, dn: 1-1/4"}
  S: {type: strainer, from: V, dn: 1-1/4"}
  SEP: {type: separator, from: S, dn: 1-1/4"}
  T-S: {type: trap, from: SEP, kind: inverted_bucket, capacity: 250 lb/h}
  CK: {type: check_valve, from: T-S, dn: 1/2"}
  UP: {type: riser, from: CK, dn: 1/2", height: 4 ft}
  CV: {type: control_valve, from: SEP, cv: 3.6, outlet_pressure: 1 psig}
  TUBE: {type: consumer, from: CV, flow: 110 lb/h, condenses: false, control: modulating, min_pressure: 0.5 psig}
  RET: {type: pipe, from: [UP, T-M], dn: 1 in, length: 60 ft}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 psig}
cases:
  spring: {TUBE: {flow: 15 lb/h}}

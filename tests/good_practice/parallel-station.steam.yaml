# Follows Forbes Marshall, "Ease of Operation: Pressure reducing valve" (separator and safety valve stay in line when
# the bypass is used). Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Parallel reducing valves with a piped safety valve
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 10 barg}
  MAIN: {type: pipe, from: B, dn: 100, length: 40 m}
  SEP: {type: separator, from: MAIN, dn: 100}
  T-S: {type: trap, from: SEP, kind: float, capacity: 600 kg/h}
  VI-1: {type: isolation_valve, from: SEP, dn: 50}
  S-1: {type: strainer, from: VI-1, dn: 50}
  PRV-1: {type: reducing_valve, from: S-1, kvs: 6.3, outlet_pressure: 4.1 barg}
  SPOOL-1: {type: pipe, from: PRV-1, dn: 65, length: 1.5 m}
  VO-1: {type: isolation_valve, from: SPOOL-1, dn: 65, kind: gate}
  VI-2: {type: isolation_valve, from: SEP, dn: 80}
  S-2: {type: strainer, from: VI-2, dn: 80}
  PRV-2: {type: reducing_valve, from: S-2, kvs: 25, outlet_pressure: 3.9 barg}
  SPOOL-2: {type: pipe, from: PRV-2, dn: 125, length: 1.5 m}
  VO-2: {type: isolation_valve, from: SPOOL-2, dn: 125, kind: gate}
  BYPASS: {type: isolation_valve, from: SEP, dn: 32, state: closed}
  LP: {type: pipe, from: [VO-1, VO-2, BYPASS], dn: 150, length: 25 m}
  STUB: {type: riser, from: LP, at: 2 m, dn: 125, height: 0.4 m, insulation: 50 mm}
  SV: {type: safety_valve, from: STUB, dn: 100, set_pressure: 5 barg, capacity: 7500 kg/h}
  STACK: {type: riser, from: SV, dn: 200, height: 5 m, insulation: none}
  T-L: {type: trap, from: LP, kind: float, capacity: 600 kg/h}
  USER: {type: consumer, from: LP, flow: 3000 kg/h, design_pressure: 6 barg}
  T-U: {type: trap, from: USER, kind: float, capacity: 7000 kg/h}
cases:
  night: {USER: {flow: 200 kg/h}}

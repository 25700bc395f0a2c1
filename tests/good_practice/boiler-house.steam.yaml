# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Boiler with a feed tank and duty and standby pumps
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, from: FEED-CK, pressure: 9 barg, max_pressure: 10.5 barg, capacity: 3000 kg/h}
  SV: {type: safety_valve, from: B, set_pressure: 10.5 barg, capacity: 3300 kg/h}
  VB: {type: vacuum_breaker, from: B, dn: 15}
  CROWN: {type: isolation_valve, from: B, dn: 100}
  UP: {type: riser, from: CROWN, dn: 100, height: 2 m, insulation: 50 mm}
  MAIN: {type: pipe, from: UP, dn: 100, length: 35 m}
  T-M: {type: trap, from: MAIN, kind: thermodynamic, capacity: 400 kg/h}
  PROCESS: {type: consumer, from: MAIN, flow: 1000 kg/h, design_pressure: 12 barg}
  T-P: {type: trap, from: PROCESS, kind: float, capacity: 2400 kg/h}
  LIVE: {type: consumer, from: MAIN, flow: 1500 kg/h, condenses: false, design_pressure: 12 barg}
  RET: {type: pipe, from: [T-M, T-P], dn: 80, length: 35 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg, vent_dn: 100, makeup: {flow: 1600 kg/h, temperature: 12 C}}
  SUCTION: {type: pipe, from: TANK, dn: 50, length: 6 m, fall: 4 m}
  VS-1: {type: isolation_valve, from: SUCTION, dn: 50, kind: gate}
  S-1: {type: strainer, from: VS-1, dn: 50}
  P-1: {type: pump, from: S-1, flow: 4 m3/h, head: 125 m, npsh_required: 1.8 m}
  CK-1: {type: check_valve, from: P-1, dn: 32}
  VD-1: {type: isolation_valve, from: CK-1, dn: 32}
  VS-2: {type: isolation_valve, from: SUCTION, dn: 50, kind: gate}
  S-2: {type: strainer, from: VS-2, dn: 50}
  P-2: {type: pump, from: S-2, flow: 4 m3/h, head: 125 m, npsh_required: 1.8 m, standby: true}
  CK-2: {type: check_valve, from: P-2, dn: 32}
  VD-2: {type: isolation_valve, from: CK-2, dn: 32}
  FEED: {type: pipe, from: [VD-1, VD-2], dn: 32, length: 10 m, rise: 2 m}
  FEED-CK: {type: check_valve, from: FEED, dn: 32}
cases:
  changeover: {P-1: {standby: true}, P-2: {standby: false}}
  night: {PROCESS: {flow: 200 kg/h}, LIVE: {flow: 0}, TANK: {makeup: {flow: 50 kg/h}}}

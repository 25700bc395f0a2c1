# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Ring main with sectional valves, drained on both sides of each
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 8 barg}
  FEED: {type: pipe, from: B, dn: 100, length: 10 m}
  T-F: {type: trap, from: FEED, kind: thermodynamic, capacity: 300 kg/h}
  V-E: {type: isolation_valve, from: FEED, dn: 100, kind: gate}
  E-1: {type: pipe, from: V-E, dn: 100, length: 45 m}
  T-E1: {type: trap, from: E-1, kind: thermodynamic, capacity: 300 kg/h}
  U-E: {type: consumer, from: E-1, at: 30 m, flow: 1200 kg/h}
  TU-E: {type: trap, from: U-E, kind: float, capacity: 2800 kg/h}
  VM-E: {type: isolation_valve, from: E-1, dn: 100, kind: gate}
  E-2: {type: pipe, from: VM-E, dn: 100, length: 40 m}
  T-E0: {type: trap, from: E-2, at: 0.5 m, kind: thermodynamic, capacity: 300 kg/h}
  T-E2: {type: trap, from: E-2, kind: thermodynamic, capacity: 300 kg/h}
  V-W: {type: isolation_valve, from: FEED, dn: 100, kind: gate}
  W-1: {type: pipe, from: V-W, dn: 100, length: 45 m}
  T-W1: {type: trap, from: W-1, kind: thermodynamic, capacity: 300 kg/h}
  U-W: {type: consumer, from: W-1, at: 30 m, flow: 1200 kg/h}
  TU-W: {type: trap, from: U-W, kind: float, capacity: 2800 kg/h}
  VM-W: {type: isolation_valve, from: W-1, dn: 100, kind: gate}
  W-2: {type: pipe, from: VM-W, dn: 100, length: 40 m}
  T-W0: {type: trap, from: W-2, at: 0.5 m, kind: thermodynamic, capacity: 300 kg/h}
  T-W2: {type: trap, from: W-2, kind: thermodynamic, capacity: 300 kg/h}
  TIE: {type: isolation_valve, from: E-2, dn: 100, kind: gate}
  FAR: {type: junction, from: [TIE, W-2]}
  U-FAR: {type: consumer, from: FAR, flow: 800 kg/h}
  TU-FAR: {type: trap, from: U-FAR, kind: float, capacity: 2000 kg/h}
cases:
  tie-shut: {TIE: {state: closed}}
  east-section-out: {VM-E: {state: closed}, TIE: {state: closed}}
  weekend: {U-E: {flow: 0}, U-W: {flow: 100 kg/h}, U-FAR: {flow: 0}}

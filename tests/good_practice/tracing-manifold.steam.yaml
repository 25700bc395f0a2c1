# Follows the selection table of Spirax Sarco, The Steam and Condensate Loop, module 11.6 (a balanced-pressure trap to
# each tracer). Sizes are invented, and the verdict that it is correct is model-labelled.
steamcheck: 1
name: Tracing supply and collection manifolds
site: {ambient: -10 C}
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 4 barg}
  SUB: {type: pipe, from: B, dn: 25, length: 20 m}
  V: {type: isolation_valve, from: SUB, dn: 25}
  T-S: {type: trap, from: SUB, kind: thermodynamic, capacity: 100 kg/h}
  MANIFOLD: {type: pipe, from: V, dn: 40, length: 1 m, fall: 1 m}
  T-M: {type: trap, from: MANIFOLD, kind: thermodynamic, capacity: 100 kg/h}
  V-1: {type: isolation_valve, from: MANIFOLD, at: 0.2 m, dn: 15}
  UP-1: {type: riser, from: V-1, dn: 15, height: 3 m, insulation: 25 mm}
  LEAD-1: {type: pipe, from: UP-1, dn: 15, length: 5 m, fall: level, insulation: 25 mm}
  TR-1: {type: tracer, from: LEAD-1, dn: 15, length: 35 m, heat_output: 80 W/m}
  TAIL-1: {type: pipe, from: TR-1, dn: 15, length: 8 m, fall: 3 m, insulation: 25 mm}
  T-1: {type: trap, from: TAIL-1, kind: balanced_pressure, capacity: 120 kg/h}
  V-2: {type: isolation_valve, from: MANIFOLD, at: 0.4 m, dn: 15}
  UP-2: {type: riser, from: V-2, dn: 15, height: 3 m, insulation: 25 mm}
  LEAD-2: {type: pipe, from: UP-2, dn: 15, length: 10 m, fall: level, insulation: 25 mm}
  TR-2: {type: tracer, from: LEAD-2, dn: 15, length: 35 m, heat_output: 80 W/m}
  TAIL-2: {type: pipe, from: TR-2, dn: 15, length: 8 m, fall: 3 m, insulation: 25 mm}
  T-2: {type: trap, from: TAIL-2, kind: balanced_pressure, capacity: 120 kg/h}
  V-3: {type: isolation_valve, from: MANIFOLD, at: 0.6 m, dn: 15}
  UP-3: {type: riser, from: V-3, dn: 15, height: 3 m, insulation: 25 mm}
  LEAD-3: {type: pipe, from: UP-3, dn: 15, length: 15 m, fall: level, insulation: 25 mm}
  TR-3: {type: tracer, from: LEAD-3, dn: 15, length: 35 m, heat_output: 80 W/m}
  TAIL-3: {type: pipe, from: TR-3, dn: 15, length: 8 m, fall: 3 m, insulation: 25 mm}
  T-3: {type: trap, from: TAIL-3, kind: balanced_pressure, capacity: 120 kg/h}
  COLLECT: {type: junction, from: [T-S, T-M, T-1, T-2, T-3]}
  LIFT: {type: riser, from: COLLECT, dn: 25, height: 4 m}
  RET: {type: pipe, from: LIFT, dn: 25, length: 30 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
cases:
  one-isolated: {V-3: {state: closed}}

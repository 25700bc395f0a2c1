# The field test of GESTRA Information A 1.4: 81 m of refinery tracer whose trap sits above it. It made 18 to 28 l/h
# and drained well, with 3.5 atü before the trap and 2.0 after it.
# The paper gives neither the heat output nor the trap's capacity; those, the size and the 2 m of lift are ours.
steamcheck: 1
name: Tracer with a raised trap
components:
  SUPPLY: {type: boiler, pressure: 3.5 atü}
  TRACER: {type: tracer, from: SUPPLY, dn: 15, length: 81 m, heat_output: 170 W/m}
  LIFT: {type: riser, from: TRACER, dn: 15, height: 2 m, insulation: none}
  T-1: {type: trap, from: LIFT, kind: bimetallic, capacity: 150 kg/h, rated_at: 1 bar, back_pressure: 2 atü}

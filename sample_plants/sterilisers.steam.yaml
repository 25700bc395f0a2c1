# An invented sterile services department, in shorthand: one assembly for three like sterilisers, drains along the
# main, and a case that scales every load. Its capacities are no maker's data.
steamcheck: 1
name: Sterile services

defaults:
  pipe: {insulation: 50 mm, fall: 1:100}

assemblies:
  steriliser:
    components:
      V:  {type: isolation_valve, from: inlet, dn: 40}
      ST: {type: strainer, from: V, dn: 40}
      HX: {type: consumer, from: ST, flow: 150 kg/h, min_pressure: 2.5 barg, design_pressure: 6 barg}
      AV: {type: air_vent, from: HX}
      T:  {type: trap, from: HX, kind: float, capacity: 500 kg/h}
    outlet: T

components:
  B-1:  {type: boiler, pressure: 4 barg, max_pressure: 5 barg, capacity: 800 kg/h}
  SV-1: {type: safety_valve, from: B-1, set_pressure: 5 barg, capacity: 900 kg/h}
  MAIN: {type: pipe, from: B-1, dn: 65, length: 120 m,
         drains: {every: 40 m, kind: thermodynamic, capacity: 100 kg/h, to: RET}}
  AV-1: {type: air_vent, from: MAIN}
  S-1:  {use: steriliser, from: MAIN}
  S-2:  {use: steriliser, from: MAIN}
  S-3:  {use: steriliser, from: MAIN, with: {HX: {flow: 250 kg/h}, T: {capacity: 800 kg/h}}}
  RET:  {type: pipe, from: [S-1, S-2, S-3], dn: 50, length: 120 m}
  TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg, vent_dn: 65}

cases:
  weekend: {loads: 30 %, S-3.HX: {flow: 0 kg/h}}

id: overpressure
title: Equipment can be overpressured
severity: error
hazard: burst
for: [consumer, vessel]
let:
  guard: first(nearby('safety_valve', through='pipework'))
  unpressurised: highest_pressure_bara <= atmosphere_bara
require: unpressurised or highest_pressure_bara <= design_pressure_bara
requirement: Highest pressure ≤ Design pressure, wherever it is above the atmosphere
field: design_pressure
consequence_of:
  safety-valve-inlet: >-
    [valve for valve in nearby('safety_valve', through='pipework', past_closed=true)
    if given(valve.lead_stop_valve) and valve.lead_stop_valve and valve.set_pressure_bara <= design_pressure_bara]
message: can see {highest_pressure_bara}, but is designed for {design_pressure_bara}
suggestion:
  - when: guard.set_pressure_bara > design_pressure_bara
    text: Set {guard} to {design_pressure_bara} or less.
  - when: vent_dn == 0 and pressure_bara <= atmosphere_bara
    text: >-
      Give it an open vent, or a safety valve set to {design_pressure_bara} or less: with neither, a trap that fails
      open puts its inlet pressure on it.
  - >-
    Fit a safety valve, set to {design_pressure_bara} or less, that no valve or bypass can isolate from it; or
    use equipment designed for {highest_pressure_bara}.
why: >-
  Reducing valves fail open, and bypasses get opened. Whatever no safety valve protects has to bear the highest
  pressure that the boiler can make.
source: The component's stated design pressure
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 10 barg}
      PRV: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
      U: {type: consumer, from: PRV, flow: 600 kg/h, design_pressure: 6 barg, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 10 barg}
      PRV: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
      SV: {type: safety_valve, from: PRV, set_pressure: 4 barg, capacity: 1500 kg/h}
      U: {type: consumer, from: PRV, flow: 600 kg/h, design_pressure: 6 barg, condenses: false}

id: pressure-rating
title: Pressure rating too low
severity: error
hazard: burst
for: any
when: given(rating)
require: highest_pressure_bara <= rated_pressure_bara
field: rating
consequence_of:
  safety-valve-inlet: >-
    [valve for valve in nearby('safety_valve', through='pipework', past_closed=true)
    if given(valve.lead_stop_valve) and valve.lead_stop_valve and valve.set_pressure_bara <= rated_pressure_bara]
message:
  - when: rated_material != 'carbon steel'
    text: >-
      can see {highest_pressure_bara} at {highest_temperature_c}, where {rating} in {rated_material} holds only
      {rated_pressure_bara}
  - can see {highest_pressure_bara} at {highest_temperature_c}, where {rating} holds only {rated_pressure_bara}
suggestion:
  - when: rating_required
    text: Use {rating_required}.
    fix:
      rating: rating_required
  - when: steel_rating_required
    text: No tabulated rating of {rated_material} holds. Use carbon steel, in {steel_rating_required}.
  - No tabulated rating of this series holds. Choose one from the standard itself, or lower the pressure.
why: >-
  The number in a rating is what it holds cold. Steel weakens with heat, so PN16 does not hold 16 bar of steam. Iron
  and stainless steel hold less than carbon steel. The pressure is the highest that can reach the component, with any
  valve opened or failed.
source: >-
  ASME B16.5, groups 1.1, 2.1 and 2.2. PN ratings are derived from the strength of P245GH for steel and taken from valve
  makers for iron, and are not verified against the standard, EN 1092
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 14 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: PN16}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 13.2 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: PN16, material: cast iron}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 135 psig}
        V: {type: isolation_valve, from: B, dn: 50, rating: Class 125}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 40 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: Class 300, material: stainless_316}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 14 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: PN25}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 14 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: PN16, material: ductile_iron}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 125 psig}
        V: {type: isolation_valve, from: B, dn: 50, rating: Class 125}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 40 barg}
        V: {type: isolation_valve, from: B, dn: 50, rating: Class 300, material: cast steel}
        U: {type: consumer, from: V, flow: 500 kg/h, condenses: false}

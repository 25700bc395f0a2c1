id: flash-vessel-size
title: Flash vessel too narrow
severity: warning
for: flash vessel
parameters:
  limit: {default: 3 m/s, meaning: Speed at which the steam may rise}
let:
  least_diameter_mm: round_up(diameter_mm * sqrt(rise_velocity_m_s / limit))
require: rise_velocity_m_s <= limit
labels:
  limit: Velocity limit
  rise_velocity_m_s: Rising velocity
idle_if: flash_kg_h == 0
field: diameter
message: lets {flash_kg_h} of flash steam rise at {rise_velocity_m_s}; the limit is {limit}
suggestion:
  text: Use a vessel of at least {least_diameter_mm} in diameter.
  fix:
    diameter: least_diameter_mm
why: Droplets have to fall against the rising steam. If it rises too fast, they go with it into the low-pressure main.
source: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 10 barg}
      HX: {type: consumer, from: B, flow: 3000 kg/h}
      T: {type: trap, from: HX}
      FV: {type: vessel, kind: flash, from: T, pressure: 0.5 barg, diameter: 200 mm}
  passes: |
    components:
      B: {type: boiler, pressure: 10 barg}
      HX: {type: consumer, from: B, flow: 3000 kg/h}
      T: {type: trap, from: HX}
      FV: {type: vessel, kind: flash, from: T, pressure: 0.5 barg, diameter: 300 mm}

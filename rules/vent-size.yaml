id: vent-size
title: Vent too narrow
severity: warning
for: [vessel, vent pipe, vent riser]
when: is_a('vessel') or upstream('vessel', through='vent pipework')
parameters:
  limit: {default: 20 m/s, meaning: Speed of the flash steam in a vent}
let:
  speed_m_s: vent_velocity_m_s if is_a('vessel') else velocity_m_s
  least_bore_mm: round_up((vent_bore_mm if is_a('vessel') else bore_mm) * sqrt(speed_m_s / limit))
require: speed_m_s <= limit
labels:
  speed_m_s: Velocity in the vent
  least_bore_mm: Least bore
  limit: Velocity limit
field: [vent_dn, dn, bore]
message: vents flash steam at {speed_m_s}; the limit is {limit}
suggestion:
  text: Use a vent with a bore of at least {least_bore_mm}, or recover the flash steam.
  enlarge: this
why: >-
  A narrow vent throws out boiling water with the steam. It also puts pressure on a tank that may be built for none,
  and on every trap that drains to it.
source: steamcheck default; Spirax Sarco's table of vented receivers amounts to 12 to 21 m/s
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: U}
        TANK: {type: vessel, from: T, pressure: 0 barg, kind: receiver, vent_dn: 50}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: U}
        TANK: {type: vessel, from: T, pressure: 0 barg, kind: flash}
        STACK: {type: riser, from: TANK, port: vent, dn: 50, height: 4 m}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: U}
        TANK: {type: vessel, from: T, pressure: 0 barg, kind: receiver, vent_dn: 80}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: U}
        TANK: {type: vessel, from: T, pressure: 0 barg, kind: flash}
        STACK: {type: riser, from: TANK, port: vent, dn: 80, height: 4 m}

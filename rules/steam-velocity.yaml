id: steam-velocity
title: Steam runs too fast
severity: warning
for: [steam pipe, steam riser]
parameters:
  limit: {default: 30 m/s, meaning: Limit for saturated steam}
  low_pressure: {default: 0 bara, meaning: "Up to this pressure, saturated steam must also keep to the next limit"}
  low_pressure_limit: {default: 30 m/s, meaning: Limit for saturated steam at low pressure}
  error_limit: {default: 50 m/s, meaning: Above this it is an error}
  superheated_limit: {default: 60 m/s, meaning: Limit for superheated steam}
  superheated_error_limit: {default: 100 m/s, meaning: Above this it is an error}
  superheat: {default: 10 K, meaning: Steam with more than this counts as superheated}
let:
  superheated: default(superheat_k, 0) > superheat
  is_low_pressure: default(p_in_bara <= low_pressure, false)
  velocity_limit_m_s: >-
    superheated_limit if superheated else min(limit, low_pressure_limit) if is_low_pressure else limit
  choice: >-
    first(size for size in pipe_sizes(bore_mm * min(1, 0.9 * sqrt(velocity_m_s / velocity_limit_m_s)))
    if size.velocity_m_s <= velocity_limit_m_s)
require: velocity_m_s <= velocity_limit_m_s
idle_if: velocity_m_s == 0
labels:
  superheat: Superheat threshold
  is_low_pressure: Low pressure
  low_pressure: Low-pressure threshold
  limit: Saturated limit
error_if: velocity_m_s > (superheated_error_limit if superheated else error_limit)
share: velocity_limit_m_s
field: [dn, bore]
message: >-
  carries {'superheated' if superheated else 'saturated'} steam at {velocity_m_s}; the limit is {velocity_limit_m_s}
suggestion:
  - when: in_ring
    text: Use {size_name(choice.dn)} or larger. A wider pipe draws more of the ring's flow, so check it again.
    enlarge: this
  - text: Use {size_name(choice.dn)}, in which it runs at {choice.velocity_m_s}.
    fix:
      dn: choice.dn
  - No standard size is large enough. Share the flow between parallel pipes.
why: >-
  Saturated steam carries droplets, which at speed erode bends and valves and turn any puddle into a slug. Superheated
  steam is dry, so only noise and pressure drop limit it.
source: steamcheck default; published limits for saturated steam differ by a factor of two
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 7 barg}
      P: {type: pipe, from: B, dn: 50, length: 5 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 1200 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 7 barg}
      P: {type: pipe, from: B, dn: 65, length: 5 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 1200 kg/h, condenses: false}

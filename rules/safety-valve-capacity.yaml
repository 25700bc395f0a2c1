id: safety-valve-capacity
title: Safety valve too small
severity: error
hazard: burst
for: safety_valve
when: relief_cause and not guards_nothing
let:
  # No valve upstream of it can fail, and all that is known of the supply is that it stays below the setting.
  guards_nothing: >-
    not given(relief_load_kg_h) and not upstream('regulator', past_closed=true)
    and all(default(b.max_pressure_bara, b.pressure_bara) <= set_pressure_bara
    for b in nearby('boiler', through='steam pipework', past_closed=true))
  needed_kg_h: round_up(relief_load_kg_h - relief_capacity_kg_h + capacity_kg_h)
  needed_mm2: round_up(area_mm2 * (relief_load_kg_h - relief_capacity_kg_h + capacity_kg_h) / capacity_kg_h)
require: relief_capacity_kg_h >= relief_load_kg_h
field: [capacity, area]
consequence_of:
  safety-valve-inlet: this if lead_stop_valve == relief_cause else []
message:
  - when: relief_capacity_kg_h > capacity_kg_h
    text: >-
      relieves {relief_capacity_kg_h} together with the other safety valves, but {relief_cause} can deliver
      {relief_load_kg_h}
  - relieves {relief_capacity_kg_h}, but {relief_cause} can deliver {relief_load_kg_h}
suggestion:
  - when: given(area_mm2) and capacity_kg_h > 0
    text: Fit a safety valve that passes at least {needed_kg_h} when set to {set_pressure_bara}.
    fix:
      area: needed_mm2
  - text: Fit a safety valve that passes at least {needed_kg_h} when set to {set_pressure_bara}.
    fix:
      capacity: needed_kg_h
why: >-
  A reducing valve that fails wide open passes far more than its consumers ever draw. If the safety valve passes less,
  the pressure goes on rising while it blows.
source: API 520 part 1, at 10 % overpressure; not verified against the standard
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        PRV: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
        SV: {type: safety_valve, from: PRV, set_pressure: 4 barg, capacity: 700 kg/h}
        U: {type: consumer, from: PRV, flow: 600 kg/h, condenses: false}
    - |
      # Enough for the second stage alone, but not for both.
      components:
        B: {type: boiler, pressure: 12 barg}
        PRV-1: {type: reducing_valve, from: B, kvs: 16, outlet_pressure: 4 barg}
        PRV-2: {type: reducing_valve, from: PRV-1, kvs: 25, outlet_pressure: 0.7 barg}
        SV: {type: safety_valve, from: PRV-2, set_pressure: 1 barg, capacity: 1800 kg/h}
        U: {type: consumer, from: PRV-2, flow: 900 kg/h, condenses: false}
    - |
      # Enough for the first stage, but not for the second from its working pressure.
      components:
        B: {type: boiler, pressure: 12 barg}
        PRV-1: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 4 barg}
        PRV-2: {type: reducing_valve, from: PRV-1, kvs: 63, outlet_pressure: 0.7 barg}
        SV: {type: safety_valve, from: PRV-2, set_pressure: 1 barg, capacity: 2000 kg/h}
        U: {type: consumer, from: PRV-2, flow: 900 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        PRV: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
        SV: {type: safety_valve, from: PRV, set_pressure: 4 barg, capacity: 1500 kg/h}
        U: {type: consumer, from: PRV, flow: 600 kg/h, condenses: false}
    - |
      # The second stage gets no more than the first passes.
      components:
        B: {type: boiler, pressure: 12 barg}
        PRV-1: {type: reducing_valve, from: B, kvs: 16, outlet_pressure: 4 barg}
        PRV-2: {type: reducing_valve, from: PRV-1, kvs: 25, outlet_pressure: 0.7 barg}
        SV: {type: safety_valve, from: PRV-2, set_pressure: 1 barg, capacity: 2800 kg/h}
        U: {type: consumer, from: PRV-2, flow: 900 kg/h, condenses: false}

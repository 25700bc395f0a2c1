id: return-velocity
title: Condensate line too small
severity: warning
for: [return pipe, return riser, pumped pipe, pumped riser, drain pipe, drain riser]
when: (not is_a('drain') or given(pumped_velocity_m_s)) and not default(leak_off, false)
parameters:
  limit: {default: 25 m/s, meaning: Limit for flash steam}
  pumped_limit: {default: 2 m/s, meaning: "Limit for pumped water, also in a suction line"}
  feed_limit: {default: 3 m/s, meaning: "Limit between a feed pump and its boiler, unless `pumped_limit` is higher"}
let:
  water_limit_m_s: >-
    max(feed_limit, pumped_limit) if downstream('boiler', through=['pipework', 'regulator'], past_closed=true)
    else pumped_limit
  water_m_s: default(pumped_velocity_m_s, 0)
  by_water: >-
    water_m_s > 0 and (velocity_m_s <= water_m_s or (water_m_s > water_limit_m_s and velocity_m_s <= limit))
  flashing: not by_water and default(flash_fraction, 0) > 0
  judged_m_s: water_m_s if by_water else velocity_m_s
  allowed_m_s: water_limit_m_s if by_water else limit
  choice: >-
    first(size for size in pipe_sizes(bore_mm * min(1, 0.9 * sqrt(judged_m_s / allowed_m_s)))
    if size.velocity_m_s <= (limit if default(flash_fraction, 0) > 0 else allowed_m_s)
    and water_m_s * (bore_mm / size.bore_mm) ** 2 <= water_limit_m_s)
  choked_traps: trap for trap in upstream('trap', through='return') if default(trap.held_back_by_line, false)
require: judged_m_s <= allowed_m_s
error_if: choked_traps
idle_if: velocity_m_s == 0
labels:
  water_m_s: Velocity of pumped water
  water_limit_m_s: Limit for water
  by_water: Pumped water decides
  judged_m_s: Velocity
  allowed_m_s: Velocity limit
  limit: Flashing limit
field: [dn, bore]
message:
  - when: choked_traps
    text: >-
      carries {'flash steam' if flashing else 'water'} at {judged_m_s}, against a limit of {allowed_m_s}; its back
      pressure keeps {choked_traps} from draining
  - carries {'flash steam' if flashing else 'water'} at {judged_m_s}; the limit is {allowed_m_s}
suggestion:
  - text: Use {size_name(choice.dn)}, in which it runs at {choice.velocity_m_s}.
    fix:
      dn: choice.dn
  - No standard size is large enough. Take the flash steam off in a flash vessel.
why: >-
  A few per cent of flash steam by mass fill nearly all of the pipe. A line sized for the water alone erodes, and puts
  back pressure on every trap that feeds it. Fast pumped water hammers when the pump stops.
source: steamcheck default; for boiler feed, Crane, Technical Paper 410 (2.4 to 4.6 m/s), as quoted on Eng-Tips
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 7 barg}
        HX: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: HX}
        RET: {type: pipe, from: T, dn: 40, length: 10 m, insulation: 30 mm}
        TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 9 barg, makeup: {flow: 3 t/h, temperature: 170 C}}
        P: {type: pump, from: TANK, flow: 8 m3/h}
        LINE: {type: pipe, from: P, dn: 50, length: 30 m, insulation: 30 mm}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 0 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        SUCTION: {type: pipe, from: TANK, dn: 25, length: 4 m, fall: 2 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 7 barg}
        HX: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: HX}
        RET: {type: pipe, from: T, dn: 65, length: 10 m, insulation: 30 mm}
        TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 9 barg, makeup: {flow: 3 t/h, temperature: 170 C}}
        P: {type: pump, from: TANK, flow: 8 m3/h}
        LINE: {type: pipe, from: P, dn: 50, length: 30 m, insulation: 30 mm}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 10 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        SUCTION: {type: pipe, from: TANK, dn: 50, length: 4 m, fall: 2 m}
        P: {type: pump, from: SUCTION, flow: 8 m3/h}

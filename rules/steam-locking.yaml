id: steam-locking
title: Steam can lock a trap
severity: warning
for: trap
when: not is_a(['pump_trap', 'out_of_service']) and any(user.condenses for user in upstream('consumer', through='pipework'))
parameters:
  limit: {default: 3 m, meaning: Most level pipe between a consumer and its trap}
  siphon: {default: 1 m, meaning: Most climb to a balanced-pressure trap on a cooling leg}
  cooling_leg: {default: 1 m, meaning: Least bare pipe that makes a cooling leg}
  least_fall: {default: "1:250", meaning: A pipe with less fall counts as level}
let:
  leg: upstream('conduit', through='pipework', every=true)
  climbs: pipe for pipe in leg if pipe.is_a('riser') or default(pipe.rise_slope, 0) > least_fall
  level_m: sum(pipe.length_m for pipe in leg if default(pipe.fall_slope, 0) < least_fall)
  # The makers' hook-up for a tilting pan: the bare leg soon condenses the steam that locks it.
  cooled: >-
    kind == 'balanced_pressure' and sum(pipe.length_m for pipe in climbs) <= siphon
    and sum(pipe.length_m for pipe in leg if pipe not in climbs and default(pipe.insulation_mm == 0, false)) >= cooling_leg
require: lock_release or ((not climbs or default(cooled, false)) and level_m <= limit)
requirement: Steam cannot be locked in the pipe between its consumer and it, by a climb or a long level run
labels:
  leg: Its drain leg
  climbs: Pipes that climb
  level_m: Level pipe
  cooled: It is a balanced-pressure trap on a cooling leg
  limit: Most level pipe allowed
  least_fall: Fall that counts as level
consequence_of:
  trap-differential: this if differential_bar <= 0 else []
message:
  - when: climbs
    text: stands above its consumer, at the top of {climbs}, where steam can lock it
  - follows {level_m} of level pipe, in which steam can lock it; the limit is {limit}
suggestion: >-
  Put it close to and below the consumer, or use a trap with a steam lock release. In the plant file, such a trap has
  `lock_release: true`.
why: >-
  When the last water has passed, steam fills the leg and shuts the trap. New condensate cannot reach it until that
  steam has condensed, so the consumer floods by turns.
source: >-
  steamcheck default; cooling leg: Spirax Sarco, The Steam and Condensate Loop, module 11.6
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        UP: {type: riser, from: H, dn: 25, height: 2 m}
        T: {type: trap, from: UP, kind: float}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        RUN: {type: pipe, from: H, dn: 25, length: 8 m, fall: level}
        T: {type: trap, from: RUN, kind: float}
    - |
      # The same with its leg lagged.
      components:
        B: {type: boiler, pressure: 1 barg}
        H: {type: consumer, from: B, flow: 50 kg/h}
        UP: {type: riser, from: H, dn: 15, height: 0.5 m}
        LEG: {type: pipe, from: UP, dn: 15, length: 1 m, insulation: 30 mm}
        T: {type: trap, from: LEG, kind: balanced_pressure}
    - |
      # The same with a plain float trap.
      components:
        B: {type: boiler, pressure: 1 barg}
        H: {type: consumer, from: B, flow: 50 kg/h}
        UP: {type: riser, from: H, dn: 15, height: 0.5 m}
        LEG: {type: pipe, from: UP, dn: 15, length: 1 m, insulation: none}
        T: {type: trap, from: LEG, kind: float}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        RUN: {type: pipe, from: H, dn: 25, length: 1 m, fall: 0.5 m}
        T: {type: trap, from: RUN, kind: float}
    - |
      # A drying cylinder with its siphon.
      components:
        B: {type: boiler, pressure: 8 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        UP: {type: riser, from: H, dn: 25, height: 0.8 m}
        T: {type: trap, from: UP, kind: float, lock_release: true}
    - |
      # A tilting canteen pan.
      components:
        B: {type: boiler, pressure: 1 barg}
        H: {type: consumer, from: B, flow: 50 kg/h}
        UP: {type: riser, from: H, dn: 15, height: 0.5 m}
        LEG: {type: pipe, from: UP, dn: 15, length: 1 m, insulation: none}
        T: {type: trap, from: LEG, kind: balanced_pressure}

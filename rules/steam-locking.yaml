id: steam-locking
title: Steam can lock a trap
severity: warning
for: trap
when: not is_a(['pump_trap', 'out_of_service']) and any(user.condenses for user in upstream('consumer', through='pipework'))
parameters:
  limit: {default: 3 m, meaning: Most level pipe between a consumer and its trap}
  least_fall: {default: "1:250", meaning: A pipe with less fall counts as level}
let:
  leg: upstream('conduit', through='pipework', every=true)
  climbs: pipe for pipe in leg if pipe.is_a('riser') or default(pipe.rise_slope, 0) > least_fall
  level_m: sum(pipe.length_m for pipe in leg if default(pipe.fall_slope, 0) < least_fall)
require: lock_release or (not climbs and level_m <= limit)
requirement: Its leg does not climb, and Level pipe ≤ Limit; or it has a steam lock release
labels:
  leg: Its drain leg
  climbs: Pipes that climb
  level_m: Level pipe
consequence_of:
  trap-differential: this if differential_bar <= 0 else []
message:
  - when: climbs
    text: stands above its consumer, at the top of {climbs}, where steam can lock it
  - follows {level_m} of level pipe, in which steam can lock it; the limit is {limit}
suggestion: "Put it close to and below the consumer, or use a trap with a steam lock release and write `lock_release: true`."
why: >-
  When the last water has passed, steam fills the leg and shuts the trap. New condensate cannot reach it until that
  steam has condensed, so the consumer floods by turns.
source: Our own default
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

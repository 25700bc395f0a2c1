id: vacuum-breaker-size
title: Vacuum breaker too small
severity: error
hazard: collapse
for: deaerator
when: breakers and not full_vacuum
let:
  late: b for b in breakers if b.opening_pressure_bar > allowable_vacuum_bar
  timely: b for b in breakers if b.opening_pressure_bar <= allowable_vacuum_bar
  kv_known: sum(default(b.kv, 0) for b in timely)
  # A breaker of unknown size does not matter if the others are enough.
  kv_fitted: kv_known if kv_known >= kv_required else sum(b.kv for b in timely)
require: kv_fitted >= kv_required and timely
requirement: Kv fitted ≥ Kv required, counting the breakers that open within the allowable vacuum
labels:
  timely: Breakers that open in time
  kv_known: Kv fitted
  kv_fitted: Kv fitted
message:
  - when: late
    text: >-
      needs vacuum breakers with a Kv of {kv_required}, and has {kv_fitted}; {late} would open only beyond the
      allowable vacuum of {allowable_vacuum_bar}
  - when: not timely
    text: has no vacuum breaker that opens within the allowable vacuum of {allowable_vacuum_bar}
  - >-
    needs vacuum breakers with a Kv of {kv_required} to admit {air_flow_m3_h} of air, and has {kv_fitted} in {breakers}
suggestion:
  - when: breaker_count == 1
    text: >-
      Fit a vacuum breaker with a Kv of at least {round_up(kv_required)}, such as {size_name(breaker_choice.dn)}, that
      opens at less than {allowable_vacuum_bar} of vacuum.
    add: {type: vacuum_breaker, count: breaker_count, with: {dn: breaker_choice.dn}}
  - text: >-
      Fit vacuum breakers with a Kv of at least {round_up(kv_required)} in all, such as {breaker_count} of
      {size_name(breaker_choice.dn)}, that open at less than {allowable_vacuum_bar} of vacuum.
    add: {type: vacuum_breaker, count: breaker_count, with: {dn: breaker_choice.dn}}
  - Fit one that opens at less than {allowable_vacuum_bar} of vacuum. In the plant file, give `makeup` to have it sized.
why: >-
  Air has to enter as fast as the cold make-up water condenses the steam, and with no more than the allowable vacuum
  to drive it. That takes a far larger valve than one would guess.
source: GESTRA Information A 2.4
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 0.5 barg}
      D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}
      VB: {type: vacuum_breaker, from: D, dn: 50}
  passes: |
    components:
      B: {type: boiler, pressure: 0.5 barg}
      D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}
      VB: {type: vacuum_breaker, from: D, dn: 100}

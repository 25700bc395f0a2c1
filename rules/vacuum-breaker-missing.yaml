id: vacuum-breaker-missing
title: Deaerator without a vacuum breaker
severity: error
hazard: collapse
for: deaerator
parameters:
  distance: {default: 3 m, meaning: Most pipe between the vessel and a breaker}
let:
  breakers: downstream('vacuum_breaker', through='pipework', within=distance)
  # The fewest breakers of one size that would do, here and in vacuum-breaker-size.
  breaker_count: ceil(kv_required / max(size.kv for size in breaker_sizes))
  breaker_choice: first(size for size in breaker_sizes if breaker_count * size.kv >= kv_required)
require: full_vacuum or breakers
requirement: A vessel that is not built for full vacuum has a vacuum breaker within the greatest distance
labels:
  breakers: Vacuum breakers
  distance: Greatest distance
share: [breakers, breaker_count, breaker_choice]
message: has no vacuum breaker, and is not rated for full vacuum
suggestion:
  - when: breaker_count == 1
    text: Fit a vacuum breaker with a Kv of at least {round_up(kv_required)}, such as {size_name(breaker_choice.dn)}.
    add: {type: vacuum_breaker, count: breaker_count, with: {dn: breaker_choice.dn}}
  - when: breaker_count > 1
    text: >-
      Fit vacuum breakers with a Kv of at least {round_up(kv_required)} in all, such as {breaker_count} of
      {size_name(breaker_choice.dn)}.
    add: {type: vacuum_breaker, count: breaker_count, with: {dn: breaker_choice.dn}}
  - Fit a vacuum breaker. In the plant file, give `makeup` to have it sized.
why: >-
  If the heating steam fails while cold make-up water runs on, the steam in the vessel condenses within seconds. A
  shell built for a small overpressure collapses under the vacuum.
source: GESTRA Information A 2.4
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 0.5 barg}
      D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}
  passes: |
    components:
      B: {type: boiler, pressure: 0.5 barg}
      D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}
      VB: {type: vacuum_breaker, from: D, dn: 100}

id: feed-check-valve
title: Feed line without a check valve
severity: warning
for: boiler
when: upstream('pump', through=['pipework', 'regulator'], past_closed=true)
let:
  unguarded: upstream('pump', through=['pipework', 'regulator'], stop='check_valve', past_closed=true)
require: not unguarded
requirement: A check valve stands between it and each of its feed pumps
labels: {unguarded: Pumps with no check valve}
message: has no check valve between it and {unguarded}
suggestion:
  text: Fit a check valve in the feed line, close to the boiler.
  add: {type: check_valve, place: upstream}
why: >-
  When the pump stops, the boiler's pressure drives its water back through the pump. The boiler loses its level, and
  the water flashes in the feed tank.
source: steamcheck default
examples:
  fails: |
    components:
      TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1000 kg/h, temperature: 70 C}}
      P: {type: pump, from: TANK, flow: 1500 kg/h}
      V: {type: isolation_valve, from: P, dn: 25}
      B: {type: boiler, from: V, pressure: 10 barg}
      U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}
  passes: |
    components:
      TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1000 kg/h, temperature: 70 C}}
      P: {type: pump, from: TANK, flow: 1500 kg/h}
      V: {type: check_valve, from: P, dn: 25}
      B: {type: boiler, from: V, pressure: 10 barg}
      U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}

id: feed-capacity
title: Boiler gets too little feed water
severity: error
hazard: burst
for: boiler
parameters:
  tolerance: {default: 5 %, meaning: Share by which the stated make-up and returns may fall short of the steam}
let:
  pumps_suffice: default(feed_pump_kg_h, feed_demand_kg_h) >= feed_demand_kg_h
  water_suffices: default(feed_supply_kg_h, feed_demand_kg_h) >= (1 - tolerance) * feed_demand_kg_h
require: pumps_suffice and water_suffices
requirement: The running pumps, and the water that reaches them, make up for the steam that is raised
labels: {pumps_suffice: The pumps suffice, water_suffices: The water suffices}
idle_if: feed_demand_kg_h == 0
value: feed_supply_kg_h if pumps_suffice and given(feed_supply_kg_h) else feed_pump_kg_h
limit: feed_demand_kg_h
message:
  - when: not pumps_suffice
    text: is on a feed main that must supply {feed_demand_kg_h}, but whose running pumps deliver {feed_pump_kg_h}
  - is on a feed main that must supply {feed_demand_kg_h}, but make-up and returns bring only {feed_supply_kg_h}
suggestion:
  - when: not pumps_suffice
    text: Provide more than {round_up(feed_demand_kg_h)} of feed water, from pumps that are not on standby.
  - Raise the make-up by {round_up(feed_demand_kg_h - feed_supply_kg_h)}.
why: >-
  A boiler that raises more steam than it gets water runs dry. If its low-water trip fails too, the furnace overheats
  and gives way.
source: >-
  Conservation of mass; tolerance: steamcheck default
examples:
  fails:
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 100 kg/h, temperature: 70 C}}
        P: {type: pump, from: TANK, flow: 150 kg/h}
        V: {type: check_valve, from: P, dn: 25}
        B: {type: boiler, from: V, pressure: 10 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 700 kg/h, temperature: 70 C}}
        P: {type: pump, from: TANK, flow: 1500 kg/h}
        V: {type: check_valve, from: P, dn: 25}
        B: {type: boiler, from: V, pressure: 10 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}
  passes: |
    components:
      TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 970 kg/h, temperature: 70 C}}
      P: {type: pump, from: TANK, flow: 1500 kg/h}
      V: {type: check_valve, from: P, dn: 25}
      B: {type: boiler, from: V, pressure: 10 barg}
      U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}

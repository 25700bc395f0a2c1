id: consumer-vacuum
title: Heat exchanger can pull a vacuum
severity: warning
for: consumer
when: condenses and not given(returned_kg_h) and control == 'modulating' and not downstream('pump_trap', through='pipework')
parameters:
  limit: {default: 100 C, meaning: A secondary outlet below this needs steam under vacuum at light load}
let:
  breakers: nearby('vacuum_breaker', through='pipework', stop='check_valve')
require: breakers or (given(secondary_outlet_c) and secondary_outlet_c >= limit)
requirement: A consumer that heats to less than the lowest outlet without vacuum has a vacuum breaker
labels:
  breakers: Vacuum breakers on its steam side
  limit: Lowest outlet without vacuum
  secondary_outlet_c: Secondary outlet temperature
message:
  - heats to only {secondary_outlet_c}, so at light load it is under vacuum, and it has no vacuum breaker
  - is modulated, so at light load it may be under vacuum, and it has no vacuum breaker
suggestion:
  text: >-
    Fit a vacuum breaker between the control valve and the exchanger{'.' if given(secondary_outlet_c) else
    '. In the plant file, give `secondary` if it heats to above boiling, or `control: on_off` if its pressure is steady.'}
  add: {type: vacuum_breaker}
why: >-
  To heat gently the control valve throttles until the steam is cooler than boiling water, and so below the
  atmosphere. The vacuum holds the condensate in the exchanger, where it hammers, corrodes or freezes. A pump-trap
  drains it all the same, and its closed loop must not take in air.
source: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 4.5 barg}
      CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 4 barg}
      HX: {type: consumer, from: CV, flow: 500 kg/h, secondary: {inlet: 10 C, outlet: 70 C}}
      T: {type: trap, from: HX}
  passes: |
    components:
      B: {type: boiler, pressure: 4.5 barg}
      CV: {type: control_valve, from: B, kvs: 25, outlet_pressure: 4 barg}
      HX: {type: consumer, from: CV, flow: 500 kg/h, secondary: {inlet: 10 C, outlet: 70 C}}
      VB: {type: vacuum_breaker, from: HX, dn: 15}
      T: {type: trap, from: HX}

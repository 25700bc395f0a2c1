id: valve-unprotected
title: No strainer upstream of a valve
severity: note
for: [control_valve, reducing_valve]
# Blowdown is meant to carry sludge away, so whether to strain it is left to the valve's maker.
when: service == 'steam' or not upstream('boiler', through='pipework', past_closed=true)
parameters:
  distance: {default: 10 m, meaning: Most pipe between the strainer and the valve}
  spool: {default: 1 m, meaning: So close to a protected valve it shares that one's strainer}
let:
  strainers: >-
    upstream('strainer', through='pipework', within=distance, past_closed=true)
    or (upstream('regulator', through='pipework', within=spool)
    and upstream('strainer', through=['pipework', 'regulator'], within=distance, past_closed=true))
require: strainers
requirement: A strainer stands within the greatest distance upstream of it
labels:
  strainers: Strainer upstream
  distance: Greatest distance
  spool: Longest spool between two valves
message: has no strainer in the {distance} upstream of it
suggestion:
  text: Fit a strainer just upstream of it, with the basket to the side so that it holds no water.
  add: {type: strainer, place: upstream}
why: Scale and rust from the pipe lodge between plug and seat, and the valve no longer shuts tight.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        CV: {type: control_valve, from: B, kvs: 6.3, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
    - |
      # The pipe between the two valves sheds scale of its own.
      components:
        B: {type: boiler, pressure: 6 barg}
        ST: {type: strainer, from: B, dn: 32}
        LIMIT: {type: control_valve, from: ST, kvs: 25}
        RUN: {type: pipe, from: LIMIT, dn: 32, length: 6 m}
        CV: {type: control_valve, from: RUN, kvs: 6.3, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        ST: {type: strainer, from: B, dn: 32}
        CV: {type: control_valve, from: ST, kvs: 6.3, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
    - |
      # One strainer serves a high-limit valve and the control valve next to it.
      components:
        B: {type: boiler, pressure: 6 barg}
        ST: {type: strainer, from: B, dn: 32}
        LIMIT: {type: control_valve, from: ST, kvs: 25}
        RUN: {type: pipe, from: LIMIT, dn: 32, length: 0.5 m}
        CV: {type: control_valve, from: RUN, kvs: 6.3, outlet_pressure: 5.4 barg}
        U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}

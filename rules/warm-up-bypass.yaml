id: warm-up-bypass
title: Large stop valve without a warm-up valve
severity: note
hazard: hammer
for: steam isolation_valve
when: dn >= min_dn and main_m > min_length
parameters:
  min_dn: {default: 150, meaning: Smaller valves can be opened slowly enough}
  min_length: {default: 30 m, meaning: A shorter main needs no slow warm-up}
  distance: {default: 5 m, meaning: Most pipe between the valve and its bypass}
let:
  main_m: >-
    sum(pipe.length_m for pipe in
    downstream('steam conduit', through='steam pipework', stop='isolation_valve', every=true, within=min_length))
  beyond: nearby('isolation_valve', side='outlet', through='steam', within=distance, past_closed=true)
  bypasses: >-
    valve for valve in nearby('isolation_valve', side='inlet', through='steam', within=distance, past_closed=true)
    if valve.dn < dn and valve in beyond
require: bypasses
requirement: A smaller valve bypasses it
labels:
  beyond: Valves at its outlet
  main_m: Main that it admits steam to
  bypasses: Smaller valves beside it
  distance: Greatest distance
message: admits steam to over {min_length} of main, and has no smaller valve beside it
suggestion: Fit a small globe valve across it, to warm the main through slowly.
why: >-
  A large valve passes far too much when it is barely open. A cold main then makes condensate faster than its traps can
  take it, and the steam drives that water along.
source: >-
  Inveno Engineering (warm-up valves from 3 in); DN150 and the length: steamcheck default
examples:
  fails:
    - |
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        V: {type: isolation_valve, from: B, dn: 200, kind: gate}
        MAIN: {type: pipe, from: V, dn: 200, length: 45 m}
        T: {type: trap, from: MAIN}
  passes:
    - |
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        V: {type: isolation_valve, from: B, dn: 200, kind: gate}
        WARM: {type: isolation_valve, from: B, dn: 25, state: closed}
        MAIN: {type: pipe, from: [V, WARM], dn: 200, length: 45 m}
        T: {type: trap, from: MAIN}

id: pipe-fall
title: Steam pipe has too little fall
severity: warning
for: steam pipe
when: length_m > min_length and not tracer_lead
parameters:
  limit: {default: "1:100", meaning: "Least fall with the flow. US practice is 1:240"}
  against_flow_limit: {default: "1:40", meaning: Least slope where the water has to run against the steam}
  creep: {default: 2 m/s, meaning: "In a ring, steam up to this speed does not hold back water that runs against it"}
  min_length: {default: 10 m, meaning: Pipes up to this length are not judged}
  lead_bore: {default: 28 mm, meaning: A pipe up to this bore that supplies only tracers needs no fall}
let:
  tracer_lead: >-
    bore_mm <= lead_bore and downstream('tracer', through='steam')
    and not downstream(['consumer', 'vessel', 'turbine'], through='steam')
  # Where the streams of a ring meet, the steam creeps one way or the other as the loads shift.
  climbs: fall_with_flow_slope < 0 and not (in_ring and default(fall_slope, 0) > 0 and default(velocity_m_s <= creep, false))
  steepness_slope: abs(fall_with_flow_slope)
require: steepness_slope >= (against_flow_limit if climbs else limit)
labels:
  limit: Least fall
  against_flow_limit: Least counter-slope
  steepness_slope: Slope
  climbs: Climbing
field: [fall, rise]
message:
  - when: climbs
    text: climbs at {steepness_slope} with the flow; for its water to run back it needs {against_flow_limit}
  - when: steepness_slope == 0
    text: is level; it needs a fall of {limit}
  - falls at only {steepness_slope}; it needs {limit}
suggestion:
  - when: climbs
    text: Make it climb at {against_flow_limit} or steeper, or lay it falling at {limit} with a drained riser.
  - Lay it with a fall of at least {limit} in the direction of the flow.
why: >-
  A pipe sags between its supports, and without enough fall each sag holds a puddle. Where the pipe climbs, the water
  has to run back against the steam, which takes a steeper slope.
source: >-
  BS 806, as reported in Spirax Sarco, The Steam and Condensate Loop, module 10.3; other limits: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:500}
        T: {type: trap, from: MAIN}
    - |
      # Steam runs up one side of a ring.
      components:
        B: {type: boiler, pressure: 8 barg}
        A: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        C: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        LINK: {type: pipe, from: A, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
        J: {type: junction, from: [LINK, C]}
        T: {type: trap, from: J}
        U: {type: consumer, from: A, flow: 3000 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN}
    - |
      # Steam creeps up one side of a ring.
      components:
        B: {type: boiler, pressure: 8 barg}
        A: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        C: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        LINK: {type: pipe, from: A, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
        J: {type: junction, from: [LINK, C]}
        T: {type: trap, from: J}
        U: {type: consumer, from: A, flow: 150 kg/h, condenses: false}

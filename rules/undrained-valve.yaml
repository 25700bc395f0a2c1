id: undrained-valve
title: Water gathers against a valve when it is shut
severity: warning
hazard: hammer
for: [steam isolation_valve, steam regulator]
parameters:
  limit: {default: 3 m, meaning: Most pipe that may drain against a shut valve}
  error_limit: {default: 10 m, meaning: Above this it is an error}
  lead_bore: {default: 28 mm, meaning: "A pipe up to this bore that supplies only tracers is a tracer lead"}
let:
  tracer_lead: >-
    downstream('tracer', through='steam') and not downstream(['consumer', 'vessel', 'turbine'], through='steam')
    and all(pipe.bore_mm <= lead_bore for pipe in nearby('steam conduit', through='steam', within=0))
  side: ('upstream' if held_side == 'inlet' else 'downstream')
require: held_length_m <= limit or tracer_lead
requirement: With it shut, no more pipe drains against it without a trap than is allowed for such a valve
labels:
  tracer_lead: It is in a tracer lead
  limit: Most pipe without a trap
  lead_bore: Widest tracer lead
error_if: held_length_m > error_limit
note_if: held_despite_drains_m <= limit
consequence_of:
  undrained-valve: >-
    upstream(['isolation_valve', 'regulator'], through='steam pipework', within=limit) if held_side == 'inlet'
    else downstream(['isolation_valve', 'regulator'], through='steam pipework', within=limit)
message:
  - when: held_despite_drains_m <= limit
    text: when shut, holds the water of {held_length_m} of pipe {side} of it, which only a manual drain lets out
  - when shut, holds the water of {held_length_m} of pipe {side} of it, with no working trap
suggestion:
  - when: held_despite_drains_m <= limit
    text: Have the drain blown clear before each opening, or fit a trap beside it.
  - when: held_side == 'inlet'
    text: Fit a drain pocket with a trap just upstream of it.
    add: {type: trap, place: inlet}
  - text: Fit a drain pocket with a trap just downstream of it.
    add: {type: trap}
why: >-
  Every valve is shut at some time. The pipe beside it stays under steam, so condensate gathers against the valve and
  cools. When it is opened, steam meets the cold water and collapses, and the slug can burst the valve. This is the
  layout of most fatal water hammers.
source: steamcheck default, after public reports of water hammer at stop valves
examples:
  fails:
    - |
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
        V: {type: isolation_valve, from: MAIN, dn: 80}
        U: {type: consumer, from: V, flow: 1000 kg/h, condenses: false}
    - |
      # The trap is on the wrong side.
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
        CV: {type: control_valve, from: MAIN}
        T: {type: trap, from: CV}
        U: {type: consumer, from: CV, flow: 1000 kg/h, condenses: false}
    - |
      # The riser drains back onto the valve.
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
        T: {type: trap, from: MAIN}
        V: {type: isolation_valve, from: MAIN, dn: 80}
        UP: {type: riser, from: V, dn: 80, height: 8 m}
        U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}
  passes:
    - |
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
        T: {type: trap, from: MAIN}
        V: {type: isolation_valve, from: MAIN, dn: 80}
        U: {type: consumer, from: V, flow: 1000 kg/h, condenses: false}
    - |
      # The water runs on past a valve at the head of a branch.
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m}
        V: {type: isolation_valve, from: MAIN, at: 20 m, dn: 50}
        U: {type: consumer, from: V, flow: 1000 kg/h, condenses: false}
        T: {type: trap, from: MAIN}
    - |
      # The steam drives the water through a tracer lead.
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        LEAD: {type: pipe, from: B, dn: 15, length: 12 m}
        V: {type: isolation_valve, from: LEAD, dn: 15}
        TR: {type: tracer, from: V, dn: 15, length: 30 m, heat_output: 60 W/m}
        T: {type: trap, from: TR}

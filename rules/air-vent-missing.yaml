id: air-vent-missing
title: No air vent at the end of a main
severity: note
for: steam pipe
when: not takers and live and length_m >= stub and bore_mm >= min_bore and not runs_on
parameters:
  stub: {default: 2 m, meaning: A shorter pipe is no main}
  min_bore: {default: 22 mm, meaning: A narrower pipe is no main}
  distance: {default: 5 m, meaning: Most pipe between the end and its air vent}
let:
  takers: >-
    downstream(['consumer', 'tracer', 'vessel', 'regulator'],
    side='outlet', through='steam', past_closed=true)
  runs_on: >-
    any(next.is_a(['boiler', 'regulator']) or next.length_m >= stub
    for next in nearby(['steam pipe', 'boiler', 'regulator'],
    side='outlet', through='steam', past_closed=true))
  # A balanced-pressure trap stands wide open when cold, so it is an air vent too.
  vents: >-
    nearby('air_vent', side='outlet', through='pipework', within=distance)
    or [trap for trap in nearby('trap', side='outlet', through='pipework', within=distance)
    if default(trap.kind == 'balanced_pressure', false) and not trap.is_a(['failed_closed', 'out_of_service'])]
require: vents
requirement: An air vent stands within the greatest distance of the main's end
labels:
  vents: Air vent at its end
  distance: Greatest distance
message: is the dead end of a main, and has no air vent
suggestion:
  text: Fit an automatic air vent on top of the pipe at its end.
  add: {type: air_vent}
why: >-
  At each start the steam pushes the air in the main downstream, to the end. Air that stays there slows the warm-up,
  and finds its way into the nearest consumers, where it blankets the heating surface.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN}
    - |
      # A bucket trap passes air only slowly.
      components:
        B: {type: boiler, pressure: 1 barg}
        MAIN: {type: pipe, from: B, dn: 50, length: 20 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN, kind: inverted_bucket}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 40 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN}
        AV: {type: air_vent, from: MAIN}
    - |
      # A balanced-pressure trap lets the air out.
      components:
        B: {type: boiler, pressure: 1 barg}
        MAIN: {type: pipe, from: B, dn: 50, length: 20 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN, kind: balanced_pressure}

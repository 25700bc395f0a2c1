id: drain-spacing
title: Too far between drains
severity: warning
for: [steam pipe, steam riser]
# One finding for a run, on the pipe in which it passes the limit. One downstream has one only if too long itself.
when: drain_run_before_m <= allowed_m or drain_run_m - drain_run_before_m > allowed_m
parameters:
  limit: {default: 50 m, meaning: Longest run without a drain}
  superheated_factor: {default: 2, meaning: Times that run in a line that stays superheated}
  superheat: {default: 10 K, meaning: Steam that leaves the pipe with more than this counts as superheated}
let:
  allowed_m: superheated_factor * limit if default(superheat_k, 0) > superheat else limit
require: drain_run_m <= allowed_m
labels:
  allowed_m: Longest run allowed
  superheat: Superheat threshold
field: length
message:
  - when: drain_run_before_m > 0
    text: >-
      lets condensate run {drain_run_m} without a drain, {drain_run_before_m} of that in the pipes upstream; the
      limit is {allowed_m}
  - lets condensate run {drain_run_m} without a drain; the limit is {allowed_m}
suggestion:
  text: Add a drain pocket with a trap at least every {allowed_m}.
  add: {type: trap, every: allowed_m}
why: >-
  Condensate gathers along the bottom of a main, and the steam whips it into waves. When one fills the bore, it
  travels at the speed of the steam until a bend or valve stops it.
source: >-
  Spirax Sarco, The Steam and Condensate Loop, module 10.3 (30 to 50 m); factor for superheat: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 8 barg}
      MAIN: {type: pipe, from: B, dn: 80, length: 80 m, insulation: 50 mm, fall: 1:100}
      T: {type: trap, from: MAIN}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 80 m, insulation: 50 mm, fall: 1:100}
        T-1: {type: trap, from: MAIN, at: 40 m}
        T-2: {type: trap, from: MAIN}
    - |
      # A riser drains to the trap at its foot, however tall it is.
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 8 barg}
        T: {type: trap, from: B}
        UP: {type: riser, from: B, dn: 80, height: 70 m}
        U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}

id: undrained-low-point
title: Water collects where there is no trap
severity: error
hazard: hammer
for: steam
parameters:
  stub: {default: 1.5 m, meaning: So little pipe makes too little water to matter}
  lead_bore: {default: 22 mm, meaning: "In a tracer's supply up to this bore, the steam drives the water uphill"}
let:
  tracer_lead: >-
    pools_at != 'dead end' and default(bore_mm <= lead_bore, false) and downstream('tracer', through='steam')
    and not downstream(['consumer', 'vessel'], through='steam')
  # The control valve of a consumer that draws nothing is shut, so the pipe between them is cold.
  shut_off: >-
    pools_at == 'dead end' and downstream('consumer', through='steam pipework')
    and first(upstream(['regulator', 'boiler', 'vessel'])).is_a('control_valve')
  blocked: first(trap for trap in mounted(['failed_closed', 'out_of_service']))
require: not pools_at or tracer_lead or pooled_run_m <= stub or default(shut_off, false)
requirement: No water pools there, or only that of a stub, or the pipe is a tracer's supply
labels:
  stub: Longest stub
  lead_bore: Widest tracer supply
  tracer_lead: It supplies only tracers, in a small bore
  shut_off: Its control valve is shut
message:
  - when: pooled_kg_h < 0.01 * pooled_warmup_kg_h
    text: ends at a {pools_at} with no working trap, where {pooled_warmup_kg_h} of condensate gathers at warm-up
  - ends at a {pools_at} with no working trap[, where {pooled_kg_h} of condensate gathers]
suggestion:
  - when: default(blocked.at_m >= length_m, true)
    text: Return {blocked} to service.
  - Fit a drain pocket with a trap at the {pools_at}.
why: >-
  Water that cannot leave builds up until the steam drives it on as a slug, or until a valve opens on it. This is the
  commonest cause of water hammer.
source: Spirax Sarco, The Steam and Condensate Loop, module 10.3; the length of a stub is our own default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 8 barg}
      MAIN: {type: pipe, from: B, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
      UP: {type: riser, from: MAIN, dn: 80, height: 4 m, insulation: 50 mm}
      U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      MAIN: {type: pipe, from: B, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
      T: {type: trap, from: MAIN}
      UP: {type: riser, from: MAIN, dn: 80, height: 4 m, insulation: 50 mm}
      U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}

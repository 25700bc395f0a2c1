id: undrained-low-point
title: Water collects where there is no trap
severity: error
hazard: hammer
for: steam
parameters:
  stub: {default: 1.5 m, meaning: So little pipe makes too little water to matter}
  valve_lead: {default: 3 m, meaning: So much pipe may drain against a closed stop valve}
  lead_bore: {default: 22 mm, meaning: "In a tracer's supply up to this bore, the steam drives the water uphill"}
  boiler_riser: {default: 3 m, meaning: A riser up to this height may stand on a boiler's outlet valve}
  flash_line: {default: 10 m, meaning: A flash line up to this length that falls to a check valve gets only a note}
let:
  tracer_lead: >-
    pools_at != 'dead end' and default(bore_mm <= lead_bore, false) and downstream('tracer', through='steam')
    and not downstream(['consumer', 'vessel', 'turbine'], through='steam')
  # The control valve of a consumer that draws nothing is shut, so the pipe between them is cold.
  shut_off: >-
    pools_at == 'dead end' and downstream('consumer', through='steam pipework')
    and first(upstream(['regulator', 'boiler', 'vessel'])).is_a('control_valve')
  on_a_boiler: >-
    pools_at != 'dead end' and pooled_run_m <= boiler_riser
    and upstream('boiler', through=['isolation_valve', 'check_valve', 'flange', 'junction'])
  # Its water lifts the check valve as soon as there is flash steam again.
  idle_flash_line: >-
    pooled_run_m <= flash_line and upstream('flash vessel', through='steam pipework')
    and nearby('check_valve', side='outlet', through='steam pipework', within=0)
  # `undrained-valve` allows as much while the valve is open.
  at_closed_valve: >-
    pools_at == 'dead end' and pooled_run_m <= valve_lead and any(valve.state == 'closed'
    for valve in nearby('isolation_valve', side='outlet', through='steam pipework', within=0, past_closed=true))
  blocked: first(trap for trap in mounted(['failed_closed', 'out_of_service']))
require: >-
  not pools_at or tracer_lead or pooled_run_m <= stub or default(shut_off, false) or on_a_boiler or at_closed_valve
note_if: pool_has_manual_drain or idle_flash_line
requirement: A place where the water of more than a short lead gathers has a working trap
labels:
  stub: Longest stub without a trap
  lead_bore: Widest tracer supply
  tracer_lead: It supplies only tracers, in a small bore
  on_a_boiler: It is a short riser on a boiler
  valve_lead: Longest lead to a valve
  at_closed_valve: It is a short lead to a closed valve
  shut_off: Its control valve is shut
  pooled_run_m: Pipe that drains to it
message:
  - when: pooled_kg_h < 0.01 * pooled_warmup_kg_h
    text: ends at a {pools_at} with no working trap, where {pooled_warmup_kg_h} of condensate gathers at warm-up
  - ends at a {pools_at} with no working trap[, where {pooled_kg_h} of condensate gathers]
suggestion:
  - when: pool_has_manual_drain
    text: Have the manual drain blown clear before steam is let through, or fit a trap beside it.
  - when: default(blocked.at_m >= length_m, true)
    text: Return {blocked} to service.
  - text: Fit a drain pocket with a trap at the {pools_at}.
    add: {type: trap, at: pooled_at_m}
why: >-
  Water that cannot leave builds up until the steam drives it on as a slug, or until a valve opens on it. This is the
  commonest cause of water hammer.
source: >-
  Spirax Sarco, The Steam and Condensate Loop, module 10.3; length of a stub: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
        UP: {type: riser, from: MAIN, dn: 80, height: 4 m, insulation: 50 mm}
        U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}
    - |
      # A longer lead to a user that is turned off.
      components:
        B: {type: boiler, pressure: 8 barg}
        LEAD: {type: pipe, from: B, dn: 25, length: 4 m, insulation: 50 mm, fall: 1:100}
        V: {type: isolation_valve, from: LEAD, dn: 25, state: closed}
        U: {type: consumer, from: V, flow: 0, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        MAIN: {type: pipe, from: B, dn: 80, length: 30 m, insulation: 50 mm, fall: 1:100}
        T: {type: trap, from: MAIN}
        UP: {type: riser, from: MAIN, dn: 80, height: 4 m, insulation: 50 mm}
        U: {type: consumer, from: UP, flow: 1000 kg/h, condenses: false}
    - |
      # A short lead to a user that is turned off.
      components:
        B: {type: boiler, pressure: 8 barg}
        LEAD: {type: pipe, from: B, dn: 25, length: 2.5 m, insulation: 50 mm, fall: 1:100}
        V: {type: isolation_valve, from: LEAD, dn: 25, state: closed}
        U: {type: consumer, from: V, flow: 0, condenses: false}

id: suck-back
title: Injector can suck liquid back
severity: warning
hazard: hammer
for: consumer
when: injects
let:
  air_inlets: upstream('vacuum_breaker', through='pipework', stop='isolation_valve')
  unguarded: upstream(['isolation_valve', 'regulator', 'boiler', 'vessel'], through='pipework', stop='check_valve')
require: air_inlets or not unguarded
requirement: A check valve or a vacuum breaker stands downstream of its last valve
labels: {air_inlets: Vacuum breakers, unguarded: Valves with no check valve downstream}
field: injects
message: injects steam under water, and has no check valve or vacuum breaker downstream of {first(unguarded)}
suggestion:
  text: Fit a vacuum breaker or a check valve between {first(unguarded)} and the injector.
  add: {type: vacuum_breaker, place: inlet}
why: >-
  When the valve shuts, the steam downstream of it condenses and draws the tank's contents up the pipe. They foul the
  valve and the steam line, and hammer when the steam returns.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, injects: true}
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, injects: true}
        VB: {type: vacuum_breaker, dn: 20, from: P}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, injects: true}
        VB: {type: vacuum_breaker, dn: 20, from: V}
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        CV: {type: control_valve, from: B}
        NRV: {type: check_valve, from: CV, dn: 40}
        U: {type: consumer, from: NRV, flow: 150 kg/h, injects: true}

id: shutdown-vacuum
title: Vacuum on shutdown
severity: error
hazard: collapse
for: [consumer, receiver, flash vessel, boiler]
when: >-
  open_tanks if is_a('boiler') else
  given(allowable_vacuum_bar) and not full_vacuum and (is_a('consumer') or (vacuum_stated and not vented))
let:
  open_tanks: any(tank.open_to_air for tank in upstream('vessel', through=['pipework', 'regulator', 'pump']))
  vented: >-
    open_to_air or (downstream(['vent pipe', 'vent riser'], through='vent pipework') and
    not downstream(['vent isolation_valve', 'vent check_valve', 'vent regulator'], through='vent pipework'))
  # Air passes a check valve only in the direction of flow.
  at_inlet: upstream('vacuum_breaker', through='pipework', stop='isolation_valve')
  at_outlet: downstream('vacuum_breaker', through='pipework', stop=['isolation_valve', 'check_valve'])
  isolated: first(nearby('vacuum_breaker', through=['pipework', 'regulator'], past_closed=true))
require: >-
  at_outlet if is_a('boiler') else
  any(b.opening_pressure_bar <= allowable_vacuum_bar for b in at_inlet) or
  any(b.opening_pressure_bar <= allowable_vacuum_bar for b in at_outlet)
requirement: It has a vacuum breaker that opens in time, and that no valve can shut off from it
labels:
  open_tanks: It is fed from an open tank
  vented: It has an open vent
  at_inlet: Vacuum breakers at its inlet
  at_outlet: Vacuum breakers at its outlet
  isolated: Nearest breaker
note_if: is_a('boiler')
field: allowable_vacuum
message:
  - when: is_a('boiler')
    text: has no vacuum breaker, so as it cools it can draw itself full of water from its open feed tank
  - when: at_inlet or at_outlet
    text: bears a vacuum of only {allowable_vacuum_bar}, and its vacuum breaker opens beyond that
  - bears a vacuum of only {allowable_vacuum_bar}, and a valve can shut it off from {isolated}
  - bears a vacuum of only {allowable_vacuum_bar}, and has no vacuum breaker
suggestion:
  - when: is_a('boiler')
    text: Fit a vacuum breaker on its shell.
    add: {type: vacuum_breaker}
  - text: Fit a vacuum breaker on it, with no valve between, that opens at less than {allowable_vacuum_bar} of vacuum.
    add: {type: vacuum_breaker}
why: >-
  Steam that is shut in condenses as it cools, and leaves an almost full vacuum. A thin shell collapses under it, and
  a boiler floods.
source: The component's stated allowable vacuum; IAPWS-IF97 (water boils at 23 mbar absolute at 20 °C)
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, allowable_vacuum: 200 mbar}
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, allowable_vacuum: 200 mbar}
        VB: {type: vacuum_breaker, dn: 20, from: P}
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, allowable_vacuum: 200 mbar}
        VB: {type: vacuum_breaker, dn: 20, from: U, opening_pressure: 300 mbar}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h}
        T: {type: trap, from: U}
        TANK: {type: vessel, from: T, pressure: 0 barg, kind: receiver, vent_dn: none, allowable_vacuum: 200 mbar}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1000 kg/h, temperature: 70 C}}
        P: {type: pump, from: TANK, flow: 1500 kg/h}
        V: {type: check_valve, from: P, dn: 25}
        B: {type: boiler, from: V, pressure: 10 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        P: {type: pipe, from: B, dn: 40, length: 5 m}
        V: {type: isolation_valve, from: P, dn: 40}
        U: {type: consumer, from: V, flow: 150 kg/h, allowable_vacuum: 200 mbar}
        VB: {type: vacuum_breaker, dn: 20, from: U}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1000 kg/h, temperature: 70 C}}
        P: {type: pump, from: TANK, flow: 1500 kg/h}
        V: {type: check_valve, from: P, dn: 25}
        B: {type: boiler, from: V, pressure: 10 barg}
        U: {type: consumer, from: B, flow: 1000 kg/h, condenses: false}
        VB: {type: vacuum_breaker, from: B, dn: 15}

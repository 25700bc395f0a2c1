id: live-steam-to-vessel
title: Live steam blows into a vessel
severity: error
hazard: burst
for: vessel
when: given(steam_inlet_bara) and upstream('boiler', through=['steam pipework', 'regulator'])
parameters:
  margin_bar: {default: 0.1 bar, meaning: Excess over the vessel's pressure that counts as none}
  ratio: {default: 1.5, meaning: "Most that unregulated heating steam may be of its pressure, absolute"}
let:
  unregulated: upstream('boiler', through='steam pipework')
  is_heated: given(steam_kg_h)
  regulated: not upstream('boiler', through=['steam pipework', 'reducing_valve'])
require: >-
  (not unregulated or steam_inlet_bara <= ratio * pressure_bara) if is_heated else
  (steam_inlet_bara <= pressure_bara + margin_bar or
  (kind == 'receiver' and regulated and not_covered('give the `temperature` that its steam heats it to')))
requirement: Steam arrives at about the pressure of the vessel, or through a regulating valve
labels:
  unregulated: Boilers with no regulator between
  is_heated: It is a deaerator or a heated tank
  regulated: A control valve lets its steam in
  pressure_bara: Vessel pressure
  ratio: Greatest pressure ratio
value: steam_inlet_bara
limit: pressure_bara
field: from
message: is to hold {pressure_bara}, but an open path joins it to steam at {steam_inlet_bara}
suggestion:
  - when: is_heated
    text: Supply it through a control or reducing valve, and keep any bypass closed.
  - Put a trap in a drain, close a blowdown or bypass valve, or reduce the steam to {pressure_bara} or less.
why: >-
  Steam blows through for as long as the pressures differ, and only the pipework limits it. The vessel cannot hold its
  stated pressure, and that steam is in none of the flows of this run.
source: >-
  Conservation of momentum; margin and ratio: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        V: {from: B, type: isolation_valve, dn: 25}
        D: {type: vessel, kind: flash, from: V, pressure: 0.5 barg}
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        V: {from: B, type: reducing_valve, outlet_pressure: 3 barg}
        D: {type: vessel, kind: receiver, from: V, pressure: 0.5 barg}
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        V: {from: B, type: isolation_valve, dn: 25}
        D: {type: vessel, kind: deaerator, from: V, pressure: 0.5 barg, makeup: {flow: 1 t/h, temperature: 10 C}}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        V: {from: B, type: reducing_valve, outlet_pressure: 0.5 barg}
        D: {type: vessel, kind: flash, from: V, pressure: 0.5 barg}
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        V: {from: B, type: control_valve}
        D: {type: vessel, kind: deaerator, from: V, pressure: 0.5 barg, makeup: {flow: 1 t/h, temperature: 10 C}}

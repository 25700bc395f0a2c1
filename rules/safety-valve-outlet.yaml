id: safety-valve-outlet
title: Safety valve's discharge is restricted
severity: error
hazard: burst
for: safety_valve
parameters:
  limit: {default: 10 %, meaning: "The highest back pressure, as a share of the setting, both gauge"}
let:
  setting_bar: set_pressure_bara - atmosphere_bara
  allowed_pressure_bara: atmosphere_bara + limit * setting_bar
  is_narrower: given(dn) and given(discharge_dn) and discharge_dn < dn
labels:
  setting_bar: Setting above the atmosphere
  is_narrower: The discharge is narrower than the valve
  limit: Share allowed
  allowed_pressure_bara: Back pressure allowed
  dn: Size of the valve, DN
  discharge_dn: Size of the discharge, DN
require: not discharge_stop_valve and not is_narrower and discharge_pressure_bara <= allowed_pressure_bara
requirement: Its discharge has no stop valve, is no narrower than the valve, and keeps within the back pressure allowed
message:
  - when: discharge_stop_valve
    text: has {discharge_stop_valve} in its discharge, and relieves nothing while that is shut
  - when: is_narrower
    text: is {size_name(dn)}, but discharges through {discharge_narrowest}, which is narrower
  - when: superimposed_pressure_bara > allowed_pressure_bara
    text: discharges into {superimposed_pressure_bara}, where its setting allows {allowed_pressure_bara}
  - >-
    has a back pressure of {discharge_pressure_bara} while all the valves on its discharge blow, where its setting
    allows {allowed_pressure_bara}
suggestion:
  - when: discharge_stop_valve
    text: Remove {discharge_stop_valve}.
  - when: superimposed_pressure_bara > allowed_pressure_bara
    text: >-
      Lead it to the open air, or fit a balanced valve. In the plant file, set `limit` to a balanced valve's own figure.
  - text: Make the discharge wider or shorter, beginning with {discharge_narrowest}, or give each valve its own.
    enlarge: part for part in downstream('pipework', through='pipework', every=true) if part.tag == discharge_narrowest
why: >-
  Back pressure acts on top of the disc. It delays the lift, cuts the flow and makes the valve chatter, so that the
  pressure goes on rising. A stop valve in the discharge will one day be found shut.
source: 46 CFR 56.50-25
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 80, length: 3 m}
        V: {type: isolation_valve, from: TAIL, dn: 80, kind: ball}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 50, length: 10 m}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        SV2: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: [SV, SV2], dn: 80, length: 10 m}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 300 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 32, length: 1 m}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 100, length: 3 m, fittings: {gate_valve: 1}}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 80, length: 10 m}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        SV2: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: [SV, SV2], dn: 125, length: 10 m}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
        TAIL: {type: pipe, from: SV, dn: 80, length: 3 m}
        DRAIN: {type: pipe, from: TAIL, at: 0.3 m, dn: 15, length: 2 m}

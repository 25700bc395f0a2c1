id: safety-valve-margin
title: Safety valve set too near the working pressure
severity: warning
hazard: burst
for: safety_valve
parameters:
  limit: {default: 90 %, meaning: "The highest working pressure, as a share of the setting, both gauge"}
let:
  setting_bar: set_pressure_bara - atmosphere_bara
  working_bar: operating_pressure_bara - atmosphere_bara
  share_fraction: working_bar / setting_bar
  highest_working_bara: atmosphere_bara + limit * setting_bar
  lowest_setting_bara: atmosphere_bara + working_bar / limit
labels:
  setting_bar: Setting above the atmosphere
  working_bar: Working pressure above the atmosphere
  limit: Share allowed
  highest_working_bara: Highest working pressure allowed
require: operating_pressure_bara <= highest_working_bara and operating_pressure_bara < set_pressure_bara
error_if: operating_pressure_bara >= set_pressure_bara
field: set_pressure
message:
  - when: operating_pressure_bara >= set_pressure_bara
    text: is set to {set_pressure_bara} but stands under {operating_pressure_bara}, so it blows in normal running
  - works at {operating_pressure_bara}, which is {share_fraction} of its setting of {set_pressure_bara}
suggestion: >-
  Lower the working pressure to {highest_working_bara} or less; or set the valve above {lowest_setting_bara}, if all
  that it protects is designed for that.
why: >-
  Near its setting the spring barely holds the disc down. The valve simmers, cuts its seat and does not reseat after it
  lifts, and a valve that leaks tends to get screwed down or gagged.
source: Kingston Valves (simmer begins at 80 to 90 % of the setting)
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 9.5 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
    - |
      components:
        B: {type: boiler, pressure: 10.5 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 9 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        SV: {type: safety_valve, from: B, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}

id: pump-trap-motive
title: Pump-trap lacks motive pressure
severity: error
for: pump_trap
when: not is_a('out_of_service')
parameters:
  margin: {default: 0.7 bar, meaning: By which the motive pressure must exceed the back pressure}
let:
  needed_bara: back_pressure_bara + margin
require: motive_pressure_bara >= needed_bara
labels:
  needed_bara: Motive pressure needed
field: [motive_pressure, back_pressure, lift]
message: is driven by {motive_pressure_bara}, but needs {needed_bara} to discharge against {back_pressure_bara}
suggestion: >-
  Drive it with at least {needed_bara}, or lower its lift or back pressure. In the plant file, give the new
  `motive_pressure`.
why: >-
  A pump-trap pushes its water out with steam or air. Unless that is well above the lift and the pressure in the
  return, it stays full, and what it drains floods.
source: Armstrong (0.7 to 1.0 bar above the back pressure), not verified against the original
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 1 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        PT: {type: trap, from: H, kind: pump_trap, lift: 6 m}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 1 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        PT: {type: trap, from: H, kind: pump_trap, lift: 6 m, motive_pressure: 3 barg}

id: trap-differential
title: Trap has no differential, or too much
severity: error
for: trap
when: not is_a(['out_of_service', 'pump_trap'])
require: differential_bar > 0 and (not given(max_differential_bar) or differential_bar <= max_differential_bar)
consequence_of:
  return-velocity: downstream('return conduit', through='return', every=true) if held_back_by_line else []
  flow-impossible: >-
    (this if given(obstacle) else downstream('closed', through='pipework')) if differential_bar <= 0 else []
field: [max_differential, back_pressure, lift]
message:
  - when: differential_bar > 0
    text: works against a differential of {differential_bar}, but is made for at most {max_differential_bar}
  - >-
    cannot discharge: once its line has flooded it has {back_pressure_bara + differential_bar} at its inlet, against
    a back pressure of {back_pressure_bara}
suggestion:
  - when: differential_bar > 0
    text: Fit a trap made for a differential of at least {round_up(differential_bar)}.
    fix:
      max_differential: round_up(differential_bar)
  - text: >-
      Bring the back pressure well below {back_pressure_bara + differential_bar}, with less lift or less pressure in
      the return, or fit a pump-trap.
    enlarge: downstream('return conduit', through='return', every=true)
    by: -differential_bar
why: >-
  Only a pressure difference moves water through a trap. A riser upstream of it is taken as full of water, as it
  becomes at the trap's limit. Above its maximum differential, a float or bucket can no longer pull the valve open.
source: GESTRA Information A 1.4, and the trap's stated maximum differential
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 1 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: HX, back_pressure: 0.5 barg, lift: 6 m}
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: HX, kind: float, max_differential: 4.5 bar}
  passes: |
    components:
      B: {type: boiler, pressure: 1 barg}
      HX: {type: consumer, from: B, flow: 100 kg/h}
      T: {type: trap, from: HX, back_pressure: 0.5 barg, lift: 2 m}

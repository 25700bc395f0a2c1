id: desuperheater-margin
title: Desuperheater has too little margin
severity: warning
hazard: hammer
for: desuperheater
when: spray_kg_h > 0
parameters:
  superheat: {default: 3 K, meaning: Least superheat that has to be left}
  spray_margin: {default: 0.5 bar, meaning: By which the spray water has to stand above the steam}
let:
  needed_bara: p_in_bara + spray_margin
require: superheat_k >= superheat and spray_pressure_bara >= needed_bara
labels:
  needed_bara: Spray pressure needed
  superheat: Least superheat
field: [temperature, spray_from]
message:
  - when: superheat_k < superheat
    text: leaves {superheat_k} of superheat; it needs {superheat} to control by
  - gets its spray at {spray_pressure_bara}, but needs {needed_bara} to atomise it
suggestion:
  - when: superheat_k < superheat
    text: Set it at least {superheat} above the saturation temperature of {saturation_c}.
  - Take its spray from a pump that delivers at least {needed_bara} here.
why: >-
  At saturation more water no longer lowers the temperature, so the controller opens until the main floods. Spray with
  too little pressure does not atomise, and runs along the pipe as water.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 10 barg, temperature: 300 C}
        DS: {type: desuperheater, from: B, temperature: 185 C, spray_temperature: 90 C}
        U: {type: consumer, from: DS, flow: 5 t/h, condenses: false}
    - |
      components:
        B: {type: boiler, pressure: 10 barg, temperature: 300 C}
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {temperature: 60 C}}
        P: {type: pump, from: TANK, head: 10.2 bar}
        DS: {type: desuperheater, from: B, temperature: 200 C, spray_from: P}
        U: {type: consumer, from: DS, flow: 5 t/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 10 barg, temperature: 300 C}
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {temperature: 60 C}}
        P: {type: pump, from: TANK, head: 14 bar}
        DS: {type: desuperheater, from: B, temperature: 200 C, spray_from: P}
        U: {type: consumer, from: DS, flow: 5 t/h, condenses: false}

id: trap-superheat
title: Too much superheat for a balanced-pressure trap
severity: warning
for: balanced_pressure trap
when: not is_a('out_of_service')
parameters:
  limit: {default: 70 K, meaning: Most superheat that its capsule bears}
require: superheat_k <= limit
labels:
  limit: Superheat limit
field: kind
message: sees {superheat_k} of superheat; its capsule bears about {limit}
suggestion: Fit a thermodynamic or bimetallic trap, or one whose maker allows this superheat.
why: >-
  The liquid in the capsule boils a little below water. Superheat raises the pressure inside it far above that of the
  steam, and the capsule deforms or bursts.
source: steamcheck default, after one maker's figure that is not verified against the original
examples:
  fails:
    - |
      defaults: {pipe: {insulation: 50 mm, fall: 1:100}, riser: {insulation: 50 mm}}
      components:
        B: {type: boiler, pressure: 10 barg, temperature: 320 C}
        MAIN: {type: pipe, from: B, dn: 80, length: 10 m}
        T: {type: trap, from: MAIN, kind: balanced_pressure}
        U: {type: consumer, from: MAIN, flow: 1000 kg/h, condenses: false}
  passes:
    - |
      # The heater has condensed the steam.
      components:
        B: {type: boiler, pressure: 10 barg, temperature: 320 C}
        H: {type: consumer, from: B, flow: 300 kg/h}
        T: {type: trap, from: H, kind: balanced_pressure}

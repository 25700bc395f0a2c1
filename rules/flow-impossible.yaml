id: flow-impossible
title: The demand cannot be met
severity: error
for: any
when: given(obstacle) or (is_a('consumer') and given(p_in_bara))
require: not given(obstacle)
requirement: The steam that is asked for can get through
field: [dn, bore]
message: "{obstacle}"
suggestion: "{remedy}"
why: >-
  No pipe or valve passes more than it does at the speed of sound, or loses more pressure than it is given. What lies
  downstream of this component has no figures until that is corrected; the rest of the plant is checked as usual.
source: Conservation of mass, momentum and energy
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 15, length: 50 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 2000 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 80, length: 50 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 2000 kg/h, condenses: false}

id: pump-head
title: Pump has too little head
severity: error
for: pump
when: not standby
require: rated_head_m >= head_required_m
field: [head, flow]
message: has a head of {rated_head_m}, but its line needs {head_required_m} at {flow_kg_h}
suggestion:
  - text: Fit a pump with a head of at least {round_up(head_required_m)} at this flow.
    fix:
      head: round_up(head_required_m)
why: >-
  A pump that cannot overcome the lift, the friction and the pressure at the end of its line delivers less than its
  flow, or nothing. The receiver overflows, or the boiler runs short of water.
source: Bernoulli's equation, and the pump's stated head
examples:
  fails:
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P: {type: pump, from: TANK, flow: 4 m3/h, head: 15 m}
        LINE: {type: pipe, from: P, dn: 40, length: 30 m, rise: 8 m}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 1 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P: {type: pump, from: TANK, flow: 4 m3/h, head: 1.5 bar}
        LINE: {type: pipe, from: P, dn: 40, length: 30 m, rise: 8 m}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 1 barg}
  passes:
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P: {type: pump, from: TANK, flow: 4 m3/h, head: 22 m}
        LINE: {type: pipe, from: P, dn: 40, length: 30 m, rise: 8 m}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 1 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P: {type: pump, from: TANK, flow: 4 m3/h, head: 5 m}
        LINE: {type: pipe, from: P, dn: 40, length: 30 m, fall: 8 m}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 1 barg}

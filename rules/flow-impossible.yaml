id: flow-impossible
title: The demand cannot be met
severity: error
for: any
when: given(obstacle) or (is_a('consumer') and given(p_in_bara))
require: not given(obstacle)
requirement: The line can pass the steam or water that is asked of it
field: [dn, bore]
consequence_of:
  feed-capacity: downstream('boiler', through=['pipework', 'regulator']) if is_a('pump') else []
message: "{obstacle}"
suggestion: "{remedy}"
why: >-
  No pipe or valve passes more than it does at the speed of sound, or loses more pressure than it is given. What lies
  downstream of this component has no figures until that is corrected; the rest of the plant is checked as usual.
  Water runs uphill or against pressure only with a pump, and not at all through a closed valve.
source: Conservation of mass, momentum and energy
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        P: {type: pipe, from: B, dn: 15, length: 50 m, insulation: 50 mm}
        U: {type: consumer, from: P, flow: 2000 kg/h, condenses: false}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        LINE: {type: pipe, from: TANK, dn: 50, length: 10 m, fall: 1:100}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 0.3 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P-1: {type: pump, from: TANK, flow: 4 m3/h, standby: true}
        P-2: {type: pump, from: TANK, flow: 4 m3/h, standby: true}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        P: {type: pipe, from: B, dn: 80, length: 50 m, insulation: 50 mm}
        U: {type: consumer, from: P, flow: 2000 kg/h, condenses: false}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        LINE: {type: pipe, from: TANK, dn: 50, length: 10 m, fall: 4 m}
        END: {type: vessel, kind: receiver, from: LINE, pressure: 0.3 barg}
    - |
      components:
        TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 3 t/h, temperature: 80 C}}
        P-1: {type: pump, from: TANK, flow: 4 m3/h, standby: true}
        P-2: {type: pump, from: TANK, flow: 4 m3/h}

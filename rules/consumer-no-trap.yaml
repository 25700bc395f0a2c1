id: consumer-no-trap
title: Consumer without a trap
severity: error
for: [consumer, tracer]
when: is_a('tracer') or (condenses and not given(returned_kg_h))
let:
  # What is shut down may have its drain shut too.
  idle: default(flow_kg_h, 0) == 0
  traps: downstream('trap', stop=['vessel', 'pump'], past_closed=idle)
  trapped: any(idle or not trap.is_a('out_of_service') for trap in traps)
  bypasses: >-
    valve for valve in downstream('open isolation_valve', through='pipework')
    if valve.downstream(['return pipe', 'vessel'], through='pipework')
    and not valve.downstream(['trap', 'air_vent', 'vacuum_breaker', 'safety_valve'],
    through='pipework', past_closed=true)
require: trapped and not bypasses
requirement: Its condensate reaches a trap in service, and no open valve bypasses that trap
labels:
  idle: Shut down
  traps: Traps downstream
  trapped: A trap is in service
  bypasses: Open bypasses
message:
  - when: trapped
    text: blows steam past its trap, through {bypasses}
  - when: traps
    text: condenses steam, but {traps} is out of service
  - condenses steam, but its condensate reaches no trap
suggestion:
  - when: trapped
    text: "Shut {bypasses}. In the plant file, write `state: closed`."
  - when: traps
    text: Return {traps} to service, or shut this steam off.
  - when: downstream('trap', stop=['vessel', 'pump'], past_closed=true)
    text: Open {first(downstream('closed isolation_valve'))}, which shuts it off from its trap.
  - when: is_a('tracer')
    text: Fit a trap at its end.
    add: {type: trap}
  - text: "Fit a trap at its outlet. In the plant file, write `condenses: false` if its steam is injected or blown off."
    add: {type: trap}
why: With an open outlet it blows live steam into the return, and with a shut one it fills with water and stops heating.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
    - |
      components:
        B: {type: boiler, pressure: 3 barg}
        HX: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: HX}
        BYPASS: {type: isolation_valve, from: HX, dn: 20}
        RET: {type: pipe, from: [T, BYPASS], dn: 25, length: 10 m}
  passes: |
    components:
      B: {type: boiler, pressure: 3 barg}
      HX: {type: consumer, from: B, flow: 100 kg/h}
      T: {type: trap, from: HX}

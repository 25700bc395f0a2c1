id: double-trapping
title: Traps in series
severity: warning
for: trap
when: not is_a('pump_trap') and feeding(['trap', 'return', 'pumped', 'vessel'])
let:
  # The pump of a closed loop passes steam, so it needs a trap after it.
  earlier: trap for trap in upstream('trap', through=['return', 'pumped']) if not trap.is_a('pump_trap')
require: not earlier
requirement: No other trap lies upstream of it without a vessel between
labels:
  earlier: Traps upstream
field: from
message: takes condensate that has already passed {earlier}, with no vessel between
suggestion: Remove this trap, or put a flash vessel or vented receiver upstream of it.
why: >-
  Flash steam from the first trap shuts the second, and the line between them rises towards the steam pressure. The
  first trap is left with no differential, and what it drains fills with water.
source: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      HX: {type: consumer, from: B, flow: 200 kg/h}
      T-1: {type: trap, from: HX}
      RET: {type: pipe, from: T-1, dn: 40, length: 5 m}
      T-2: {type: trap, from: RET}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 6 barg}
        HX: {type: consumer, from: B, flow: 200 kg/h}
        T-1: {type: trap, from: HX}
        FV: {type: vessel, kind: flash, from: T-1, pressure: 1 barg}
        T-2: {type: trap, from: FV}
    - |
      # A closed-loop pump with its trap.
      components:
        B: {type: boiler, pressure: 8 barg}
        H: {type: consumer, from: B, flow: 300 kg/h}
        P: {type: trap, kind: pump_trap, from: H}
        T: {type: trap, kind: float, from: P}

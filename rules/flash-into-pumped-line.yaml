id: flash-into-pumped-line
title: Trap discharges into a pumped line
severity: error
hazard: hammer
for: trap
when: not is_a(['pump_trap', 'out_of_service'])
let:
  pumped_line: downstream('pumped', through='return')
require: not pumped_line or p_in_bara <= back_pressure_bara
requirement: Condensate that flashes does not discharge into a pumped line
labels:
  pumped_line: Pumped line downstream
message: discharges flashing condensate into the pumped line {pumped_line}
suggestion: Lead it to the receiver upstream of the pump, or into a return line of its own.
why: >-
  A pumped line is full of cooler water. Flash steam that enters it collapses at once, and the water slams into
  the void.
source: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 8 barg}
      H-1: {type: consumer, from: B, flow: 500 kg/h}
      T-1: {type: trap, from: H-1}
      H-2: {type: consumer, from: B, flow: 100 kg/h}
      T-2: {type: trap, from: H-2}
      TANK: {type: vessel, kind: receiver, from: T-1, pressure: 0 barg}
      PUMP: {type: pump, from: TANK, flow: 2 m3/h}
      LINE: {type: pipe, from: [PUMP, T-2], dn: 40, length: 30 m}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      H-1: {type: consumer, from: B, flow: 500 kg/h}
      T-1: {type: trap, from: H-1}
      H-2: {type: consumer, from: B, flow: 100 kg/h}
      T-2: {type: trap, from: H-2}
      TANK: {type: vessel, kind: receiver, from: [T-1, T-2], pressure: 0 barg}
      PUMP: {type: pump, from: TANK, flow: 2 m3/h}
      LINE: {type: pipe, from: PUMP, dn: 40, length: 30 m}

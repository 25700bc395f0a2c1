id: group-trapping
title: One trap drains several consumers
severity: warning
for: trap
let:
  consumers: user for user in upstream(['consumer', 'tracer'], through='pipework') if default(user.condenses, true)
require: count(consumers) <= 1
requirement: It drains no more than one consumer
labels:
  consumers: Consumers that it drains
field: from
message: drains {consumers} together
suggestion: Give each its own trap, and join their lines downstream of the traps.
why: >-
  No two units have quite the same outlet pressure. Steam from the one with the lighter load reaches the trap first and
  shuts it, and the busier one fills with water.
source: TLV, Steam Theory, "Group Trapping"
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 3 barg}
      H-1: {type: consumer, from: B, flow: 100 kg/h}
      H-2: {type: consumer, from: B, flow: 100 kg/h}
      T: {type: trap, from: [H-1, H-2]}
  passes: |
    components:
      B: {type: boiler, pressure: 3 barg}
      H-1: {type: consumer, from: B, flow: 100 kg/h}
      H-2: {type: consumer, from: B, flow: 100 kg/h}
      T-1: {type: trap, from: H-1}
      T-2: {type: trap, from: H-2}

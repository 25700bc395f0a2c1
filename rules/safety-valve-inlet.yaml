id: safety-valve-inlet
title: Safety valve's lead is restricted
severity: error
hazard: burst
for: safety_valve
parameters:
  limit: {default: 3 %, meaning: "The most that the lead may lose, as a share of the set gauge pressure"}
let:
  setting_bar: set_pressure_bara - atmosphere_bara
  allowed_loss_bar: limit * setting_bar
  share_fraction: lead_loss_bar / setting_bar
labels:
  setting_bar: Setting above the atmosphere
  limit: Share allowed
require: not lead_stop_valve and lead_loss_bar <= allowed_loss_bar
requirement: Its lead has no stop valve, and loses no more than the allowed share of the setting
message:
  - when: lead_stop_valve
    text: can be shut off from what it protects by {lead_stop_valve}
  - when: lead_chokes
    text: cannot get its rated {capacity_kg_h}, because its lead chokes at {lead_bottleneck}
  - loses {lead_loss_bar} in its lead at the rated flow, which is {share_fraction} of its setting; the limit is {limit}
suggestion:
  - when: lead_stop_valve
    text: >-
      Remove {lead_stop_valve}. In the plant file, waive this finding and its consequences if that valve is locked open,
      or interlocked with a second safety valve.
  - text: Make {lead_bottleneck} wider or shorter, or mount the valve directly on what it protects.
    enlarge: part for part in upstream('pipework', through='pipework', every=true) if part.tag == lead_bottleneck
why: >-
  As the valve lifts, the loss in its lead lowers the pressure under the disc, so that it shuts and lifts again. Such
  chatter wrecks the seat and passes a fraction of the rated flow. A shut stop valve leaves no relief.
source: API 520 part 2 (3 %), as reported in the Valve Selection Handbook
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        LEAD: {type: riser, from: B, dn: 40, height: 3 m}
        SV: {type: safety_valve, from: LEAD, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        V: {type: isolation_valve, from: B, dn: 80, kind: gate}
        SV: {type: safety_valve, from: V, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        LEAD: {type: riser, from: B, dn: 80, height: 0.3 m, fittings: {gate_valve: 1}}
        SV: {type: safety_valve, from: LEAD, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}
        LEAD: {type: riser, from: B, dn: 50, height: 0.5 m}
        SV: {type: safety_valve, from: LEAD, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        V: {type: isolation_valve, from: B, dn: 50}
        MAIN: {type: pipe, from: V, dn: 50, length: 20 m}
        U: {type: consumer, from: MAIN, flow: 500 kg/h, condenses: false}
        LEAD: {type: riser, from: MAIN, dn: 50, height: 0.5 m}
        SV: {type: safety_valve, from: LEAD, set_pressure: 10 barg, capacity: 3000 kg/h, dn: 40}

id: turbine-wet-exhaust
title: Turbine exhaust too wet
severity: warning
for: turbine
parameters:
  limit: {default: 12 %, meaning: Most moisture in the exhaust}
let:
  moisture_fraction: 1 - dryness
require: moisture_fraction <= limit
labels:
  limit: Moisture limit
idle_if: flow_kg_h == 0
field: outlet_pressure
message: exhausts steam with {moisture_fraction} of moisture at {p_out_bara}; the limit is {limit}
suggestion: Raise the temperature of its steam or the pressure of its exhaust.
why: Droplets strike the last rows of blades at the speed of their tips. They wear the blades away, and cost efficiency.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 40 barg}
        TG: {type: turbine, from: B, outlet_pressure: 0.1 bara, efficiency: 75 %, flow: 10 t/h, condensate: {share: 0}}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 40 barg, temperature: 450 C}
        TG: {type: turbine, from: B, outlet_pressure: 0.1 bara, efficiency: 75 %, flow: 10 t/h, condensate: {share: 0}}

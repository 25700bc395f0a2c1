id: valve-unprotected
title: No strainer upstream of a valve
severity: note
for: [control_valve, reducing_valve]
parameters:
  distance: {default: 10 m, meaning: Most pipe between the strainer and the valve}
let:
  strainers: upstream('strainer', through='pipework', within=distance, past_closed=true)
require: strainers
requirement: A strainer stands within the distance upstream of it
labels:
  strainers: Strainers upstream
message: has no strainer in the {distance} upstream of it
suggestion: Fit a strainer just upstream of it, with the basket to the side so that it holds no water.
why: Scale and rust from the pipe lodge between plug and seat, and the valve no longer shuts tight.
source: Our own default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 6 barg}
      CV: {type: control_valve, from: B, kvs: 6.3, outlet_pressure: 5.4 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
  passes: |
    components:
      B: {type: boiler, pressure: 6 barg}
      ST: {type: strainer, from: B, dn: 32}
      CV: {type: control_valve, from: ST, kvs: 6.3, outlet_pressure: 5.4 barg}
      U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}

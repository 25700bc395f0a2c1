id: trap-back-pressure
title: Too much back pressure on a thermodynamic trap
severity: warning
for: trap
when: kind == 'thermodynamic' and not is_a('out_of_service') and (given(kind) or differential_bar > 0)
parameters:
  limit: {default: 80 %, meaning: "Share of the inlet pressure, both gauge. Some specifications say 50 %"}
let:
  highest_back_pressure_bara: atmosphere_bara + limit * (p_in_bara - atmosphere_bara)
require: back_pressure_bara <= highest_back_pressure_bara
labels:
  highest_back_pressure_bara: Highest back pressure allowed
  limit: Share allowed
consequence_of:
  trap-differential: this if differential_bar <= 0 else []
  return-velocity: >-
    downstream('return conduit', through='return', every=true)
    if back_pressure_bara - return_friction_bar <= highest_back_pressure_bara else []
field: [back_pressure, kind]
message: has a back pressure of {back_pressure_bara}, which is more than {limit} of the {p_in_bara} at its inlet
suggestion:
  text: Bring the back pressure below {highest_back_pressure_bara}, or fit a float or inverted-bucket trap.
  enlarge: downstream('return conduit', through='return', every=true)
  by: back_pressure_bara - highest_back_pressure_bara
why: >-
  Fast flash steam under its disc is what shuts a thermodynamic trap. Against a high back pressure too little flashes,
  so the disc stays up and live steam blows through.
source: Spirax Sarco, The Steam and Condensate Loop, module 11.4
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 4 barg}
      P: {type: pipe, from: B, dn: 50, length: 20 m, insulation: 50 mm}
      T: {type: trap, from: P, kind: thermodynamic, back_pressure: 3.5 barg}
  passes: |
    components:
      B: {type: boiler, pressure: 4 barg}
      P: {type: pipe, from: B, dn: 50, length: 20 m, insulation: 50 mm}
      T: {type: trap, from: P, kind: thermodynamic, back_pressure: 1.5 barg}

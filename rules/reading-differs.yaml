id: reading-differs
title: Reading differs from the model
severity: warning
for: any
when: has_readings
parameters:
  pressure_tolerance: {default: 5 %, meaning: Share of the model's absolute pressure by which a gauge may differ}
  least_pressure_tolerance_bar: {default: 0.2 bar, meaning: By so much it may always differ}
  temperature_tolerance_k: {default: 5 K, meaning: By how much a thermometer may differ}
  flow_tolerance: {default: 10 %, meaning: Share of the model's flow by which a meter may differ}
  least_flow_tolerance_kg_h: {default: 5 kg/h, meaning: By so much it may always differ}
  shared_error: {default: 70 %, meaning: Share of its error that another reading must show for both to have one cause}
let:
  pressure_band_bar: max(least_pressure_tolerance_bar, pressure_tolerance * model_pressure_bara)
  flow_band_kg_h: max(least_flow_tolerance_kg_h, flow_tolerance * model_flow_kg_h)
  pressure_agrees: not given(measured_pressure_bara) or abs(pressure_error_bar) <= pressure_band_bar
  temperature_agrees: >-
    not given(measured_temperature_c) or abs(temperature_error_k) <= temperature_tolerance_k or (temperature_error_k < 0
    and (is_a('bimetallic trap') or is_a('balanced_pressure trap')) and not_covered('a thermostatic trap holds its water
    back until it has cooled, which the model leaves out'))
  flow_agrees: not given(measured_flow_kg_h) or abs(flow_error_kg_h) <= flow_band_kg_h
  pressure_off: not default(pressure_agrees, true)
  temperature_off: not default(temperature_agrees, true)
  flow_off: not default(flow_agrees, true)
  follows_pressure: default(inlet_is_saturated, false) and abs(default(below_saturation_k, 0)) <= temperature_tolerance_k
  points_to_pressure: pressure_off or (temperature_off and follows_pressure)
  is_low: pressure_error_bar < 0 if pressure_off else temperature_error_k < 0
  on_steam: service == 'steam' or is_a('trap')
  is_shared: >-
    (not points_to_pressure or pressure_peer_share >= shared_error) and (not temperature_off or follows_pressure or
    temperature_peer_share >= shared_error) and (not flow_off or flow_peer_share >= shared_error)
  peer: pressure_peer if points_to_pressure else temperature_peer if temperature_off else flow_peer
require: pressure_agrees and temperature_agrees and flow_agrees
requirement: Each reading lies within its tolerance of the model
labels:
  pressure_band_bar: Tolerance on pressure
  flow_band_kg_h: Tolerance on flow
  pressure_agrees: Any pressure read agrees
  temperature_agrees: Any temperature read agrees
  flow_agrees: Any flow read agrees
  pressure_error_bar: Pressure read less model
  flow_error_kg_h: Flow read less model
  temperature_error_k: Temperature read less model
value: >-
  abs(pressure_error_bar) / pressure_band_bar if pressure_off else abs(temperature_error_k) / temperature_tolerance_k if
  temperature_off else abs(flow_error_kg_h) / flow_band_kg_h
limit: 1
field: measured
consequence_of:
  reading-differs: first(c for c in nearby('any', every=true) if c.tag == peer) if is_shared else []
message:
  - when: pressure_off
    text: >-
      reads {measured_pressure_bara} where the model has {model_pressure_bara}[, {measured_temperature_c} against
      {t_in_c}][, and {measured_flow_kg_h} against {model_flow_kg_h}]
  - when: temperature_off
    text: reads {measured_temperature_c} where the model has {t_in_c}[, and {measured_flow_kg_h} against {model_flow_kg_h}]
  - reads {measured_flow_kg_h} where the model has {model_flow_kg_h}
suggestion:
  - when: points_to_pressure and is_a('boiler')
    text: Check the gauge, and the boiler's pressure control. A boiler that is overloaded cannot hold its pressure.
  - when: is_a('trap') and temperature_off and not pressure_off and is_low
    text: Look for a trap that is blocked, air-bound or holding water back. Else check the thermometer.
  - when: points_to_pressure and on_steam and is_low
    text: >-
      Look for [{suspect_regulator} throttling or off its setting, ][a blocked screen in {suspect_strainer},
      ][{suspect_valve} part shut, ]{'' if given(suspect_strainer) or given(suspect_valve) else 'a blocked strainer or
      part-shut valve that is not drawn, '}{'' if pressure_off else 'air in the steam, '}or more flow than is stated, as
      from a leak or a blowing trap. Else check the gauge.
  - when: points_to_pressure and on_steam
    text: >-
      Look for [{suspect_regulator} off its setting or passing, an open bypass around it, ]a higher supply pressure, or
      less flow than is stated. Else check the gauge.
  - when: points_to_pressure and not is_low
    text: Look for a blowing trap, or a blocked strainer or part-shut valve downstream. Else check the gauge.
  - when: points_to_pressure
    text: >-
      Look for [a blocked screen in {suspect_strainer}, ][{suspect_valve} part shut, ]a worn pump, a leak, or less or
      cooler water than the model has. Else check the gauge.
  - when: temperature_off and is_low and default(inlet_is_saturated, false)
    text: >-
      It is colder than steam at the pressure read. Look for air in the steam, or for water standing at the sensor. Else
      check the thermometer.
  - when: temperature_off and is_low
    text: Look for wet or missing lagging upstream, water carried over, or less flow than is stated. Else check the thermometer.
  - when: temperature_off and on_steam
    text: Look for superheat from the boiler or from a reducing valve upstream. Else check the thermometer.
  - when: temperature_off
    text: Look for a blowing trap upstream, or less cold water than is stated. Else check the thermometer.
  - when: flow_error_kg_h > 0
    text: >-
      Look for a leak, a blowing trap, wet lagging or a load that is not stated. Else check the meter and its
      compensation for density.
  - >-
    Look for a load below what is stated, a blocked strainer or part-shut valve, an open bypass, or water lost on the
    way. Else check the meter and its range.
why: >-
  The model shows what the plant would do if it were as described. A reading that it cannot explain points to a fault
  that no drawing shows, or to a wrong description, on which the other checks then rest too. The finding's value is the
  difference as a multiple of its tolerance.
source: steamcheck default
examples:
  fails:
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        ST: {type: strainer, from: B, dn: 80, measured: {pressure: 8 barg}}
        U: {type: consumer, from: ST, flow: 800 kg/h, measured: {pressure: 6 barg}}
    - |
      components:
        B: {type: boiler, pressure: 8 barg}
        M: {type: meter, from: B, measured: {flow: 400 kg/h, case: night}}
        U: {type: consumer, from: M, flow: 800 kg/h}
      cases:
        night: {U: {flow: 100 kg/h}}
  passes: |
    components:
      B: {type: boiler, pressure: 8 barg}
      ST: {type: strainer, from: B, dn: 80}
      U: {type: consumer, from: ST, flow: 800 kg/h, measured: {pressure: 7.8 barg, temperature: 173 C, flow: 840 kg/h}}

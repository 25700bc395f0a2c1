# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Superheated header to a turbine
site: {warmup_time: 120 min}
defaults:
  pipe: {insulation: 150 mm, fall: 1:100, schedule: 80, rating: PN100}
components:
  B: {type: boiler, pressure: 40 barg, temperature: 400 C, max_pressure: 45 barg, capacity: 30 t/h}
  SV: {type: safety_valve, from: B, set_pressure: 45 barg, capacity: 32 t/h}
  NRV: {type: check_valve, from: B, dn: 150}
  V-1: {type: isolation_valve, from: NRV, dn: 150, kind: gate}
  BYP: {type: isolation_valve, from: NRV, dn: 25, state: closed}
  HDR: {type: pipe, from: [V-1, BYP], dn: 150, length: 160 m, fittings: {long_radius_elbow: 8}}
  T-1: {type: trap, from: HDR, at: 80 m, kind: bimetallic, capacity: 600 kg/h}
  T-2: {type: trap, from: HDR, kind: bimetallic, capacity: 600 kg/h}
  FB: {type: drain_valve, from: HDR, dn: 25}
  V-2: {type: isolation_valve, from: HDR, dn: 150, kind: gate}
  TURBINE: {type: consumer, from: V-2, flow: 26 t/h, condenses: false, min_pressure: 37 barg}
cases:
  low-load: {TURBINE: {flow: 5 t/h}}

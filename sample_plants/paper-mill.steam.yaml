# An invented mill, sized by general practice. Its capacities are no maker's data, and its readings are invented too.
# Three headers: 42 barg from the boiler, 10 barg for pulping and coating, and 3.5 barg for the paper machines.
steamcheck: 1
name: Paper mill
site: {hours_per_year: 8200, fuel_cost: 38 EUR/MWh, warmup_time: 120 min}
defaults:
  pipe: {insulation: 100 mm, fall: 1:100}
components:
  # The boiler and the high-pressure header
  B-1: {type: boiler, from: FEED-CK, pressure: 42 barg, temperature: 400 C, max_pressure: 48 barg, capacity: 60 t/h, efficiency: 88 %, blowdown: 2 %}
  SV-B: {type: safety_valve, from: B-1, set_pressure: 48 barg, capacity: 64 t/h}
  V-B: {type: isolation_valve, from: B-1, dn: 200, kind: gate}
  FT-1: {type: meter, from: V-B, dn: 200, k: 2, min_flow: 6 t/h, max_flow: 65 t/h, measured: {flow: 45.3 t/h}}
  HP: {type: pipe, from: FT-1, dn: 200, schedule: 80, rating: Class 600, length: 30 m, insulation: 160 mm}
  T-HP: {type: trap, from: HP, kind: bimetallic, capacity: 600 kg/h}

  # The medium-pressure header, let down and sprayed
  S-MP: {type: strainer, from: HP, dn: 100}
  PRV-MP: {type: reducing_valve, from: S-MP, kvs: 25, outlet_pressure: 10 barg}
  DS-MP: {type: desuperheater, from: PRV-MP, temperature: 200 C, spray_from: FEED}
  MP: {type: pipe, from: DS-MP, dn: 200, rating: Class 300, length: 45 m}
  SV-MP: {type: safety_valve, from: MP, at: 8 m, set_pressure: 12 barg, capacity: 18 t/h}
  T-MP: {type: trap, from: MP, kind: thermodynamic, capacity: 600 kg/h}
  PULP-CK: {type: check_valve, from: MP, dn: 150}
  PULPING: {type: consumer, from: PULP-CK, flow: 5 t/h, injects: true, design_pressure: 13 barg}
  COATER: {type: consumer, from: MP, flow: 4 t/h, min_pressure: 9 barg, design_pressure: 13 barg, condensate: {to: TANK, share: 85 %, temperature: 95 C}, measured: {pressure: 9.9 barg}}

  # The low-pressure header. The turbine holds it, and the valve beside it opens when the turbine is full or stopped.
  V-TG: {type: isolation_valve, from: HP, dn: 200, kind: gate}
  TG-1: {type: turbine, from: V-TG, outlet_pressure: 3.5 barg, efficiency: 74 %, generator_efficiency: 96 %, max_flow: 36 t/h}
  S-LP: {type: strainer, from: HP, dn: 200}
  PRV-LP: {type: reducing_valve, from: S-LP, kvs: 110, outlet_pressure: 3.4 barg}
  DS-LP: {type: desuperheater, from: [TG-1, PRV-LP], temperature: 160 C, spray_from: FEED, measured: {temperature: 191 C}}
  LP: {type: pipe, from: DS-LP, dn: 500, length: 48 m}
  SV-LP: {type: safety_valve, from: LP, at: 8 m, set_pressure: 5 barg, capacity: 110 t/h, note: Stands for a bank of valves}
  VENT: {type: surplus_valve, from: LP, at: 12 m, kvs: 400, inlet_pressure: 4 barg, note: Takes the steam of a machine at a sheet break}
  T-LP: {type: trap, from: LP, kind: float, capacity: 1500 kg/h}
  PM-1: {type: consumer, from: LP, flow: 20 t/h, min_pressure: 3 barg, design_pressure: 6 barg, condensate: {to: TANK, share: 85 %, temperature: 95 C}, measured: {pressure: 3.35 barg}}
  PM-2: {type: consumer, from: LP, flow: 14 t/h, min_pressure: 3 barg, design_pressure: 6 barg, condensate: {to: TANK, share: 85 %, temperature: 95 C}}
  YARD: {type: pipe, from: LP, dn: 100, length: 45 m, insulation: {thickness: 60 mm, material: cellular_glass}, buried: {depth: 1.2 m}}
  T-YARD: {type: trap, from: YARD, kind: float, capacity: 200 kg/h}
  WAREHOUSE: {type: consumer, from: YARD, flow: 1200 kg/h, design_pressure: 6 barg, condensate: {to: TANK, temperature: 80 C}}

  # Blowdown. Its flash steam helps to heat the deaerator.
  S-BD: {type: strainer, from: B-1, port: blowdown, dn: 25}
  BCV: {type: control_valve, from: S-BD}
  FV: {type: vessel, kind: flash, from: BCV, pressure: 0.5 barg, diameter: 400 mm, design_pressure: 6 barg, allowable_vacuum: full}
  SV-FV: {type: safety_valve, from: FV, set_pressure: 3 barg, capacity: 2 t/h}
  T-FV: {type: trap, from: FV, kind: float, capacity: 2500 kg/h}
  FLASH-CK: {type: check_valve, from: FV, port: vent, dn: 80}

  # Feed water
  TANK: {type: vessel, kind: receiver, from: [T-HP, T-MP, T-LP, T-YARD], pressure: 0 barg, vent_dn: 100, makeup: {temperature: 12 C}}
  P-C: {type: pump, from: TANK, head: 30 m}
  S-DA: {type: strainer, from: LP, dn: 150}
  PCV-DA: {type: reducing_valve, from: S-DA, kvs: 100, outlet_pressure: 0.4 barg}
  DA: {type: vessel, kind: deaerator, from: [P-C, PCV-DA, FLASH-CK, LEAK-OFF], pressure: 0.4 barg, design_pressure: 6 barg, allowable_vacuum: full, vent_loss: 0.1 %}
  SUCTION: {type: pipe, from: DA, dn: 150, length: 12 m, fall: 9 m, insulation: 50 mm}
  P-F: {type: pump, from: SUCTION, flow: 72 m3/h, head: 580 m, npsh_required: 4 m}
  LEAK-OFF: {type: pipe, from: P-F, dn: 65, schedule: 80, length: 15 m, rise: 10 m, insulation: 50 mm}
  FEED: {type: pipe, from: P-F, dn: 100, schedule: 80, length: 25 m, rise: 8 m, insulation: 50 mm}
  FEED-CK: {type: check_valve, from: FEED, dn: 100}
cases:
  one-machine: {PM-2: {flow: 0}, WAREHOUSE: {flow: 200 kg/h}}
  turbine-stopped: {V-TG: {state: closed}}

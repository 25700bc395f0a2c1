# A brewery as an auditor might find it: a plant that has grown for thirty years and works, after a fashion.
# brewery-corrected.steam.yaml is the same plant put right. The plant, its ratings and its costs are invented.
steamcheck: 1
name: Brewery, as found
report:
  client: Example brewery
  auditor: Example consultancy
  revision: A
  logo: pictures/logo.png
  introduction: >-
    This audit covers the boiler house, the brewhouse and the packaging hall, in production and during cleaning.
    The plant is an example, and its repair costs are example figures, not quotations.
  observations:
    - severity: warning
      component: V-WASH
      text: The gland leaks a wisp of steam, and the spindle is scored.
      remedy: Renew the spindle and repack the gland.
      cost: 250 EUR
      photographs: [pictures/gland.png]
site:
  ambient: 15 C
  warmup_time: 30 min
  hours_per_year: 6000
  steam_cost: 45 EUR/t
  co2_per_tonne: 160 kg/t
  repair_costs:  # example figures, each for one finding
    trap-failed: 350 EUR
    trap-capacity: 400 EUR
    undrained-low-point: 1200 EUR
    undrained-valve: 900 EUR
    safety-valve-capacity: 2400 EUR
    vacuum-breaker-size: 1500 EUR
defaults:
  pipe: {schedule: 40, rating: PN16, insulation: 50 mm}
  riser: {schedule: 40, rating: PN16, insulation: 50 mm}
  isolation_valve: {kind: globe, rating: PN16}
  strainer: {rating: PN16}
  trap: {condition: good}
components:
  # Boiler house
  B-1: {type: boiler, pressure: 6 barg, max_pressure: 8 barg, capacity: 4000 kg/h}
  SV-1: {type: safety_valve, from: B-1, set_pressure: 8 barg, capacity: 4400 kg/h}
  V-1: {type: isolation_valve, from: B-1, dn: 125}
  SEP-1: {type: separator, from: V-1, dn: 125}
  T-1: {type: trap, from: SEP-1, kind: float, capacity: 250 kg/h, orifice: 4 mm}
  MAIN: {type: pipe, from: SEP-1, dn: 125, length: 90 m, insulation: 80 mm, fall: 1:100, flange_pairs: 4, fittings: {elbow: 4}}
  T-2: {type: trap, from: MAIN, at: 45 m, kind: thermodynamic, capacity: 120 kg/h, orifice: 3 mm}
  T-3: {type: trap, from: MAIN, kind: thermodynamic, capacity: 220 kg/h, orifice: 3 mm, condition: failed_open}
  AV-1: {type: air_vent, from: MAIN}

  # Deaerator
  S-DA: {type: pipe, from: MAIN, at: 5 m, dn: 32, length: 8 m, fall: 1:100, insulation: none, repair_costs: {bare-pipe: 480 EUR}}
  T-4: {type: trap, from: S-DA, kind: thermodynamic, capacity: 100 kg/h, orifice: 3 mm}
  ST-DA: {type: strainer, from: S-DA, dn: 32}
  PRV-DA: {type: reducing_valve, from: ST-DA, model: KA, dn: 20, outlet_pressure: 0.2 barg}
  DA-1:
    type: vessel
    kind: deaerator
    from: [PRV-DA, FEED]
    pressure: 0.2 barg
    design_pressure: 0.5 barg
    allowable_vacuum: 50 mbar
    makeup: {flow: 900 kg/h, temperature: 10 C}
  SV-DA: {type: safety_valve, from: DA-1, set_pressure: 0.5 barg, capacity: 600 kg/h}
  VB-DA: {type: vacuum_breaker, from: DA-1, dn: 25}

  # Brewhouse, one floor up
  S-BH: {type: pipe, from: MAIN, at: 30 m, dn: 80, length: 14 m, fall: 1:100, fittings: {tee: 1, elbow: 2}}
  UP-BH: {type: riser, from: S-BH, dn: 80, height: 5 m}
  V-BH: {type: isolation_valve, from: UP-BH, dn: 80}
  ST-BH: {type: strainer, from: V-BH, dn: 80}
  PRV-BH: {type: reducing_valve, from: ST-BH, model: KB, dn: 50, outlet_pressure: 3.4 barg}
  LP-BH: {type: pipe, from: PRV-BH, dn: 80, length: 22 m, fall: 1:100, flange_pairs: 2}
  SV-BH: {type: safety_valve, from: LP-BH, at: 1 m, set_pressure: 4 barg, capacity: 2000 kg/h, note: Sized for the smaller valve that PRV-BH replaced}
  T-6: {type: trap, from: LP-BH, kind: float, capacity: 100 kg/h, orifice: 4 mm}
  AV-2: {type: air_vent, from: LP-BH}

  ST-MASH: {type: strainer, from: LP-BH, at: 8 m, dn: 65}
  CV-MASH: {type: control_valve, from: ST-MASH, model: KA, dn: 40, outlet_pressure: 3 barg}
  MASH:
    type: consumer
    from: CV-MASH
    note: Mash tun jacket
    duty: 300 kW
    min_pressure: 2.5 barg
    design_pressure: 4 barg
    secondary: {inlet: 52 C, outlet: 78 C}
  T-MASH: {type: trap, from: MASH, kind: float, capacity: 1400 kg/h, lift: 4 m, orifice: 6 mm}

  ST-WORT: {type: strainer, from: LP-BH, dn: 100}
  CV-WORT: {type: control_valve, from: ST-WORT, model: NS, dn: 65, outlet_pressure: 3 barg}
  WORT:
    type: consumer
    from: CV-WORT
    note: Wort kettle, internal calandria
    duty: 650 kW
    control: on_off
    min_pressure: 2.8 barg
    design_pressure: 4 barg
  D-WORT: {type: pipe, from: WORT, dn: 40, length: 7 m, fall: level}
  T-WORT: {type: trap, from: D-WORT, kind: float, capacity: [[1 bar, 1500 kg/h], [4 bar, 2900 kg/h]], orifice: 8 mm}

  # Packaging hall
  S-PK: {type: pipe, from: MAIN, dn: 65, length: 40 m, fall: 1:400, fittings: {elbow: 3}}
  T-7: {type: trap, from: S-PK, kind: thermodynamic, note: No nameplate}
  AV-3: {type: air_vent, from: S-PK}

  ST-CIP: {type: strainer, from: S-PK, at: 20 m, dn: 50}
  CV-CIP: {type: control_valve, from: ST-CIP, model: KA, dn: 32, outlet_pressure: 5.3 barg}
  CIP:
    type: consumer
    from: CV-CIP
    note: Caustic heater for cleaning in place
    duty: 250 kW
    design_pressure: 10 barg
    secondary: {inlet: 60 C, outlet: 85 C}
  T-CIP: {type: trap, from: CIP, kind: pump_trap, capacity: 1200 kg/h}

  V-WASH: {type: isolation_valve, from: S-PK, dn: 50}
  WASH: {type: consumer, from: V-WASH, note: Bottle washer, duty: 220 kW, min_pressure: 4 barg, design_pressure: 10 barg}
  T-WASH: {type: trap, from: WASH, kind: float, capacity: 1000 kg/h, orifice: 5 mm, condition: leaking}
  S-KEG: {type: pipe, from: S-PK, dn: 25, length: 12 m, fall: 1:100}
  V-KEG: {type: isolation_valve, from: S-KEG, dn: 25}
  KEG: {type: consumer, from: V-KEG, note: Keg sterilising, flow: 120 kg/h, condenses: false, design_pressure: 10 barg}

  # Condensate
  RET-BH: {type: pipe, from: [T-6, T-MASH, T-WORT], dn: 80, length: 35 m, insulation: 30 mm, fall: 1:100}
  RET-PK: {type: pipe, from: [T-3, T-7, T-CIP, T-WASH], dn: 50, length: 95 m, insulation: 30 mm, fall: 1:100}
  RET: {type: pipe, from: [RET-BH, RET-PK, T-1, T-2, T-4], dn: 100, length: 25 m, insulation: 30 mm, fall: 1:100}
  TANK: {type: vessel, from: RET, kind: receiver, pressure: 0 barg, design_pressure: 0.5 barg, vent_dn: 50}
  P-1: {type: pump, from: TANK, flow: 5 m3/h}
  FEED: {type: pipe, from: P-1, dn: 40, length: 15 m, rise: 6 m, insulation: 30 mm}
cases:
  cleaning:  # between brews
    MASH: {duty: 0 kW}
    WORT: {duty: 250 kW}
    CIP: {duty: 300 kW}
waivers:
  - rule: valve-critical-ratio
    component: PRV-DA
    reason: A deaerator's valve always runs critical; this one has a hardened trim and a diffuser.

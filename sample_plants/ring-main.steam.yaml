# An invented corrugated-board works with a ring main and flash recovery.
#
# Steam reaches the production hall by both sides of a 10 barg ring. The corrugator's condensate flashes at 1.5 barg,
# and that steam heats the starch kitchen and the hall, topped up through a reducing valve. Left in it for you to find:
#   - with the north side shut for repair, the south side runs too fast;
#   - the south side has too few drains;
#   - the flash vessel is too narrow;
#   - a drip trap was piped into the nearest return, which is the pumped one.
steamcheck: 1
name: Board works ring main

site:
  ambient: 15 C
  warmup_time: 45 min
  hours_per_year: 6000
  steam_cost: 48 EUR/t
  co2_per_tonne: 165 kg

defaults:
  pipe: {rating: PN40, insulation: 60 mm, fall: "1:100"}
  isolation_valve: {kind: gate, rating: PN40}
  strainer: {rating: PN40}

components:
  # Boiler house
  B-1:     {type: boiler, pressure: 10 barg, max_pressure: 11.5 barg, capacity: 6 t/h}
  V-1:     {type: isolation_valve, from: B-1, dn: 125, kind: globe}
  HEADER:  {type: pipe, from: V-1, dn: 150, length: 6 m, flange_pairs: 4}
  T-1:     {type: trap, from: HEADER, kind: float, capacity: 400 kg/h}

  # The ring. Both sides fall towards the hall, where they meet.
  V-N1:    {type: isolation_valve, from: HEADER, dn: 80}
  NORTH:   {type: pipe, from: V-N1, dn: 80, length: 90 m, flange_pairs: 4, fittings: {elbow: 6},
            drains: {every: 45 m, kind: thermodynamic, capacity: 180 kg/h, to: RET-DR}}
  V-N2:    {type: isolation_valve, from: NORTH, dn: 80}
  V-S1:    {type: isolation_valve, from: HEADER, dn: 80}
  SOUTH:   {type: pipe, from: V-S1, dn: 80, length: 110 m, flange_pairs: 4, fittings: {elbow: 8}}
  T-S1:    {type: trap, from: SOUTH, at: 40 m, kind: thermodynamic, capacity: 180 kg/h}
  T-S2:    {type: trap, from: SOUTH, kind: thermodynamic, capacity: 180 kg/h}
  V-S2:    {type: isolation_valve, from: SOUTH, dn: 80}
  HALL:    {type: pipe, from: [V-N2, V-S2], dn: 125, length: 18 m, flange_pairs: 2}
  T-H:     {type: trap, from: HALL, kind: thermodynamic, capacity: 180 kg/h}
  AV-H:    {type: air_vent, from: HALL}

  # Corrugator
  PREHEAT: {type: consumer, from: HALL, at: 4 m, flow: 900 kg/h, min_pressure: 8 barg, design_pressure: 16 barg}
  T-PH:    {type: trap, from: PREHEAT, kind: float, capacity: 2200 kg/h, rated_at: 6 bar}
  ROLLS:   {type: consumer, from: HALL, at: 9 m, flow: 1100 kg/h, min_pressure: 8 barg, design_pressure: 16 barg}
  T-RL:    {type: trap, from: ROLLS, kind: float, capacity: 2600 kg/h, rated_at: 6 bar}
  PLATES:  {type: consumer, from: HALL, at: 14 m, flow: 1500 kg/h, min_pressure: 8 barg, design_pressure: 16 barg}
  T-PL:    {type: trap, from: PLATES, kind: float, capacity: 3500 kg/h, rated_at: 6 bar}

  # Flash recovery
  RET-HP:  {type: pipe, from: [T-PH, T-RL, T-PL, T-H], dn: 80, length: 20 m, insulation: 40 mm}
  FV-1:    {type: vessel, kind: flash, from: RET-HP, pressure: 1.5 barg, diameter: 150 mm, design_pressure: 6 barg}
  T-FV:    {type: trap, from: FV-1, kind: float, capacity: 7500 kg/h}
  NRV-1:   {type: check_valve, from: FV-1, port: vent, dn: 80}
  SV-FV:   {type: safety_valve, from: FV-1, set_pressure: 3 barg, capacity: 1600 kg/h}

  # Low-pressure main, topped up from the ring
  V-LP:    {type: isolation_valve, from: HALL, dn: 40}
  ST-LP:   {type: strainer, from: V-LP, dn: 40}
  PRV-1:   {type: reducing_valve, from: ST-LP, kvs: 6.3, outlet_pressure: 1.4 barg}
  LP-MAIN: {type: pipe, from: [NRV-1, PRV-1], dn: 100, length: 35 m, rating: PN16, insulation: 50 mm}
  SV-LP:   {type: safety_valve, from: LP-MAIN, at: 2 m, set_pressure: 3 barg, capacity: 1600 kg/h}
  T-LP:    {type: trap, from: LP-MAIN, kind: float, capacity: 150 kg/h}
  STARCH:  {type: consumer, from: LP-MAIN, at: 15 m, duty: 150 kW, min_pressure: 1 barg, design_pressure: 4 barg}
  T-ST:    {type: trap, from: STARCH, kind: float, capacity: 700 kg/h}
  AIR-HTR: {type: consumer, from: LP-MAIN, duty: 280 kW, min_pressure: 1 barg, design_pressure: 6 barg}
  T-AH:    {type: trap, from: AIR-HTR, kind: float, capacity: 1200 kg/h}

  # Back to the boiler house
  RET-LP:  {type: pipe, from: [T-FV, T-LP, T-ST, T-AH], dn: 100, length: 25 m, insulation: 30 mm}
  RET-DR:  {type: pipe, from: T-S2, dn: 25, length: 50 m, insulation: 30 mm}
  TANK:    {type: vessel, kind: receiver, from: [RET-LP, RET-DR], pressure: 0 barg}
  P-1:     {type: pump, from: TANK, flow: 8 m3/h}
  PUMPED:  {type: pipe, from: [P-1, T-S1], dn: 50, length: 100 m, insulation: 30 mm}
  HOTWELL: {type: vessel, kind: receiver, from: [PUMPED, T-1], pressure: 0 barg}

cases:
  north shut:
    V-N1: {state: closed}
    V-N2: {state: closed}

waivers:
  - rule: valve-critical-ratio
    component: PRV-1
    reason: The valve has a low-noise trim made for critical flow.

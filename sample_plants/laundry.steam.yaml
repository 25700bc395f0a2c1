# An invented hospital laundry, in US units. Check it with `--units us`.
#
# The boiler's 125 psig goes straight to the flatwork ironer, and through a reducing station to the tunnel washer,
# the tumblers and the water heater. Left in it for you to find:
#   - the safety valve was sized for the load, not for the reducing valve failing open;
#   - the two tumblers share a trap;
#   - the water heater's trap lifts to an overhead return, and the heater has no vacuum breaker;
#   - the survey found a drip trap blowing, and a length of pipe left bare after a repair.
steamcheck: 1
name: Hospital laundry

site:
  ambient: 80 F
  atmosphere: 14.5 psia
  warmup_time: 30 min
  hours_per_year: 4200
  steam_cost: 24 USD/t
  co2_per_tonne: 160 kg

rules:
  pipe-fall: {limit: "1:240"}  # half an inch in ten feet

defaults:
  pipe: {schedule: 40, insulation: 2 in, fall: "1:200"}
  riser: {schedule: 40, insulation: 2 in}
  isolation_valve: {kind: gate, rating: Class 150}
  strainer: {rating: Class 150}
  trap: {condition: good}

components:
  # Boiler room and high-pressure main
  B-1:      {type: boiler, pressure: 125 psig, max_pressure: 150 psig, capacity: 6900 lb/h}
  V-101:    {type: isolation_valve, from: B-1, dn: 3 in, kind: globe}
  HP-MAIN:  {type: pipe, from: V-101, dn: 3 in, length: 220 ft, flange_pairs: 4, fittings: {elbow: 6}}
  T-101:    {type: trap, from: HP-MAIN, at: 110 ft, kind: inverted_bucket, capacity: 400 lb/h,
             orifice: 0.125 in, condition: failed_open}
  T-102:    {type: trap, from: HP-MAIN, kind: inverted_bucket, capacity: 400 lb/h}
  AV-101:   {type: air_vent, from: HP-MAIN}

  # Flatwork ironer
  HP-IRON:  {type: pipe, from: HP-MAIN, dn: 2 in, length: 30 ft, fittings: {elbow: 3}}
  T-103:    {type: trap, from: HP-IRON, kind: inverted_bucket, capacity: 400 lb/h}
  V-110:    {type: isolation_valve, from: HP-IRON, dn: 2 in}
  IRONER:   {type: consumer, from: V-110, flow: 1400 lb/h, min_pressure: 115 psig, design_pressure: 175 psig}
  T-110:    {type: trap, from: IRONER, kind: inverted_bucket, capacity: 3400 lb/h, max_differential: 150 psi}

  # Reducing station
  V-201:    {type: isolation_valve, from: HP-MAIN, dn: 3 in}
  ST-201:   {type: strainer, from: V-201, dn: 3 in}
  PRV-201:  {type: reducing_valve, from: ST-201, cv: 22, outlet_pressure: 70 psig}
  V-202:    {type: isolation_valve, from: PRV-201, dn: 4 in}
  BYPASS:   {type: isolation_valve, from: HP-MAIN, dn: 1 in, kind: globe, state: closed, kv: 10}
  LP-HDR:   {type: pipe, from: [V-202, BYPASS], dn: 4 in, length: 20 ft, flange_pairs: 2}
  SV-201:   {type: safety_valve, from: LP-HDR, at: 6 ft, set_pressure: 85 psig, capacity: 4300 lb/h}
  T-201:    {type: trap, from: LP-HDR, kind: float, capacity: 300 lb/h}

  # Low-pressure main
  LP-UP:    {type: riser, from: LP-HDR, dn: 4 in, height: 12 ft}
  LP-MAIN:  {type: pipe, from: LP-UP, dn: 3 in, length: 60 ft, fittings: {elbow: 2}}
  T-202:    {type: trap, from: LP-MAIN, kind: float, capacity: 300 lb/h}

  # Tunnel washer, heated by injection
  LP-WASH:  {type: pipe, from: LP-MAIN, at: 10 ft, dn: 2 in, length: 16 ft, insulation: none}
  T-203:    {type: trap, from: LP-WASH, kind: float, capacity: 300 lb/h}
  V-210:    {type: isolation_valve, from: LP-WASH, dn: 2 in}
  WASHER:   {type: consumer, from: V-210, flow: 1100 lb/h, condenses: false, min_pressure: 50 psig,
             design_pressure: 100 psig}

  # Tumblers
  LP-DRY:   {type: pipe, from: LP-MAIN, dn: 2 in, length: 25 ft, fittings: {elbow: 2}}
  TUMBLER-1: {type: consumer, from: LP-DRY, at: 12 ft, flow: 550 lb/h, min_pressure: 60 psig, design_pressure: 125 psig}
  TUMBLER-2: {type: consumer, from: LP-DRY, flow: 550 lb/h, min_pressure: 60 psig, design_pressure: 125 psig}
  T-220:    {type: trap, from: [TUMBLER-1, TUMBLER-2], kind: float, capacity: 2800 lb/h}

  # Water heater
  LP-HEAT:  {type: pipe, from: LP-MAIN, at: 40 ft, dn: 2 in, length: 14 ft}
  T-204:    {type: trap, from: LP-HEAT, kind: float, capacity: 300 lb/h}
  ST-230:   {type: strainer, from: LP-HEAT, dn: 2 in}
  TCV-230:  {type: control_valve, from: ST-230, cv: 20, outlet_pressure: 62 psig}
  HEATER:   {type: consumer, from: TCV-230, duty: 900000 Btu/h, secondary: {inlet: 55 F, outlet: 160 F},
             design_pressure: 150 psig}
  T-230:    {type: trap, from: HEATER, kind: float, capacity: 2600 lb/h, lift: 12 ft}

  # Condensate
  RET-HP:   {type: pipe, from: [T-101, T-102, T-103, T-110], dn: 2-1/2 in, length: 60 ft, insulation: 1 in}
  RET-LP:   {type: pipe, from: [T-201, T-202, T-203, T-204, T-220, T-230], dn: 2-1/2 in, length: 90 ft,
             insulation: 1 in}
  RECEIVER: {type: vessel, kind: receiver, from: [RET-HP, RET-LP], pressure: 0 psig}
  P-301:    {type: pump, from: RECEIVER, flow: 20 gpm}
  RET-PUMP: {type: pipe, from: P-301, dn: 1-1/2 in, length: 200 ft, insulation: 1 in, fittings: {elbow: 8}}

cases:
  finishing only:
    WASHER: {flow: 0 lb/h}
    HEATER: {duty: 0 Btu/h}

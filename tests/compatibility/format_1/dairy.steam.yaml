steamcheck: 1
name: Dairy
site: {ambient: 15 C, warmup_time: 30 min, hours_per_year: 6000, steam_cost: 45 EUR/t, co2_per_tonne: 180 kg}
report: {client: Example Dairy, revision: C}
include: areas/process.yaml
survey: survey.csv
defaults:
  pipe: {schedule: 40, rating: PN40, insulation: 60 mm, fall: 1:100}
components:
  B-1:  {type: boiler, pressure: 8 barg, max_pressure: 9.5 barg, capacity: 2 t/h}
  SV-1: {type: safety_valve, from: B-1, set_pressure: 9.5 barg, area: 600 mm2, kd: 0.7}
  V-1:  {type: stop_valve, from: B-1, dn: 65, kind: gate}
  MAIN: {type: pipe, from: V-1, dn: 65, length: 80 m, flange_pairs: 4, fittings: {elbow: 4}}
  T-1:  {type: trap, from: MAIN, at: 40 m, kind: TD, capacity: 200 kg/h}
  T-2:  {type: trap, from: MAIN, kind: thermodynamic, capacity: [[1 bar, 70 kg/h], [8 bar, 200 kg/h]]}
  AV-1: {type: air_vent, from: MAIN}
  RET:  {type: pipe, from: [T-1, T-2, T-3, T-4], dn: 80, length: 60 m}
  TANK: {type: vessel, from: RET, kind: receiver, pressure: 0 barg}
cases:
  night: {PAST: {duty: 60 kW}, CIP: {flow: 100 kg/h}}
rules:
  trap-capacity: {factor: 2.5}
waivers:
  - {rule: steam-velocity, component: BR-2, reason: Short spool}

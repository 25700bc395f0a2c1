# The worked example of Spirax Sarco, Calorie 85 (2018): 100 m of DN100 at 14 barg, warmed up in half an hour.
# It makes 161 kg/h of condensate while warming up and 18.3 kg/h when running. The article divides that equally
# among the traps; here each gets its own catchment, so the first also takes the valve's share.
# The traps and their capacities are ours.
steamcheck: 1
name: Steam main, 100 m
site: {ambient: 20 C, warmup_time: 30 min, heat_loss_method: table}
components:
  B-1: {type: boiler, pressure: 14 barg}
  V-1: {type: isolation_valve, from: B-1, dn: 100, rating: PN40}
  MAIN:
    type: pipe
    from: V-1
    dn: 100
    schedule: 40
    length: 100 m
    rating: PN40
    flange_pairs: 9
    insulation: 75 mm
    fall: 1:100
    drains: {every: 50 m, kind: thermodynamic, capacity: 180 kg/h}
  AV-1: {type: air_vent, from: MAIN}

components:
  ST-1: {type: strainer, from: MAIN, dn: 40}
  CV-1: {type: control_valve, from: ST-1, model: KA, dn: 32, outlet_pressure: 6.9 barg}
  PAST: {type: consumer, from: CV-1, duty: 300 kW, design_pressure: 10 barg, secondary: {inlet: 60 C, outlet: 105 C}}
  VB-1: {type: vacuum_breaker, from: PAST, dn: 15}
  T-3:  {type: trap, from: PAST, kind: float, capacity: 900 kg/h}
  BR-2: {type: pipe, from: MAIN, at: 40 m, dn: 1 in, length: 2 m, insulation: none, rules: {bare-pipe: note}}
  CIP:  {type: consumer, from: BR-2, flow: 350 kg/h, min_pressure: 5 barg, design_pressure: 10 barg}
  T-4:  {type: trap, from: CIP, kind: inverted_bucket, capacity: 1000 kg/h}

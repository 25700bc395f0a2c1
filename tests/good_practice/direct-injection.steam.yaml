# Follows general practice, and is not verified against a source. Sizes are invented, and the verdict that it is
# correct is model-labelled.
steamcheck: 1
name: Hot water tank heated by an injector
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B: {type: boiler, pressure: 7 barg}
  MAIN: {type: pipe, from: B, dn: 50, length: 25 m}
  T: {type: trap, from: MAIN, kind: thermodynamic, capacity: 200 kg/h}
  V: {type: isolation_valve, from: MAIN, dn: 50}
  S: {type: strainer, from: V, dn: 50}
  CV: {type: control_valve, from: S, kvs: 10, outlet_pressure: 5 barg}
  DOWN: {type: pipe, from: CV, dn: 50, length: 4 m, fall: 2.5 m}
  VB: {type: vacuum_breaker, from: DOWN, at: 0.3 m, dn: 15}
  INJ: {type: consumer, from: DOWN, flow: 550 kg/h, injects: true, condenses: false, min_pressure: 4.5 barg, control: modulating}
cases:
  holding: {INJ: {flow: 60 kg/h}}
  satisfied: {INJ: {flow: 0}}

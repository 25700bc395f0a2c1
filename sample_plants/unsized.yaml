# A first design with its sizes left to `steamcheck fix`. `check` refuses it until then, so it is not named
# *.steam.yaml, and a check of this folder passes it by.
steamcheck: 1
defaults:
  pipe: {insulation: 50 mm, fall: 1:100}
components:
  B-1:  {type: boiler, pressure: 8 barg}
  MAIN: {type: pipe, from: B-1, dn: auto, length: 45 m}
  T-1:  {type: trap, from: MAIN, kind: thermodynamic, capacity: auto}
  HX-1: {type: consumer, from: MAIN, duty: 600 kW, min_pressure: 7 barg}
  T-2:  {type: trap, from: HX-1, kind: float, capacity: auto}

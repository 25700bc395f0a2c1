# The pipe of MEASUR's insulation tests, bare, and the lines and the valve of the US DOE's steam tips.
steamcheck: 1
site: {ambient: 70 F}
defaults:
  pipe: {length: 100 ft, insulation: none, emissivity: 0.8}
components:
  B-1: {type: boiler, pressure: 4.622 bara}  # boils at 422.04 K
  MEASUR: {type: pipe, from: B-1, bore: 18.643 mm, wall: 3.378 mm, length: 1 m, ambient: 299.817 K, wind: 0.894 m/s}

  B-150: {type: boiler, pressure: 150 psig}
  ONE-INCH: {type: pipe, from: B-150, dn: 25}
  TWO-INCH: {type: pipe, from: B-150, dn: 50}
  B-15: {type: boiler, pressure: 15 psig}
  FOUR-INCH: {type: pipe, from: B-15, dn: 100}

  B-400: {type: boiler, pressure: 247.3 psia}  # boils at 400 °F
  BARE: {type: isolation_valve, from: B-400, dn: 150, insulation: none}
  COVERED: {type: isolation_valve, from: B-400, dn: 150, insulation: 1 in}

# MEASUR's site case 1H.Ex. Its deaerator is at the pressure of its results, 0.2047 MPa; its input reads 0.24747.
steamcheck: 1
components:
  BOILER: {type: boiler, from: PUMP, pressure: 11.36 bara, temperature: 514.2 K, efficiency: 85 %, blowdown: 2 %}
  PROCESS: {type: consumer, from: BOILER, flow: 22680 kg/h, condensate: {to: DEAERATOR, share: 50 %, temperature: 338.7 K}}
  DEAERATOR: {type: vessel, kind: deaerator, from: BOILER, pressure: 2.047 bara, vent_loss: 0.1 %, makeup: {temperature: 283.15 K}}
  PUMP: {type: pump, from: DEAERATOR}

# MEASUR's site case 2H.Ex.
steamcheck: 1
defaults:
  consumer: {condensate: {to: DEAERATOR, share: 50 %, temperature: 340 K}}
components:
  BOILER: {type: boiler, from: PUMP, pressure: 42 bara, temperature: 580 K, efficiency: 85 %, blowdown: 2 %}
  HIGH: {type: consumer, from: BOILER, flow: 22700 kg/h}
  TO-LOW: {type: turbine, from: BOILER, outlet_pressure: 2.4 bara, efficiency: 65 %, generator_efficiency: 100 %}
  LOW: {type: consumer, from: TO-LOW, flow: 91000 kg/h}
  DEAERATOR: {type: vessel, kind: deaerator, from: TO-LOW, pressure: 2 bara, vent_loss: 0.1 %, makeup: {temperature: 283.15 K}}
  PUMP: {type: pump, from: DEAERATOR}

# Single pieces of equipment, each with a supply of its own: MEASUR's unit tests, and Acker's desuperheater.
steamcheck: 1
components:
  # The deaerator only sets the feed water, which boils at its pressure.
  AUXILIARY: {type: boiler, pressure: 4 bara}
  FEED-TANK: {type: vessel, kind: deaerator, from: AUXILIARY, pressure: 3.631 bara, makeup: {temperature: 10 C}}
  FEED-PUMP: {type: pump, from: FEED-TANK}
  BOILER: {type: boiler, from: FEED-PUMP, pressure: 55.766 bara, efficiency: 72.4 %, blowdown: 3.7 %}
  LOAD: {type: consumer, from: BOILER, flow: 10864 kg/h, condenses: false}

  # MEASUR is given the feed water and finds the inflow, 35,929 kg/h. We are given the inflow.
  HEATING: {type: boiler, pressure: 4 bara, temperature: 528.65 K}
  DEAERATOR: {type: vessel, kind: deaerator, from: HEATING, pressure: 3.6 bara, vent_loss: 0.2 %, makeup: {flow: 35929 kg/h, temperature: 344.55 K}}

  THROTTLE: {type: boiler, pressure: 42.112 bara, temperature: 888 K}
  BY-FLOW: {type: turbine, from: THROTTLE, outlet_pressure: 34.781 bara, efficiency: 40.1 %, generator_efficiency: 94.2 %, flow: 15844 kg/h, condensate: {}}
  BY-POWER: {type: turbine, from: THROTTLE, outlet_pressure: 34.781 bara, efficiency: 40.1 %, generator_efficiency: 94.2 %, power: 1000 kW, condensate: {}}

  SUPERHEATED: {type: boiler, pressure: 185 psig, temperature: 525 F}
  COOLER: {type: desuperheater, from: SUPERHEATED, temperature: 415 F, spray_temperature: 217 F}
  COOLED: {type: consumer, from: COOLER, flow: 127253 lb/h, condenses: false}

steamcheck: 1
components:
  B: {type: boiler, pressure: 8}
  U: {type: consumer, from: BB, flow: 100 kg/h}

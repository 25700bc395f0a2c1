# The example of a trap's loss by UNFCCC AM0017.
steamcheck: 1
site: {hours_per_year: 8760, trap_loss_method: am0017}
components:
  T:
    type: trap
    pressure: 638 psia
    back_pressure: 174 psia
    orifice: 5/64 in
    application: steam_only
    condition: failed_open

# The limits of `practice: us`, written as a `rules:` section. Europe's are the defaults in the rule files.
pipe-fall:
  limit: "1:240"  # 1 in per 20 ft, as US campus and federal design guides lay their mains; taken at second hand
drain-spacing:
  limit: 300 ft  # the same guides
steam-velocity:
  # Crane TP-410, at second hand: saturated steam at 4,000 to 6,000 ft/min up to 25 psig, and up to 10,000 above.
  low_pressure: 25 psig
  low_pressure_limit: 6000 ft/min
  limit: 10000 ft/min
  error_limit: 15000 ft/min  # our own figure
valve-pressure-drop:
  limit: 42 %  # US valve makers size a control valve for up to the critical drop
warm-up-bypass:
  min_dn: 80  # Inveno Engineering: from 3 in

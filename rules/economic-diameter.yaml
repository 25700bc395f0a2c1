id: economic-diameter
title: Another pipe size would lose less
severity: note
for: steam pipe
# A smaller pipe cannot save more heat than this one loses.
when: >-
  case == 'design' and length_m >= min_length and not in_ring
  and (heat_loss_w >= least_heat or economic_bore_mm >= bore_mm)
parameters:
  saving: {default: 10 %, meaning: Share of the loss that another size has to save}
  min_length: {default: 20 m, meaning: Shorter pipes are not judged}
  min_bore: {default: 13 mm, meaning: No narrower pipe is suggested}
  most_sizes: {default: 2, meaning: No size further from its own is suggested}
  least_heat: {default: 1 kW, meaning: "Heat that a smaller pipe has to save, lagged as this one is"}
let:
  loss_to_beat_w: (1 - saving) * sachs_loss_w
  # A better size lies towards the economic bore, and must keep the velocity and the pressures in order in every case.
  narrowest_mm: max(min_bore, bore_mm * sqrt(velocity_m_s / velocity_limit_m_s), 0.7 * economic_bore_mm)
  candidates: >-
    pipe_sizes(narrowest_mm, 0.99 * bore_mm) if economic_bore_mm < bore_mm
    else pipe_sizes(1.01 * bore_mm, 3 * economic_bore_mm)
  better_sizes: >-
    size for size in candidates
    if size.sachs_loss_w < loss_to_beat_w and size.velocity_m_s <= velocity_limit_m_s
    and abs(size.sizes_up) <= most_sizes
    and (size.bore_mm > bore_mm or (size.heat_saved_w >= least_heat and default(size.spare_pressure_bar, 0) >= 0))
  least_loss_w: min(size.sachs_loss_w for size in better_sizes)
  choice: first(size for size in better_sizes if size.sachs_loss_w == least_loss_w)
# Sizes are tried only where the ideal bore would save enough.
require: sachs_best_loss_w >= loss_to_beat_w or not better_sizes
requirement: No standard size that keeps velocity and pressures in order has less than the loss to beat
labels:
  candidates: Sizes tried
  better_sizes: Better sizes
  narrowest_mm: Narrowest bore tried
  least_loss_w: Loss of the best standard size
  min_bore: Least bore
  saving: Least saving worth a change
  loss_to_beat_w: Loss to beat
  most_sizes: Most sizes of change
  least_heat: Least heat worth saving
value: sachs_loss_w
limit: (least_loss_w if sachs_best_loss_w < loss_to_beat_w else sachs_best_loss_w) / (1 - saving)
field: [dn, bore]
message:
  - when: choice.bore_mm < bore_mm
    text: >-
      is wider than its economic bore of {economic_bore_mm}; {size_name(choice.dn)} would give off {choice.heat_saved_w}
      less heat
  - >-
    is narrower than its economic bore of {economic_bore_mm}, and drops {abs(dp_bar)}; {size_name(choice.dn)} would drop
    {choice.dp_bar}
suggestion: Consider {size_name(choice.dn)}, in which the steam runs at up to {choice.velocity_m_s}.
why: >-
  A wide pipe radiates more and a narrow one throttles more, so one bore loses least. Sachs counts throttling as lost
  heat, which it is not, and assumes one quality of insulation. Take this as advice on the design case. Pipes in
  a ring are not judged, since another size would change their flow.
source: >-
  A. Sachs, Schweizerische Bauzeitung 83 (1924); limits: steamcheck default
examples:
  fails: |
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 150, length: 50 m, insulation: 40 mm}
      U: {type: consumer, from: P, flow: 2500 kg/h, condenses: false}
  passes:
    - |
      components:
        B: {type: boiler, pressure: 10 barg}
        P: {type: pipe, from: B, dn: 50, length: 40 m, insulation: 75 mm}
        U: {type: consumer, from: P, flow: 1000 kg/h, condenses: false}
    - |
      # A smaller pipe would save too little to be worth laying.
      components:
        B: {type: boiler, pressure: 9 barg}
        M: {type: pipe, from: B, dn: 80, length: 30 m, insulation: 80 mm}
        U: {type: consumer, from: M, flow: 40 kg/h, condenses: false}

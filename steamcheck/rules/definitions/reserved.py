"""The rule ids and figure names that no user's rule can have taken, because version 1 of the rule format had them.

These lists never grow. Where steamcheck takes any other id or name that a user's rule has, the user's wins.
"""

_IDS = """
    air-vent-missing bare-pipe boiler-capacity consumer-no-trap consumer-pressure consumer-vacuum double-trapping
    drain-spacing economic-diameter flash-into-pumped-line flash-vessel-size flow-impossible group-trapping
    overpressure pipe-fall pressure-rating return-velocity safety-valve-capacity stall steam-velocity
    trap-back-pressure trap-capacity trap-differential trap-failed trap-oversized undrained-low-point
    vacuum-breaker-missing vacuum-breaker-size valve-capacity valve-critical-ratio valve-oversized
    valve-pressure-drop valve-reserve valve-unprotected
"""
_NAMES = """
    air_flow_m3_h allowable_vacuum_bar ambient_c area_mm2 at_m atmosphere_bara back_pressure_bara backed_up bore_mm
    breaker_choice breaker_count breaker_sizes breakers capacity_kg_h case cases catalogue catalogue_choice
    co2_t_year condenses condition control critical_flow cv cv_choice design_pressure_bara diameter_mm
    differential_bar dn dp_bar drain_run_before_m drain_run_m drop_m dryness_fraction duty_kw economic_bore_mm
    emissivity extra_length_m fall_slope fall_with_flow_slope false flange_pairs flash_fraction flash_kg_h
    flooded_head_bar flow_kg_h full_vacuum heat_loss_w heat_loss_w_m heat_output_w_m height_m highest_pressure_bara
    highest_temperature_c in_ring insulated_heat_loss_w insulation_mm k kd kind kv kv_required kvs kvs_choice
    length_m lift_m live load_kg_h loss_coefficient loss_cost_per_year makeup_temperature_c mass_kg material
    max_differential_bar max_pressure_bara mean_flow_kg_h min_pressure_bara model note obstacle opening_pressure_bar
    orifice_mm outlet_pressure_bara p_in_bara p_out_bara pairs pooled_kg_h pooled_run_m pools_at port pressure_bara
    pressure_ratio rated_at_bar rated_pressure_bara rating rating_required relief_capacity_kg_h relief_cause
    relief_load_kg_h relief_valve remedy required_capacity_kg_h rise_slope rise_velocity_m_s roughness_mm
    running_load_kg_h sachs_best_loss_w sachs_loss_w schedule secondary_inlet_c secondary_outlet_c service
    set_pressure_bara slip spare_pressure_bar stall_load_fraction state steam_kg_h steam_loss_kg_h steam_loss_t_year
    superheat_k t_out_c tag temperature_c this true type velocity_limit_m_s velocity_m_s vented_kg_h void_fraction
    wall_mm warmup_load_kg_h water_equivalent_m3_h wind_m_s xt
"""

RESERVED_IDS = frozenset(_IDS.split())
RESERVED_NAMES = frozenset(_NAMES.split())

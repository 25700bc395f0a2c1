"""Every figure that the solver gives, by the name that rules and the JSON output use."""

from typing import NamedTuple

from steamcheck.components import COMPONENT_TYPES


class Quantity(NamedTuple):
    label: str
    meaning: str
    types: frozenset[str]
    in_output: bool  # otherwise only rules and the report see it


_ALL = frozenset(COMPONENT_TYPES)
_PASSED = _ALL - {"safety_valve", "vacuum_breaker", "air_vent"}
_PIPES = frozenset({"pipe", "riser", "tracer"})
_REGULATORS = frozenset({"control_valve", "reducing_valve"})
_PIPEWORK = _PIPES | _REGULATORS | {"flange", "isolation_valve", "check_valve", "strainer", "separator"}
_TRAP = frozenset({"trap"})
_VESSEL = frozenset({"vessel"})
_CONSUMER = frozenset({"consumer"})
_SAFETY_VALVE = frozenset({"safety_valve"})
_BREAKER = frozenset({"vacuum_breaker"})


def _output(label: str, types: frozenset[str], meaning: str) -> Quantity:
    return Quantity(label, meaning, types, in_output=True)


def _detail(label: str, types: frozenset[str], meaning: str) -> Quantity:
    return Quantity(label, meaning, types, in_output=False)


LOSS_FIGURES = ("steam_loss_kg_h", "steam_loss_t_year", "loss_cost_per_year", "co2_t_year")

QUANTITIES: dict[str, Quantity] = {
    # Wherever fluid passes
    "flow_kg_h": _output("Flow", _PASSED, "At the inlet; negative against the written direction"),
    "p_in_bara": _output("Inlet pressure", _PASSED, "At the inlet as written"),
    "p_out_bara": _output("Outlet pressure", _PASSED, "At the outlet as written"),
    "dp_bar": _output("Pressure drop", _PASSED, "Inlet minus outlet pressure"),
    "t_out_c": _output("Outlet temperature", _PASSED, "At the outlet as written"),
    "service": _detail("Service", _ALL, "steam, drain (ahead of a trap or pump), return, pumped or vent"),
    "live": _detail("Live", _ALL, "Steam can reach it; always true on the condensate side"),
    "superheat_k": _detail("Superheat", _PIPEWORK, "Above saturation, where the steam leaves"),
    "highest_pressure_bara": _detail("Highest pressure", _ALL, "With any valve opened or failed"),
    "highest_temperature_c": _detail("Highest temperature", _ALL, "That goes with the highest pressure"),
    "rated_pressure_bara": _detail("Rated pressure", _ALL, "What `rating` allows at the highest temperature"),
    "rating_required": _detail("Rating required", _ALL, "The lowest of the same series that holds; empty if none"),
    # Pipework
    "velocity_m_s": _output("Velocity", _PIPES, "Highest along it; of the flash steam where water flashes"),
    "heat_loss_w": _output("Heat loss", _PIPEWORK, "With its flange pairs"),
    "running_load_kg_h": _output(
        "Running load", _PIPEWORK | _TRAP | _CONSUMER, "Condensate that forms in it; for a trap, that reaches it"
    ),
    "warmup_load_kg_h": _output("Warm-up load", _PIPEWORK | _TRAP, "The same while the metal warms up"),
    "economic_bore_mm": _output("Economic bore", _PIPES, "After Sachs; steam pipes with a flow through them"),
    "flash_fraction": _output("Flash", _PIPES, "Share of steam by mass, highest along it; condensate side"),
    "flooded_head_bar": _output("Flooded head", _PIPES, "Of a climbing condensate pipe that is full of water"),
    "void_fraction": _output("Void fraction", _PIPES, "Share of a condensate riser that steam fills"),
    "slip": _output("Slip", _PIPES, "Steam's share of the volume flow minus its share of the pipe"),
    "bore_mm": _detail("Bore", _PIPES, "Inside diameter"),
    "sachs_loss_w": _detail("Sachs' loss", _PIPES, "Throttling and radiation at this bore"),
    "sachs_best_loss_w": _detail("Sachs' least loss", _PIPES, "The same at the economic bore"),
    "spare_pressure_bar": _detail("Spare pressure", _PIPES, "Further drop that what lies behind it could bear"),
    "fall_with_flow_slope": _detail("Fall with the flow", _PIPES, "Negative where it climbs; only if stated"),
    "drain_run_m": _detail("Run without a drain", _PIPES, "The longest way that its water has run, earlier pipes too"),
    "drain_run_before_m": _detail("Run before it", _PIPES, "The part of that way which lies in earlier pipes"),
    "pools_at": _detail(
        "Water pools at", _PIPEWORK, "dead end, riser foot or low point, if it ends at one with no trap; else empty"
    ),
    "pooled_kg_h": _detail("Pooled condensate", _PIPEWORK, "Running load that gathers there"),
    "pooled_run_m": _detail("Pooled run", _PIPEWORK, "The longest way that water runs to get there"),
    "insulated_heat_loss_w": _detail("Heat loss if insulated", _PIPEWORK, "Of bare steam pipework under 50 mm"),
    # Steam lost: through a failed trap, or by bare pipework beyond what it would lose insulated
    "steam_loss_kg_h": _output("Steam loss", _TRAP | _PIPEWORK, "Through a failed trap, or for want of insulation"),
    "loss_cost_per_year": _output("Cost of the loss", _TRAP | _PIPEWORK, "In the currency of `site.steam_cost`"),
    "steam_loss_t_year": _detail("Steam lost a year", _TRAP | _PIPEWORK, "Over `site.hours_per_year`"),
    "co2_t_year": _detail("CO₂ of the loss", _TRAP | _PIPEWORK, "By `site.co2_per_tonne`"),
    "loss_coefficient": _detail("Loss coefficient", _TRAP, "Share of Napier's flow that is taken as lost"),
    # Control and reducing valves, and vacuum breakers
    "kv_required": _output(
        "Kv required", _REGULATORS | _VESSEL, "Of a vessel's vacuum breakers; of a fully open valve, at critical drop"
    ),
    "pressure_ratio": _output("Pressure ratio", _REGULATORS, "Outlet over inlet, absolute"),
    "kvs": _detail("Kvs", _REGULATORS, "From `kvs`, `cv` or the catalogue"),
    "backed_up": _detail("Backed up", _REGULATORS | {"boiler"}, "It runs at its limit while another takes the rest"),
    "kv": _detail("Kv", _BREAKER, "Given, or estimated from `dn`"),
    "opening_pressure_bar": _detail("Opens at", _BREAKER, "Below the atmosphere; given or assumed"),
    # Traps and safety valves
    "capacity_kg_h": _output("Capacity", _TRAP | _SAFETY_VALVE, "At the working differential, or when relieving"),
    "differential_bar": _output("Differential", _TRAP, "What is left after flooded risers, lift and back pressure"),
    "back_pressure_bara": _output(
        "Back pressure", _TRAP | _CONSUMER, "With lift; on a consumer, what it drains against"
    ),
    "relief_load_kg_h": _detail("Relief load", _SAFETY_VALVE, "The most that one failure upstream lets through"),
    "relief_cause": _detail("Relief cause", _SAFETY_VALVE, "The tag of that valve or boiler; empty if there is none"),
    "relief_capacity_kg_h": _detail("Relief capacity", _SAFETY_VALVE, "With the safety valves that share its load"),
    # Consumers
    "stall_load_fraction": _output("Stall load", _CONSUMER, "Below this share of its load it cannot drain"),
    "load_kg_h": _detail("Load", _CONSUMER, "The steam that it asks for, whether or not any reaches it"),
    "control": _detail("Control", _CONSUMER, "on_off or modulating, given or inferred"),
    # Vessels
    "air_flow_m3_h": _output("Air flow", _VESSEL, "That must enter a deaerator when its steam fails"),
    "water_equivalent_m3_h": _output("Water equivalent", _VESSEL, "Of that air, for a valve maker's chart"),
    "flash_kg_h": _output("Flash steam", _VESSEL, "Released in the vessel"),
    "steam_kg_h": _output("Heating steam", _VESSEL, "That a deaerator draws"),
    "vented_kg_h": _output("Vented steam", _VESSEL, "Flash steam that nothing takes"),
    "rise_velocity_m_s": _detail("Steam rise", _VESSEL, "Of the flash steam across `diameter`"),
    "allowable_vacuum_bar": _detail("Allowable vacuum", _VESSEL, "Below the atmosphere; given or assumed"),
    "full_vacuum": _detail("Full vacuum", _VESSEL, "It is rated for full vacuum"),
    "mean_flow_kg_h": _detail("Mean flow", _PASSED, "On a pumped line, where `flow_kg_h` is with the pumps running"),
}

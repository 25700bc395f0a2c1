"""The results that many component types share. A type declares those that it has, with any of its own."""

from typing import NamedTuple


class Quantity(NamedTuple):
    """A result, by the name that rules and the JSON output use. The name ends in its unit."""

    name: str
    label: str
    meaning: str
    in_output: bool  # otherwise only rules and the report see it
    needs_pressure: bool  # it is withdrawn where the steam cannot get through


def output(name: str, label: str, meaning: str, *, needs_pressure: bool = True) -> Quantity:
    """Declare a result that the JSON output holds."""
    return Quantity(name, label, meaning, True, needs_pressure)


def detail(name: str, label: str, meaning: str, *, needs_pressure: bool = True) -> Quantity:
    """Declare a result that only rules and the report see."""
    return Quantity(name, label, meaning, False, needs_pressure)


class ReadingKind(NamedTuple):
    """A field of `measured`, with the names of the results that compare it with the model."""

    field: str
    measure: str
    measured: str
    model: str
    error: str


READING_KINDS = (
    ReadingKind("pressure", "bara", "measured_pressure_bara", "model_pressure_bara", "pressure_error_bar"),
    ReadingKind("temperature", "c", "measured_temperature_c", "t_in_c", "temperature_error_k"),
    ReadingKind("flow", "kg_h", "measured_flow_kg_h", "model_flow_kg_h", "flow_error_kg_h"),
)
_READINGS = (
    *(output(kind.measured, f"Measured {kind.field}", "From `measured`, in its own case") for kind in READING_KINDS),
    output("t_in_c", "Inlet temperature", "The model's, where a temperature is read"),
    detail("model_pressure_bara", "Model's pressure", "Where a pressure is read"),
    detail("model_flow_kg_h", "Model's flow", "Where a flow is read; never negative"),
    *(detail(kind.error, f"{kind.field.capitalize()} error", "Reading minus model") for kind in READING_KINDS),
    *(
        detail(f"{kind.field}_peer", f"Peer in {kind.field}", "The tag of the reading that may share its cause")
        for kind in READING_KINDS
    ),
    *(
        detail(f"{kind.field}_peer_share", f"Peer's share in {kind.field}", "That reading's error over its own")
        for kind in READING_KINDS
    ),
    detail("inlet_is_saturated", "Saturated at the inlet", "In the model, where a temperature is read"),
    detail("below_saturation_k", "Below saturation", "The temperature read, against that of the pressure read"),
    *(
        detail(f"suspect_{part}", f"Suspect {part}", "The tag of the nearest upstream that no better gauge clears")
        for part in ("strainer", "valve", "regulator")
    ),
)
ON_EVERY_TYPE = _READINGS + tuple(
    detail(*each, needs_pressure=False)
    for each in (
        ("service", "Service", "steam, drain (upstream of a trap or pump), return, pumped or vent"),
        ("live", "Live", "Steam can reach it; always true on the condensate side"),
        ("highest_pressure_bara", "Highest pressure", "With any valve opened or failed"),
        ("highest_temperature_c", "Highest temperature", "That goes with the highest pressure"),
        ("rated_pressure_bara", "Rated pressure", "What `rating` allows at the highest temperature"),
        ("rating_required", "Rating required", "The lowest of its series and material that holds; empty if none"),
        ("steel_rating_required", "Rating required in steel", "The same, if it were of carbon steel"),
        ("rated_material", "Rated as", "The material by whose table `rating` is judged"),
    )
)
FLOW_STATE = (
    output("flow_kg_h", "Flow", "At the inlet; negative against the written direction", needs_pressure=False),
    output("p_in_bara", "Inlet pressure", "At the inlet as written"),
    output("p_out_bara", "Outlet pressure", "At the outlet as written"),
    output("dp_bar", "Pressure drop", "Inlet minus outlet pressure"),
    output("t_out_c", "Outlet temperature", "At the outlet as written"),
    detail("mean_flow_kg_h", "Mean flow", "On a pumped line, where `flow_kg_h` is with the pumps running"),
)
RUNNING_LOAD = output("running_load_kg_h", "Running load", "Condensate that forms in it; for a trap, that reaches it")
WARMUP_LOAD = output("warmup_load_kg_h", "Warm-up load", "The same while the metal warms up")
STEAM_LOSS = (
    output("steam_loss_kg_h", "Steam loss", "Through a failed trap, or for want of insulation"),
    detail("steam_loss_t_year", "Steam lost a year", "Over a trap's own `hours_per_year`, or else the site's"),
    output("loss_cost_per_year", "Cost of the loss", "In the currency of `site.steam_cost`"),
    detail("co2_t_year", "CO₂ of the loss", "By `site.co2_per_tonne`"),
)
LOSS_FIGURES = tuple(quantity.name for quantity in STEAM_LOSS)
# Rules read it by this name, which the first release fixed.
AT_CAPACITY = detail(
    "backed_up", "At capacity", "It runs at its limit while another takes the rest", needs_pressure=False
)
FULL_VACUUM = detail("full_vacuum", "Full vacuum", "It is rated for full vacuum", needs_pressure=False)

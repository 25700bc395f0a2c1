"""The figures by which a deaerator's vacuum breakers are sized."""

from steamcheck.components.base.context import SolvedCase
from steamcheck.physics import vacuum, water
from steamcheck.results.workings import Method, Term, Working

_GESTRA = "GESTRA Information A 2.4"
_AIR = Method(
    "Air that must enter",
    "V = v″ · (h′ − h) · m / r",
    f"{_GESTRA}, equation 11",
    (
        Term("v″", "m3_kg", "steam at the opening pressure"),
        Term("h′", "kj_kg", "boiling water there"),
        Term("h", "kj_kg", "make-up water"),
        Term("m", "kg_h", "make-up flow"),
        Term("r", "kj_kg", "latent heat"),
    ),
)
_EQUIVALENT = Method(
    "Water equivalent",
    "V_w = V · √(ρ / 1000 kg/m³)",
    f"{_GESTRA}, equation 12",
    (Term("V", "m3_h", "air flow"), Term("ρ", "kg_m3", "air")),
)
_KV = Method(
    "Required Kv",
    "Kv = V_w / (Y · √Δp), in m³/h and bar",
    f"{_GESTRA}, with the expansion factor of IEC 60534-2-1 in place of the maker's chart",
    (Term("V_w", "m3_h", "water equivalent"), Term("Y", "", "expansion factor"), Term("Δp", "bar", "allowable vacuum")),
)


def record_air_demand(case: SolvedCase, tag: str, flow: float, temperature: float, allowed: float) -> None:
    """Record the air and the Kv that keep a vessel within the `allowed` vacuum, with this make-up (kg/s, K)."""
    collector, atmosphere = case.collector, case.atmosphere
    figures = collector.figures[tag]
    openings = (device.breaking_vacuum(collector) for device in case.mounted_on(tag))
    first = min((each for each in openings if each is not None), default=vacuum.USUAL_OPENING)
    opening = max(atmosphere - min(first, allowed), 2 * water.TRIPLE_PRESSURE)
    cold, steam = water.liquid(temperature), water.saturation(opening)
    air = vacuum.air_demand(flow, temperature, opening)
    inputs = steam.v_vapour, steam.h_liquid, cold.h_liquid, flow, steam.latent
    figures.put("air_flow_m3_h", air, Working(_AIR, inputs))
    density = vacuum.air_density(atmosphere, collector.setting("ambient"))
    equivalent = vacuum.water_equivalent(air, density)
    figures.put("water_equivalent_m3_h", equivalent, Working(_EQUIVALENT, (air, density)))
    if allowed > 0:
        working = Working(_KV, (equivalent, vacuum.expansion_factor(allowed, atmosphere), allowed))
        figures.put("kv_required", vacuum.breaker_kv_required(equivalent, allowed, atmosphere), working)
    else:
        figures.lack("no breaker works without some `allowable_vacuum`", "kv_required")

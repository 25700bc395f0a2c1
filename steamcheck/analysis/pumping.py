"""Records the suction head that each pump has, and the head that its line needs."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.water_heads import Need, Suction, needs, suctions
from steamcheck.components.base.fields import Height
from steamcheck.components.base.groups import Group
from steamcheck.elements.water import Destination, WaterElement
from steamcheck.physics import water
from steamcheck.physics.constants import NEAR_ATMOSPHERE
from steamcheck.physics.pumps import npsh_available, pressure_head
from steamcheck.results.workings import Method, Term, Working

_DENSITY = Term("ρ", "kg_m3", "water")
_NPSH = Method(
    "Net positive suction head available",
    "NPSH = (p − pₛ − Δp) / (ρ · g) + H",
    "Crane, Technical Paper 410, example 7.32",
    (
        Term("p", "bara", "on the water's surface"),
        Term("pₛ", "bara", "at which that water boils"),
        Term("Δp", "bar", "friction at the pump's flow"),
        _DENSITY,
        Term("H", "m", "of the surface above the pump"),
    ),
)
_HEAD = Method(
    "Head required",
    "H = (p₂ − p₁) / (ρ · g), and no less than zero",
    "Bernoulli's equation along the line, with its falls",
    (Term("p₂", "bara", "that the line needs"), Term("p₁", "bara", "at the suction"), _DENSITY),
)


def record_pumps(case: AnalysedCase) -> None:
    pumps = [each for each in case.water.network.elements if Group.PUMP in case.component(each.tag).groups]
    running = [each for each in pumps if each.destination(case.water.destination(each.link.outlet)) is Destination.PUMP]
    for pump in pumps:
        if case.component(pump.tag).attribute("standby"):
            case.collector.omit(pump.tag, "its NPSH and head are checked only in a case that takes it off `standby`")
    if not running:
        return
    needed, drawn, rated = needs(case), suctions(case), _upstream_of_ratings(case)
    for pump in running:
        suction = drawn.get(pump.link.inlet)
        _record_suction(case, pump.tag, suction)
        _record_head(case, pump, suction, needed[pump.link.outlet])
        if suction and suction.is_shared:
            case.collector.omit(
                pump.tag, "its suction line joins different pressures; backflow between them is not checked"
            )
        if pump.link.outlet in rated:
            case.collector.omit(pump.tag, "the ratings downstream are not checked against its shut-off head")
        if suction and suction.length and suction.surface > case.atmosphere + NEAR_ATMOSPHERE:
            case.collector.omit(
                pump.tag, "the NPSH that it loses if the pressure upstream falls suddenly is not checked"
            )


def _record_suction(case: AnalysedCase, tag: str, suction: Suction | None) -> None:
    figures = case.collector.figures[tag]
    if suction is None or not suction.length:
        figures.leave_out("draw its suction pipe from a vessel", "npsh_available_m")
    elif suction.enthalpy is None:
        figures.leave_out("no water reaches it", "npsh_available_m")
    else:
        vapour = min(water.saturation_pressure(suction.liquid.temperature), suction.surface)
        density = 1 / suction.liquid.v_liquid
        npsh = npsh_available(suction.surface, vapour, density, suction.height, suction.friction)
        inputs = suction.surface, vapour, suction.friction, density, suction.height
        figures.put("npsh_available_m", npsh, Working(_NPSH, inputs))
        case.collector.assume(tag, "water level", "the water's surface is taken at the start of its suction pipe")


def _record_head(case: AnalysedCase, pump: WaterElement, suction: Suction | None, need: Need) -> None:
    figures, head = case.collector.figures[pump.tag], case.component(pump.tag).attribute("head")
    if suction is None:
        suction = Suction(case.atmosphere, pump.leaving.enthalpy if pump.leaving.mass > 0 else None)
    inlet, density = max(suction.pressure, water.TRIPLE_PRESSURE), 1 / suction.liquid.v_liquid
    if case.water.is_end(pump.link.outlet):
        figures.leave_out("draw its discharge line", "head_required_m")
    else:
        required = pressure_head(max(need.pressure - inlet, 0.0), density)
        figures.put("head_required_m", required, Working(_HEAD, (need.pressure, inlet, density)))
    if head is None:
        figures.leave_out("give `head`", "rated_head_m")
    else:
        figures.put("rated_head_m", head.metres if isinstance(head, Height) else pressure_head(head, density))


def _upstream_of_ratings(case: AnalysedCase) -> set[int]:
    """Return the nodes from which pipework leads to pipework with a pressure rating."""
    network, found = case.water.network, set[int]()
    for node in reversed(network.order):
        lines = (each for each in network.leaving.get(node, ()) if each.geometry)
        if any(case.component(each.tag).pressure_rating or each.link.outlet in found for each in lines):
            found.add(node)
    return found

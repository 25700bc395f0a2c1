"""Lists what the model leaves out of the pipework of this plant, where that could hide a fault."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components.base.groups import Group

_ALWAYS = (
    "steady running and the warm-up of pipework are checked, but not the start-up of consumers, "
    "pressure surges, pipe stress, expansion, supports or fire"
)
_POCKETS = "pipes are taken not to sag, and each drip trap to have a pocket that catches all the water that passes"
_UNRATED = "no `rating` is given, so its strength is not checked"
_ONLY_RESISTANCE = "a valve, strainer or separator under `fittings` is only a resistance; make it a component"
_BACK_FED = "its return line can see more than its steam side; pressure that passes back through it is not checked"
_BODIES = ("valve", "strainer", "separator")


def record_limits(case: AnalysedCase) -> None:
    collector = case.collector
    collector.omit("", _ALWAYS)
    if any(not demand.is_user and case.state.catchments.sources(demand) for demand in case.state.steam.demands):
        collector.omit("", _POCKETS)
    for tag, geometry in case.state.geometries.items():
        component = case.component(tag)
        if case.carries_steam(tag) and not (component.pressure_rating or component.is_point):
            collector.omit(tag, _UNRATED)
        if any(count and name.endswith(_BODIES) for name, count in geometry.fittings.items()):
            collector.omit(tag, _ONLY_RESISTANCE)
    for tag in sorted(case.layout.types.in_group(Group.TRAP)):
        if case.component(tag).attribute("kind") != "pump_trap":
            inlet, outlet = (case.highest.get(node) for node in (case.layout.inlet(tag), case.layout.outlet(tag)))
            if inlet and outlet and outlet.pressure > 1.01 * inlet.pressure:
                collector.omit(tag, _BACK_FED)

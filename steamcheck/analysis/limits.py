"""Lists what the model leaves out of the pipework of this plant, where that could hide a fault."""

from steamcheck.analysis.case import AnalysedCase

_ALWAYS = "steady running and warm-up are checked, but not pressure surges, pipe stress, expansion or supports"
_POCKETS = "each drip trap is taken to have a pocket large enough to catch all the water that passes"
_UNRATED = "no `rating` is given, so its strength is not checked"
_ONLY_RESISTANCE = "a valve, strainer or separator under `fittings` is only a resistance; make it a component"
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

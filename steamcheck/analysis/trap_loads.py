"""The condensate that reaches each trap, and where it forms."""

from collections import defaultdict

from steamcheck.analysis.heat import CALORIE
from steamcheck.components import Trap
from steamcheck.elements.stream import WaterStream
from steamcheck.results.records import Method, Working
from steamcheck.solve.coupling import CoupledSystem

_CATCHMENT = f"{CALORIE}, over the pipework whose water reaches this trap"
_RUNNING = Method("Running load", "m = Σ mᵢ", _CATCHMENT, ())
_WARMUP = Method("Warm-up load", "m = Σ Wᵢ · cp · (Tₛ − Tₐ) / (hfg · t)", _CATCHMENT, ())

_Sources = list[tuple[str, WaterStream]]


def record_trap_loads(system: CoupledSystem) -> None:
    sources = _sources_by_trap(system)
    for tag, trap in system.layout.components.items():
        if not isinstance(trap, Trap):
            continue
        figures, (link,) = system.collector.figures[tag], system.layout.bodies(tag)
        if trap.pressure is not None and link.inlet not in system.pressures.pushed:
            figures.lack("it is joined to nothing; give `from`", "running_load_kg_h", "warmup_load_kg_h")
            continue
        load = system.condensate.entering[link.number]
        running = _summed(_RUNNING, [(source, each.mass) for source, each in sources[tag]])
        warmup = _summed(_WARMUP, [(source, each.warmup) for source, each in sources[tag]])
        figures.put("flow_kg_h", load.mass)
        figures.put("running_load_kg_h", load.mass, running)
        figures.put("warmup_load_kg_h", load.warmup, warmup)


def _sources_by_trap(system: CoupledSystem) -> dict[str, _Sources]:
    present: dict[int, _Sources] = defaultdict(list)
    formed: dict[int, WaterStream] = {}
    for demand in system.demands:
        present[demand.link.outlet] += system.catchments.sources(demand)
        formed |= demand.leg_water
        if demand.condenses:
            present[demand.link.outlet].append((demand.link.tag, WaterStream(demand.own)))
    sources: dict[str, _Sources] = defaultdict(list)
    for node in system.returns.order:
        here, links = present.pop(node, []), system.returns.onward[node]
        for link, share in zip(links, system.condensate.shares.get(node, ()), strict=True):
            passed = here if len(links) == 1 else [(tag, stream.times(share)) for tag, stream in here]
            if link.number not in formed:
                sources[link.tag] = passed
                continue
            # The list moves on uncopied, or a long leg would take quadratic time.
            passed += [(link.tag, formed[link.number]), *present[link.outlet]]
            present[link.outlet] = passed
    return sources


def _summed(method: Method, shares: list[tuple[str, float]]) -> Working | None:
    totals: dict[str, float] = defaultdict(float)
    for tag, flow in shares:
        totals[tag] += flow
    parts = sorted(((tag, flow) for tag, flow in totals.items() if flow > 0), key=lambda part: (-part[1], part[0]))
    return Working(method, (), parts) if parts else None

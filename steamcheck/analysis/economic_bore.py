"""Sachs' economic bore of each steam pipe, and the pressure that a smaller one could spend."""

from typing import NamedTuple

from steamcheck.components import Conduit, Consumer, Tracer
from steamcheck.elements.steam import Element, PipeworkElement, ValveElement
from steamcheck.physics import water
from steamcheck.physics.economic import economic_bore, sachs_c1, sachs_c2, sachs_losses
from steamcheck.physics.fittings import fittings_k, sachs_valve_length
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.network import Branch

_SACHS = "A. Sachs, Schweizerische Bauzeitung 83 (1924)"
_SACHS_FRICTION = 0.0206
_AS_A_VALVE = ("globe_valve", "tee", "tee_branch")
# Our own margins: what may be spent where the file sets no limit, and the share of a valve's Kvs that is usable.
_SPENDABLE = 0.1
_USABLE_KVS = 0.8

_BORE = Method(
    "Economic bore",
    "d = (57.6 · Q · C₁ / (p^0.75 · l · C₂))^(1/6), in m, kg/h and technical atmospheres",
    f"{_SACHS}, equation 8",
    (
        Term("Q", "kg_h", "flow"),
        Term("p", "bara", "inlet"),
        Term("l", "m", "laid length"),
        Term("L", "m", "with equivalent lengths"),
        Term("10⁶ C₁", "", "from 1.3134e-14 · L · Q² · v"),
        Term("C₂", "", "kcal/(m² h) that bare pipe gives off"),
    ),
)
_LOSS = Method(
    "Sachs' total loss",
    "W = W₁ + W₂",
    f"{_SACHS}, equations 5 and 7",
    (
        Term("d", "mm", "bore"),
        Term("W₁", "w", "throttling: 30.5 · Q · p^0.25 · (x/4 + 3x²/32 + 21x³/384) kcal/h, with x = C₁ / (d⁵ p)"),
        Term("W₂", "w", "radiation: 1.15 · π · d · l · C₂ / 5 kcal/h"),
    ),
)


class SachsPipe(NamedTuple):
    """In the order of the arguments in `physics.economic`."""

    flow: float
    pressure: float
    temperature: float
    volume: float
    length: float
    equivalent_length: float
    ambient: float


def sachs_pipe(system: CoupledSystem, elements: list[PipeworkElement]) -> SachsPipe | None:
    """`None` for what is not a pipe with steam running through it."""
    geometry, pipe = elements[0].geometry, elements[0].geometry.component
    through = [max(element.outflow, -element.flow, 0.0) for element in elements]
    if not isinstance(pipe, Conduit) or isinstance(pipe, Tracer) or not any(through):
        return None
    # His throttling loss goes with the cube of the flow.
    flow = sum(each.share * each.throughput**3 for each in elements) ** (1 / 3)
    steam = max(system.steam.steam[elements[0].inlet], system.steam.steam[elements[-1].outlet])
    state = water.state(*steam)
    valves = {name: count for name, count in pipe.fittings.items() if name in _AS_A_VALVE}
    other_k = geometry.k - fittings_k(valves, geometry.bore)
    length = (
        geometry.friction_length
        + sum(valves.values()) * sachs_valve_length(geometry.bore)
        + other_k * geometry.bore / _SACHS_FRICTION
    )
    return SachsPipe(flow, steam.pressure, state.temperature, state.volume, pipe.length, length, geometry.ambient)


def record_economy(system: CoupledSystem) -> None:
    spare = _spare_pressures(system)
    # Elsewhere the steam only keeps pipes warm, and no bore is economic.
    used = system.network.leading_to(demand.link.inlet for demand in system.demands if demand.own)
    for tag, elements in system.network.by_tag.items():
        pipe, figures = sachs_pipe(system, elements), system.collector.figures[tag]
        ends = [each.outlet if each.flow >= 0 else each.inlet for each in elements]
        if pipe is None or used.isdisjoint(ends):
            continue
        best = economic_bore(*pipe)
        constants = (
            1e6 * sachs_c1(pipe.flow, pipe.volume, pipe.equivalent_length),
            sachs_c2(pipe.temperature, pipe.ambient),
        )
        inputs = pipe.flow, pipe.pressure, pipe.length, pipe.equivalent_length, *constants
        figures.put("economic_bore_mm", best, Working(_BORE, inputs))
        for name, bore in (("sachs_loss_w", elements[0].geometry.bore), ("sachs_best_loss_w", best)):
            losses = sachs_losses(bore, *pipe)
            figures.put(name, sum(losses), Working(_LOSS, (bore, *losses)))
        figures.put("spare_pressure_bar", min(spare[end] for end in ends))


def _spare_pressures(system: CoupledSystem) -> list[float]:
    """By junction: the further drop that leaves every consumer behind it fed and every valve within its reserve."""
    steam = system.steam.steam
    spare = [max(_SPENDABLE * (each.pressure - system.atmosphere), 0.0) for each in steam]
    for demand in system.demands:
        least = demand.component.min_pressure if isinstance(demand.component, Consumer) else None
        if demand.live and least is not None:
            spare[demand.link.inlet] = min(spare[demand.link.inlet], max(demand.steam.pressure - least, 0.0))

    def ahead_of(element: Element, near: int, far: int) -> float:
        if not isinstance(element, ValveElement) or element.set_pressure is None:
            return spare[far] * (steam[far].pressure / steam[near].pressure) ** 2
        drop = steam[near].pressure - steam[far].pressure
        usable = element.capacity(steam[near], steam[far].pressure, _USABLE_KVS * (element.geometry.kv or 0.0))
        return max(drop, 0.0) / 2 * (max(1 - (element.flow / usable) ** 2, 0.0) if usable else 1.0)

    for step in reversed(system.network.steps):
        if isinstance(step, Branch):
            if step.near != system.network.root:
                spare[step.near] = min(spare[step.near], ahead_of(*step))
            continue
        valves = [
            each for each in step.elements if isinstance(each, ValveElement) and each.set_pressure and not each.shut
        ]
        least = min([*(spare[at] for at in step.nodes), *(ahead_of(each, each.inlet, each.outlet) for each in valves)])
        for node in (step.entry, *step.nodes):
            spare[node] = min(spare[node], least)
    return spare

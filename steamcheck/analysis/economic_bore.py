"""Records Sachs' economic bore of each steam pipe, and the pressure that a smaller one could spend."""

from typing import NamedTuple

from steamcheck.analysis.case import AnalysedCase
from steamcheck.elements.link import SUPPLY_NODE
from steamcheck.elements.steam import Element, PipeworkElement, ValveElement
from steamcheck.physics import water
from steamcheck.physics.economic import economic_bore, sachs_c1, sachs_c2, sachs_losses
from steamcheck.physics.fittings import fittings_k, sachs_valve_length
from steamcheck.results.workings import Method, Term, Working
from steamcheck.solve.coupling import ConvergedState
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
    """A pipe as Sachs describes it, in the order of the arguments in `physics.economic`."""

    flow: float
    pressure: float
    temperature: float
    volume: float
    length: float
    equivalent_length: float
    ambient: float


def sachs_pipe(state: ConvergedState, stretches: list[PipeworkElement]) -> SachsPipe | None:
    """Return Sachs' description, or `None` for what is not a pipe with steam running through it."""
    pipe, least = stretches[0].geometry, state.flow_tolerance
    if not pipe.length or pipe.is_heater or not any(each.outflow > least or each.flow < -least for each in stretches):
        return None
    # His throttling loss goes with the cube of the flow.
    flow = sum(each.share * each.throughput**3 for each in stretches) ** (1 / 3)
    steam = max(state.steam.steam[stretches[0].inlet], state.steam.steam[stretches[-1].outlet])
    inlet = water.state(*steam)
    length, other_k = pipe.friction_length, pipe.k
    if valves := {name: count for name, count in pipe.fittings.items() if name in _AS_A_VALVE}:
        length += sum(valves.values()) * sachs_valve_length(pipe.bore)
        other_k -= fittings_k(valves, pipe.bore)
    length += other_k * pipe.bore / _SACHS_FRICTION
    return SachsPipe(flow, steam.pressure, inlet.temperature, inlet.volume, pipe.length, length, pipe.ambient)


def record_economic_bores(case: AnalysedCase) -> None:
    spare = _spare_pressures(case)
    # Elsewhere the steam only keeps pipes warm, and no bore is economic.
    used = case.network.leading_to(demand.link.inlet for demand in case.state.steam.demands if demand.own)
    for tag, stretches in case.network.by_tag.items():
        pipe, figures = sachs_pipe(case.state, stretches), case.collector.figures[tag]
        ends = [each.outlet if each.flow >= 0 else each.inlet for each in stretches]
        if pipe is None or used.isdisjoint(ends):
            continue
        best = economic_bore(*pipe)
        c1, c2 = sachs_c1(pipe.flow, pipe.volume, pipe.equivalent_length), sachs_c2(pipe.temperature, pipe.ambient)
        inputs = pipe.flow, pipe.pressure, pipe.length, pipe.equivalent_length, 1e6 * c1, c2
        figures.put("economic_bore_mm", best, Working(_BORE, inputs))
        for name, bore in (("sachs_loss_w", stretches[0].geometry.bore), ("sachs_best_loss_w", best)):
            losses = sachs_losses(bore, *pipe)
            figures.put(name, sum(losses), Working(_LOSS, (bore, *losses)))
        figures.put("spare_pressure_bar", min(spare[end] for end in ends))


def _spare_pressures(case: AnalysedCase) -> list[float]:
    """Return by node the further drop that leaves every consumer downstream fed and every valve within its reserve."""
    steam = case.state.steam.steam
    spare = [max(_SPENDABLE * (each.pressure - case.atmosphere), 0.0) for each in steam]
    for demand in case.state.steam.demands:
        if demand.live and demand.min_pressure is not None:
            node = demand.link.inlet
            spare[node] = min(spare[node], max(demand.steam.pressure - demand.min_pressure, 0.0))

    def upstream_of(element: Element, near: int, far: int) -> float:
        if not isinstance(element, ValveElement) or element.set_pressure is None:
            return spare[far] * (steam[far].pressure / steam[near].pressure) ** 2
        drop = steam[near].pressure - steam[far].pressure
        usable = element.capacity(steam[near], steam[far].pressure, _USABLE_KVS * (element.geometry.kv or 0.0))
        return max(drop, 0.0) / 2 * (max(1 - (element.flow / usable) ** 2, 0.0) if usable else 1.0)

    for step in reversed(case.network.steps):
        if isinstance(step, Branch):
            if step.near != SUPPLY_NODE:
                spare[step.near] = min(spare[step.near], upstream_of(*step))
            continue
        valves = [each for each in step.elements if isinstance(each, ValveElement) and each.set_pressure]
        at_valves = (upstream_of(each, each.inlet, each.outlet) for each in valves if not each.shut)
        least = min([*(spare[node] for node in step.nodes), *at_valves])
        for node in (step.entry, *step.nodes):
            spare[node] = min(spare[node], least)
    return spare

"""Sachs' economic bore of each steam pipe, and the pressure that a smaller one could spend."""

from typing import NamedTuple

from steamcheck.components import Conduit, Consumer, Tracer
from steamcheck.elements.steam import Passage, Pipework, Valve
from steamcheck.physics import water
from steamcheck.physics.economic import economic_bore, sachs_c1, sachs_c2, sachs_losses
from steamcheck.physics.fittings import fittings_k, sachs_valve_length
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import System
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


def sachs_pipe(system: System, passages: list[Pipework]) -> SachsPipe | None:
    """`None` for what is not a pipe with steam running through it."""
    part, pipe = passages[0].part, passages[0].part.component
    through = [max(passage.outflow, -passage.flow, 0.0) for passage in passages]
    if not isinstance(pipe, Conduit) or isinstance(pipe, Tracer) or not any(through):
        return None
    # His throttling loss goes with the cube of the flow.
    flow = sum(each.share * each.throughput**3 for each in passages) ** (1 / 3)
    steam = max(system.steam.steam[passages[0].inlet], system.steam.steam[passages[-1].outlet])
    state = water.state(*steam)
    valves = {name: count for name, count in pipe.fittings.items() if name in _AS_A_VALVE}
    other_k = part.k - fittings_k(valves, part.bore)
    length = (
        part.friction_length
        + sum(valves.values()) * sachs_valve_length(part.bore)
        + other_k * part.bore / _SACHS_FRICTION
    )
    return SachsPipe(flow, steam.pressure, state.temperature, state.volume, pipe.length, length, part.ambient)


def record_economy(system: System) -> None:
    spare = _spare_pressures(system)
    # Elsewhere the steam only keeps pipes warm, and no bore is economic.
    used = system.network.leading_to(intake.link.inlet for intake in system.intakes if intake.own)
    for tag, passages in system.network.by_tag.items():
        pipe, figures = sachs_pipe(system, passages), system.notebook.figures[tag]
        ends = [each.outlet if each.flow >= 0 else each.inlet for each in passages]
        if pipe is None or used.isdisjoint(ends):
            continue
        best = economic_bore(*pipe)
        constants = (
            1e6 * sachs_c1(pipe.flow, pipe.volume, pipe.equivalent_length),
            sachs_c2(pipe.temperature, pipe.ambient),
        )
        inputs = pipe.flow, pipe.pressure, pipe.length, pipe.equivalent_length, *constants
        figures.put("economic_bore_mm", best, Working(_BORE, inputs))
        for name, bore in (("sachs_loss_w", passages[0].part.bore), ("sachs_best_loss_w", best)):
            losses = sachs_losses(bore, *pipe)
            figures.put(name, sum(losses), Working(_LOSS, (bore, *losses)))
        figures.put("spare_pressure_bar", min(spare[end] for end in ends))


def _spare_pressures(system: System) -> list[float]:
    """By junction: the further drop that leaves every consumer behind it fed and every valve within its reserve."""
    steam = system.steam.steam
    spare = [max(_SPENDABLE * (each.pressure - system.atmosphere), 0.0) for each in steam]
    for intake in system.intakes:
        least = intake.component.min_pressure if isinstance(intake.component, Consumer) else None
        if intake.live and least is not None:
            spare[intake.link.inlet] = min(spare[intake.link.inlet], max(intake.steam.pressure - least, 0.0))

    def ahead_of(passage: Passage, near: int, far: int) -> float:
        if not isinstance(passage, Valve) or passage.set_pressure is None:
            return spare[far] * (steam[far].pressure / steam[near].pressure) ** 2
        drop = steam[near].pressure - steam[far].pressure
        usable = passage.capacity(steam[near], steam[far].pressure, _USABLE_KVS * (passage.part.kv or 0.0))
        return max(drop, 0.0) / 2 * (max(1 - (passage.flow / usable) ** 2, 0.0) if usable else 1.0)

    for step in reversed(system.network.steps):
        if isinstance(step, Branch):
            if step.near != system.network.root:
                spare[step.near] = min(spare[step.near], ahead_of(*step))
            continue
        valves = [each for each in step.passages if isinstance(each, Valve) and each.set_pressure and not each.shut]
        least = min(
            [*(spare[at] for at in step.junctions), *(ahead_of(each, each.inlet, each.outlet) for each in valves)]
        )
        for junction in (step.entry, *step.junctions):
            spare[junction] = min(spare[junction], least)
    return spare

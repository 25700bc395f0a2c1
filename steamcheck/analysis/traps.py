"""The pressures across each trap, what it passes at them, and what it loses if it has failed."""

import math
from bisect import bisect_left

from steamcheck.analysis.stall import record_stall
from steamcheck.analysis.steam_lines import record_state
from steamcheck.analysis.water_lines import GESTRA_RISERS
from steamcheck.components import Trap
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics import water
from steamcheck.physics.riser import flooded_head
from steamcheck.physics.traps import capacity_at, napier_flow
from steamcheck.plant.topology import Link
from steamcheck.results.losses import record_loss
from steamcheck.results.quantities import LOSS_FIGURES
from steamcheck.results.records import ComponentResults, Method, Term, Working
from steamcheck.solve.condensate.network import rated_curve
from steamcheck.solve.condensate.pressures import LegPressure
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.demands import lost_share

_BACK_PRESSURE = Method(
    "Back pressure",
    "p = pᵣ + ρ · g · H",
    "The return line, solved back from its end; the lift is taken as flooded",
    (Term("pᵣ", "bara", "where it discharges"), Term("ρ", "kg_m3", "water"), Term("H", "m", "lift")),
)
_DIFFERENTIAL = Method(
    "Differential",
    "Δp = p₁ − Δpₗ + Δpₕ − p₂",
    GESTRA_RISERS,
    (
        Term("p₁", "bara", "of the steam that pushes"),
        Term("Δpₗ", "bar", "lost ahead of the trap, with risers flooded"),
        Term("Δpₕ", "bar", "head of the drop ahead of it"),
        Term("p₂", "bara", "back pressure"),
    ),
)
_WORKING_DIFFERENTIAL = Term("Δp", "bar", "differential")
_RATED_POINT = Term("m₀", "kg_h", "rated capacity"), Term("Δp₀", "bar", "at this differential")
_CAPACITY = Method(
    "Capacity at the working differential",
    "m = m₀ · √(Δp / Δp₀)",
    "The plant file's `capacity`, from the nearest rated point",
    (_WORKING_DIFFERENTIAL, *_RATED_POINT),
)
_CAPACITY_BETWEEN = Method(
    "Capacity at the working differential",
    "m = m₀ + (m₁ − m₀) · (√Δp − √Δp₀) / (√Δp₁ − √Δp₀)",
    "The plant file's `capacity`, between two rated points",
    (_WORKING_DIFFERENTIAL, *_RATED_POINT, Term("m₁", "kg_h", "the next"), Term("Δp₁", "bar", "at this differential")),
)
_NAPIER = Method(
    "Steam through a failed trap",
    "m = 0.5244 · C · A · p, in kg/h, mm² and bara (A · p / 70 in lb/s, in² and psia)",
    "Napier's equation; C is `site.trap_loss_coefficient`, times `site.leaking_share` if it only leaks",
    (Term("C", "", "coefficient"), Term("A", "mm2", "orifice"), Term("p", "bara", "inlet")),
)


def record_traps(system: CoupledSystem) -> None:
    needed: dict[str, float] = {}
    for tag, trap in system.layout.components.items():
        if not isinstance(trap, Trap):
            continue
        (link,) = system.layout.bodies(tag)
        pushed = system.pressures.pushed.get(link.inlet)
        if pushed is None and trap.pressure is not None:
            pushed = LegPressure(trap.pressure, trap.pressure, 0.0)
        _record_leak(system, trap, pushed.source if pushed else None)
        if pushed:
            needed[tag] = _record_pressures(system, trap, link, pushed)
        elif link.inlet not in system.returns.pushed:
            _record_in_return_line(system.collector.figures[tag], trap)
    record_stall(system, needed)


def _record_in_return_line(figures: ComponentResults, trap: Trap) -> None:
    _record_capacity(figures, trap, None)
    if trap.kind != "pump_trap":
        reason = "it follows another trap, so the pressure ahead of it is unknown"
        figures.lack(reason, "p_in_bara", "differential_bar", "back_pressure_bara")


def _record_pressures(system: CoupledSystem, trap: Trap, link: Link, pushed: LegPressure) -> float:
    """Returns the least pressure ahead of it at which it drains."""
    figures, load = system.collector.figures[trap.tag], system.condensate.entering[link.number]
    discharge = system.pressures.behind_trap(trap, link)
    if trap.back_pressure is None and not system.returns.leaving.get(link.outlet):
        system.collector.assume(
            trap.tag, "back_pressure", "no return is drawn, so it is taken to discharge to atmosphere"
        )
    density = 1 / water.saturation(discharge or pushed.source).v_liquid
    head = flooded_head(trap.drop, 1 / water.saturation(pushed.source).v_liquid)
    # With no way out, the line behind the trap fills until it stands at the pressure ahead of it.
    back = pushed.flooded + head if discharge is None else discharge + flooded_head(trap.lift, density)
    back = min(max(back, water.TRIPLE_PRESSURE), HIGHEST_PRESSURE)
    inlet = max(pushed.flooded, water.TRIPLE_PRESSURE)
    record_state(figures, load.mass, inlet, back, water.saturation(min(back, pushed.source)).temperature)
    figures.put(
        "back_pressure_bara", back, Working(_BACK_PRESSURE, (discharge, density, trap.lift)) if discharge else None
    )
    differential = pushed.flooded + head - back
    inputs = pushed.source, pushed.source - pushed.flooded, head, back
    figures.put("differential_bar", differential, Working(_DIFFERENTIAL, inputs))
    _record_capacity(figures, trap, differential)
    return 0.0 if trap.kind == "pump_trap" else back - head


def _record_capacity(figures: ComponentResults, trap: Trap, differential: float | None) -> None:
    curve = rated_curve(trap)
    is_pumping = trap.kind == "pump_trap" and (differential is None or differential <= 0)
    if trap.capacity is None:
        figures.lack("give `capacity`", "capacity_kg_h")
    elif isinstance(trap.capacity, float) and curve is None:
        has_none = differential is not None and differential <= 0 and not is_pumping
        figures.put("capacity_kg_h", 0.0 if has_none else trap.capacity)
    elif is_pumping:
        figures.lack("give `capacity` as one figure, for what it pumps", "capacity_kg_h")
    elif curve is None or differential is None:
        figures.lack("its differential is unknown", "capacity_kg_h")
    else:
        figures.put("capacity_kg_h", capacity_at(curve, differential), _capacity_working(curve, differential))


def _capacity_working(curve: tuple[tuple[float, float], ...], differential: float) -> Working:
    above = bisect_left(curve, differential, key=lambda point: point[0])
    points = curve[max(above - 1, 0) : above + 1]
    rated = (value for rated_at, flow in points for value in (flow, rated_at))
    return Working(_CAPACITY_BETWEEN if len(points) > 1 else _CAPACITY, (max(differential, 0.0), *rated))


def _record_leak(system: CoupledSystem, trap: Trap, pressure: float | None) -> None:
    collector = system.collector
    share = lost_share(trap, collector)
    if not share or pressure is None:
        record_loss(collector, trap.tag, 0.0)
        return
    collector.figures[trap.tag].put("loss_coefficient", share)
    if trap.orifice is None:
        collector.figures[trap.tag].lack("give `orifice`", *LOSS_FIGURES)
        return
    working = Working(_NAPIER, (share, math.pi / 4 * trap.orifice**2, pressure))
    record_loss(collector, trap.tag, share * napier_flow(trap.orifice, pressure), working)

"""Figures of the steam side: boilers, pipework and consumers."""

from collections.abc import Iterator

from steamcheck.analysis.heat import record_heat
from steamcheck.components import Boiler, Conduit, Consumer, ControlValve, Inline, Regulator, is_closed
from steamcheck.elements.steam import Pipework, Steam
from steamcheck.graphs import reached
from steamcheck.physics import water
from steamcheck.plant.topology import Layout
from steamcheck.results.records import Figures, Method, Term, Working
from steamcheck.solve.coupling import System
from steamcheck.solve.steam.demands import Intake, consumer_load

_ROUNDING = 1e-12  # kg/s

_VELOCITY = Method(
    "Steam velocity",
    "w = m · v / (π/4 · d²)",
    "Continuity; steam by IAPWS-IF97",
    (
        Term("m", "kg_h", "flow where the steam is fastest"),
        Term("v", "m3_kg", "specific volume there"),
        Term("d", "mm", "bore"),
    ),
)
_PIPE_DROP = Method(
    "Pressure drop",
    "Δp = ∫ (f · L / d + K) · ρ w² / 2 + acceleration + ρ g Δz",
    "Darcy-Weisbach with Colebrook, marched along the pipe",
    (
        Term("f", "", "friction factor"),
        Term("L", "m", "length, with equivalent lengths"),
        Term("d", "mm", "bore"),
        Term("K", "", "sum of the fittings"),
        Term("ρ", "kg_m3", "density at the inlet"),
        Term("w", "m_s", "highest velocity"),
        Term("Δz", "m", "height gained"),
    ),
)
_DIFFERENCE = Method(
    "Pressure drop",
    "Δp = p₁ − p₂",
    "The solved network",
    (Term("p₁", "bara", "inlet"), Term("p₂", "bara", "outlet")),
)
_DUTY = Method(
    "Steam for a duty",
    "m = Q / (h − h′)",
    "Heat balance; steam by IAPWS-IF97",
    (Term("Q", "kw", "duty"), Term("h − h′", "kj_kg", "from the steam at the inlet to boiling water")),
)
_DEMAND = Method(
    "Steam raised",
    "m = used + condensed + lost − others",
    "Mass balance of the solved network",
    (
        Term("used", "kg_h", "by consumers and vessels"),
        Term("condensed", "kg_h", "in pipework and tracers"),
        Term("lost", "kg_h", "through failed traps"),
        Term("others", "kg_h", "from other boilers and flash vessels"),
    ),
)


def record_state(figures: Figures, flow: float, inlet: float, outlet: float, temperature: float) -> None:
    figures.put("flow_kg_h", flow)
    figures.put("p_in_bara", inlet)
    figures.put("p_out_bara", outlet)
    figures.put("dp_bar", inlet - outlet, Working(_DIFFERENCE, (inlet, outlet)))
    figures.put("t_out_c", temperature)


def record_steam_side(system: System) -> None:
    live = system.network.by_tag
    for tag, part in system.parts.items():
        if tag in live:
            _record_pipework(system, live[tag])
        elif system.layout.carries_steam(tag):
            _record_idle(system, part.component)
    _record_boilers(system)
    throttled = _behind_control_valves(system.layout)
    for intake in system.intakes:
        if isinstance(consumer := intake.component, Consumer):
            _record_consumer(system, intake, consumer)
            usual = "modulating" if intake.link.inlet in throttled else "on_off"
            system.notebook.figures[consumer.tag].values["control"] = consumer.control or usual


def _record_pipework(system: System, passages: list[Pipework]) -> None:
    first, last = passages[0], passages[-1]
    figures = system.notebook.figures[first.tag]
    at_inlet, at_outlet = system.steam.steam[first.inlet], system.steam.steam[last.outlet]
    is_backward = first.flow < -system.noise
    # A junction holds a mixture; this is the steam that the component itself delivers.
    leaving = (
        Steam(at_inlet.pressure, first.transit.enthalpy)
        if is_backward
        else Steam(at_outlet.pressure, last.transit.enthalpy)
    )
    state = water.state(*leaving)
    temperature = water.state(*at_outlet).temperature if is_backward else state.temperature
    flow = first.flow if abs(first.flow) > _ROUNDING else 0.0
    record_state(figures, flow, at_inlet.pressure, at_outlet.pressure, temperature)
    figures.put("superheat_k", state.temperature - water.saturation(leaving.pressure).temperature)
    record_heat(system, passages, at_outlet if is_backward else at_inlet)
    if isinstance(first.part.component, Conduit):
        _record_pipe(figures, first.part.component, passages, at_inlet, is_backward=is_backward)


def _record_pipe(
    figures: Figures, pipe: Conduit, passages: list[Pipework], at_inlet: Steam, *, is_backward: bool
) -> None:
    part = passages[0].part
    fastest = max(passages, key=lambda passage: passage.transit.velocity)
    velocity, flow = fastest.transit.velocity, fastest.throughput
    working = Working(_VELOCITY, (flow, velocity * part.area / flow, part.bore)) if velocity and flow > 0 else None
    figures.put("velocity_m_s", velocity, working)
    if velocity:
        density, climb = 1 / water.state(*at_inlet).volume, pipe.gradient * pipe.length
        inputs = fastest.transit.friction, part.friction_length, part.bore, part.k, density, velocity, climb
        figures.workings["dp_bar"] = Working(_PIPE_DROP, inputs)
    if pipe.gradient or pipe.fall is not None or pipe.rise is not None:
        fall = pipe.gradient if is_backward else -pipe.gradient
        figures.put("fall_with_flow_slope", fall or 0.0)  # never a negative zero
    else:
        figures.lack("give `fall`", "fall_with_flow_slope")


def _record_idle(system: System, component: Inline) -> None:
    """A closed valve, or pipework that no steam reaches."""
    figures, tag = system.notebook.figures[component.tag], component.tag
    for name in ("flow_kg_h", "heat_loss_w", "running_load_kg_h", "warmup_load_kg_h"):
        figures.put(name, 0.0)
    if isinstance(component, Conduit):
        figures.put("velocity_m_s", 0.0)
        figures.put("superheat_k", 0.0)
    inlet, outlet = system.layout.inlet(tag), system.layout.outlet(tag)
    for name, junction in (("p_in_bara", inlet), ("p_out_bara", outlet)):
        if junction in system.network.live:
            figures.put(name, system.steam.steam[junction].pressure)
    cuts_off = is_closed(component) and inlet in system.network.live and outlet not in system.network.live
    if cuts_off and system.layout.leaving[outlet] and outlet not in system.routes.outlet:
        system.notebook.assume(tag, "state", "what lies behind it is cold while it is closed, and is not sized then")


def _record_boilers(system: System) -> None:
    used = sum(intake.own for intake in system.intakes)
    lost = sum(intake.leaked for intake in system.intakes)
    supplies = system.network.supplies
    raised = sum(supply.flow for supply in supplies)
    for supply in supplies:
        boiler, figures = system.layout.components[supply.tag], system.notebook.figures[supply.tag]
        if not isinstance(boiler, Boiler):
            continue
        if boiler.temperature is None and boiler.dryness is None:
            system.notebook.assume(boiler.tag, "dryness", "its steam is taken as dry saturated")
        flow, pressure = max(supply.flow, 0.0), supply.set_pressure
        if supply.backed_up:
            flow, pressure = min(flow, supply.capacity or 0.0), system.steam.steam[supply.outlet].pressure
            text = "at its capacity it is taken to let its pressure sag, so that another boiler takes the rest"
            system.notebook.assume(supply.tag, "capacity", text)
        record_state(figures, flow, pressure, pressure, water.state(supply.set_pressure, supply.enthalpy).temperature)
        inputs = used, max(raised - used - lost, 0.0), lost, raised - supply.flow
        figures.workings["flow_kg_h"] = Working(_DEMAND, inputs)
        figures.values["backed_up"] = supply.backed_up


def _record_consumer(system: System, intake: Intake, consumer: Consumer) -> None:
    figures = system.notebook.figures[consumer.tag]
    if not intake.live:
        figures.put("load_kg_h", consumer_load(consumer, water.saturation(system.atmosphere).latent))
        figures.put("flow_kg_h", 0.0)
        figures.put("running_load_kg_h", 0.0)
        return
    pressure = intake.steam.pressure
    leaving = water.saturation(pressure) if consumer.condenses else water.state(*intake.steam)
    record_state(figures, intake.flow, pressure, pressure, leaving.temperature)
    working = None if consumer.duty is None else Working(_DUTY, (consumer.duty, intake.usable_heat))
    figures.put("load_kg_h", intake.own, working)
    figures.put("running_load_kg_h", intake.own if consumer.condenses else 0.0, working if consumer.condenses else None)


def _behind_control_valves(layout: Layout) -> set[int]:
    """The junctions whose nearest regulator upstream is a control valve."""
    valves = (tag for tag, component in layout.components.items() if isinstance(component, ControlValve))

    def onward(junction: int) -> Iterator[int]:
        for link in layout.leaving[junction]:
            if layout.carries_steam(link.tag) and not isinstance(layout.components[link.tag], Regulator):
                yield link.outlet

    return reached((layout.outlet(tag) for tag in valves if layout.carries_steam(tag)), onward)

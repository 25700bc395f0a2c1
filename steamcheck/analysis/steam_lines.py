"""Figures of the steam side: boilers, pipework and consumers."""

from collections.abc import Iterator

from steamcheck.analysis.heat import record_heat
from steamcheck.components import Boiler, Conduit, Consumer, ControlValve, Inline, Regulator, is_closed
from steamcheck.elements.steam import PipeworkElement, Steam
from steamcheck.graphs import reached
from steamcheck.physics import water
from steamcheck.plant.topology import Layout
from steamcheck.results.records import ComponentResults, Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.demands import SteamDemand, consumer_load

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


def record_state(figures: ComponentResults, flow: float, inlet: float, outlet: float, temperature: float) -> None:
    figures.put("flow_kg_h", flow)
    figures.put("p_in_bara", inlet)
    figures.put("p_out_bara", outlet)
    figures.put("dp_bar", inlet - outlet, Working(_DIFFERENCE, (inlet, outlet)))
    figures.put("t_out_c", temperature)


def record_steam_side(system: CoupledSystem) -> None:
    live = system.network.by_tag
    for tag, geometry in system.geometries.items():
        if tag in live:
            _record_pipework(system, live[tag])
        elif system.layout.carries_steam(tag):
            _record_idle(system, geometry.component)
    _record_boilers(system)
    throttled = _behind_control_valves(system.layout)
    for demand in system.demands:
        if isinstance(consumer := demand.component, Consumer):
            _record_consumer(system, demand, consumer)
            usual = "modulating" if demand.link.inlet in throttled else "on_off"
            system.collector.figures[consumer.tag].values["control"] = consumer.control or usual


def _record_pipework(system: CoupledSystem, elements: list[PipeworkElement]) -> None:
    first, last = elements[0], elements[-1]
    figures = system.collector.figures[first.tag]
    at_inlet, at_outlet = system.steam.steam[first.inlet], system.steam.steam[last.outlet]
    is_backward = first.flow < -system.flow_tolerance
    # A junction holds a mixture; this is the steam that the component itself delivers.
    leaving = (
        Steam(at_inlet.pressure, first.result.enthalpy)
        if is_backward
        else Steam(at_outlet.pressure, last.result.enthalpy)
    )
    state = water.state(*leaving)
    temperature = water.state(*at_outlet).temperature if is_backward else state.temperature
    flow = first.flow if abs(first.flow) > _ROUNDING else 0.0
    record_state(figures, flow, at_inlet.pressure, at_outlet.pressure, temperature)
    figures.put("superheat_k", state.temperature - water.saturation(leaving.pressure).temperature)
    record_heat(system, elements, at_outlet if is_backward else at_inlet)
    if isinstance(first.geometry.component, Conduit):
        _record_pipe(figures, first.geometry.component, elements, at_inlet, is_backward=is_backward)


def _record_pipe(
    figures: ComponentResults, pipe: Conduit, elements: list[PipeworkElement], at_inlet: Steam, *, is_backward: bool
) -> None:
    geometry = elements[0].geometry
    fastest = max(elements, key=lambda element: element.result.velocity)
    velocity, flow = fastest.result.velocity, fastest.throughput
    working = (
        Working(_VELOCITY, (flow, velocity * geometry.area / flow, geometry.bore)) if velocity and flow > 0 else None
    )
    figures.put("velocity_m_s", velocity, working)
    if velocity:
        density, climb = 1 / water.state(*at_inlet).volume, pipe.gradient * pipe.length
        inputs = fastest.result.friction, geometry.friction_length, geometry.bore, geometry.k, density, velocity, climb
        figures.workings["dp_bar"] = Working(_PIPE_DROP, inputs)
    if pipe.gradient or pipe.fall is not None or pipe.rise is not None:
        fall = pipe.gradient if is_backward else -pipe.gradient
        figures.put("fall_with_flow_slope", fall or 0.0)  # never a negative zero
    else:
        figures.lack("give `fall`", "fall_with_flow_slope")


def _record_idle(system: CoupledSystem, component: Inline) -> None:
    """A closed valve, or pipework that no steam reaches."""
    figures, tag = system.collector.figures[component.tag], component.tag
    for name in ("flow_kg_h", "heat_loss_w", "running_load_kg_h", "warmup_load_kg_h"):
        figures.put(name, 0.0)
    if isinstance(component, Conduit):
        figures.put("velocity_m_s", 0.0)
        figures.put("superheat_k", 0.0)
    inlet, outlet = system.layout.inlet(tag), system.layout.outlet(tag)
    for name, node in (("p_in_bara", inlet), ("p_out_bara", outlet)):
        if node in system.network.live:
            figures.put(name, system.steam.steam[node].pressure)
    cuts_off = is_closed(component) and inlet in system.network.live and outlet not in system.network.live
    if cuts_off and system.layout.leaving[outlet] and outlet not in system.returns.outlet:
        system.collector.assume(tag, "state", "what lies behind it is cold while it is closed, and is not sized then")


def _record_boilers(system: CoupledSystem) -> None:
    used = sum(demand.own for demand in system.demands)
    lost = sum(demand.leaked for demand in system.demands)
    supplies = system.network.supplies
    raised = sum(supply.flow for supply in supplies)
    for supply in supplies:
        boiler, figures = system.layout.components[supply.tag], system.collector.figures[supply.tag]
        if not isinstance(boiler, Boiler):
            continue
        if boiler.temperature is None and boiler.dryness is None:
            system.collector.assume(boiler.tag, "dryness", "its steam is taken as dry saturated")
        flow, pressure = max(supply.flow, 0.0), supply.set_pressure
        if supply.at_capacity:
            flow, pressure = min(flow, supply.capacity or 0.0), system.steam.steam[supply.outlet].pressure
            text = "at its capacity it is taken to let its pressure sag, so that another boiler takes the rest"
            system.collector.assume(supply.tag, "capacity", text)
        record_state(figures, flow, pressure, pressure, water.state(supply.set_pressure, supply.enthalpy).temperature)
        inputs = used, max(raised - used - lost, 0.0), lost, raised - supply.flow
        figures.workings["flow_kg_h"] = Working(_DEMAND, inputs)
        figures.values["backed_up"] = supply.at_capacity


def _record_consumer(system: CoupledSystem, demand: SteamDemand, consumer: Consumer) -> None:
    figures = system.collector.figures[consumer.tag]
    if not demand.live:
        figures.put("load_kg_h", consumer_load(consumer, water.saturation(system.atmosphere).latent))
        figures.put("flow_kg_h", 0.0)
        figures.put("running_load_kg_h", 0.0)
        return
    pressure = demand.steam.pressure
    leaving = water.saturation(pressure) if consumer.condenses else water.state(*demand.steam)
    record_state(figures, demand.flow, pressure, pressure, leaving.temperature)
    working = None if consumer.duty is None else Working(_DUTY, (consumer.duty, demand.usable_heat))
    figures.put("load_kg_h", demand.own, working)
    figures.put("running_load_kg_h", demand.own if consumer.condenses else 0.0, working if consumer.condenses else None)


def _behind_control_valves(layout: Layout) -> set[int]:
    """The junctions whose nearest regulator upstream is a control valve."""
    valves = (tag for tag, component in layout.components.items() if isinstance(component, ControlValve))

    def onward(node: int) -> Iterator[int]:
        for link in layout.leaving[node]:
            if layout.carries_steam(link.tag) and not isinstance(layout.components[link.tag], Regulator):
                yield link.outlet

    return reached((layout.outlet(tag) for tag in valves if layout.carries_steam(tag)), onward)

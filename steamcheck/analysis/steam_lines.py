"""Records the flow, pressures and velocity in the pipework of the steam side."""

import math

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.heat import record_heat
from steamcheck.components.base.ports import Service
from steamcheck.data.pipes import usual_bore
from steamcheck.elements.link import Role
from steamcheck.elements.steam import PipeworkElement, Steam
from steamcheck.physics import water
from steamcheck.results.collector import ComponentResults
from steamcheck.results.workings import Method, Term, Working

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


def record_steam_lines(case: AnalysedCase) -> None:
    for tag in case.state.geometries:
        if tag in case.network.by_tag:
            _record_live(case, case.network.by_tag[tag])
        elif case.carries_steam(tag):
            _record_idle(case, tag)


def record_vent_lines(case: AnalysedCase) -> None:
    """Record the flow in each vessel's vent stack. The vessel is taken to hold its pressure whatever that is like."""
    layout, figures = case.layout, case.collector.figures
    vents = (source.link for source in case.network.sources if source.link.role is Role.VENT)
    flows = [(link.outlet, float(figures[link.tag].values.get("vented_kg_h", 0.0))) for link in vents]
    for node, flow in flows:
        leaving = (link for link in layout.leaving[node] if layout.service[link.tag] is Service.VENT)
        stacks = [link for link in leaving if layout.owner(link).is_inline()]
        for link in stacks:
            figures[link.tag].values["flow_kg_h"] = flow / len(stacks)
            case.collector.assume(link.tag, "outlet", "it is taken as a vent to the open air")
            _record_stack(case, link.tag, flow / len(stacks) / 3600)
            flows.append((link.outlet, flow / len(stacks)))


def _record_stack(case: AnalysedCase, tag: str, flow: float) -> None:
    """Record the velocity in a pipe of a vent stack, with the steam at the pressure of the atmosphere."""
    pipe, figures = case.component(tag), case.collector.figures[tag]
    if pipe.laid_length:
        bore, volume = (
            pipe.attribute("bore") or usual_bore(pipe.nominal_dn or 0),
            water.saturation(case.atmosphere).v_vapour,
        )
        figures.put("bore_mm", bore)
        figures.put("velocity_m_s", flow * volume / (math.pi / 4 * bore**2), Working(_VELOCITY, (flow, volume, bore)))


def _record_live(case: AnalysedCase, stretches: list[PipeworkElement]) -> None:
    first, last = stretches[0], stretches[-1]
    figures = case.collector.figures[first.tag]
    at_inlet, at_outlet = case.steam_at(first.inlet), case.steam_at(last.outlet)
    is_backward = first.flow < -case.flow_tolerance
    # A node holds a mixture; this is the steam that the component itself delivers.
    leaving = Steam(at_outlet.pressure, last.result.enthalpy)
    if is_backward:
        leaving = Steam(at_inlet.pressure, first.result.enthalpy)
    state = water.state(*leaving)
    temperature = water.state(*at_outlet).temperature if is_backward else state.temperature
    flow = first.flow if abs(first.flow) > _ROUNDING else 0.0
    figures.put_state(flow, at_inlet.pressure, at_outlet.pressure, temperature)
    figures.put("superheat_k", state.temperature - water.saturation(leaving.pressure).temperature)
    record_heat(case, stretches, at_outlet if is_backward else at_inlet)
    if first.geometry.length:
        _record_velocity(figures, stretches, at_inlet)


def _record_velocity(figures: ComponentResults, stretches: list[PipeworkElement], at_inlet: Steam) -> None:
    pipe = stretches[0].geometry
    fastest = max(stretches, key=lambda element: element.result.velocity)
    velocity, flow = fastest.result.velocity, fastest.throughput
    working = Working(_VELOCITY, (flow, velocity * pipe.area / flow, pipe.bore)) if velocity and flow > 0 else None
    figures.put("velocity_m_s", velocity, working)
    if velocity:
        density, climb = 1 / water.state(*at_inlet).volume, pipe.gradient * pipe.length
        inputs = fastest.result.friction, pipe.friction_length, pipe.bore, pipe.k, density, velocity, climb
        figures.put_working("dp_bar", Working(_PIPE_DROP, inputs))


def _record_idle(case: AnalysedCase, tag: str) -> None:
    """Record a closed valve, or pipework that no steam reaches."""
    layout, live, figures = case.layout, case.network.live, case.collector.figures[tag]
    for name in ("flow_kg_h", "heat_loss_w", "running_load_kg_h", "warmup_load_kg_h"):
        figures.put(name, 0.0)
    if case.component(tag).laid_length:
        figures.put("velocity_m_s", 0.0)
        figures.put("superheat_k", 0.0)
    inlet, outlet = layout.inlet(tag), layout.outlet(tag)
    for name, node in (("p_in_bara", inlet), ("p_out_bara", outlet)):
        if node in live:
            figures.put(name, case.steam_at(node).pressure)
    cuts_off = case.component(tag).is_closed and inlet in live and outlet not in live
    if cuts_off and layout.leaving[outlet] and outlet not in case.water.network.destination:
        case.collector.assume(tag, "state", "what lies downstream is cold while it is closed, and is not sized then")

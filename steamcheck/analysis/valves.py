"""Figures of control and reducing valves."""

from steamcheck.components import Regulator, Vessel
from steamcheck.elements.steam import Steam, ValveElement
from steamcheck.physics import water
from steamcheck.physics.valves import choking_pressure, sizing_volume
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem

_SHEET = "Spirax Sarco, valve sizing sheet for series BX, BM, KA, KB, KC and NS"
_FLOW = Term("m", "kg_h", "flow")
_SUBCRITICAL = Method(
    "Required Kv",
    "Kv = m / √1000 · √(v₂ / Δp), in kg/h, m³/kg and bar",
    _SHEET,
    (_FLOW, Term("v₂", "m3_kg", "at the outlet pressure and inlet temperature"), Term("Δp", "bar", "drop")),
)
_CRITICAL = Method(
    "Required Kv at critical flow",
    "Kv = m / √1000 · √(2 v / p₁), in kg/h, m³/kg and bar",
    _SHEET,
    (_FLOW, Term("v", "m3_kg", "at half the inlet pressure"), Term("p₁", "bara", "inlet")),
)
_IEC = Method(
    "Required Kv",
    "Kv = m / (Y · √(1000 · x · p₁ / v₁)), x = min(Δp / p₁, Fγ xT), Y = 1 − x / (3 Fγ xT), in kg/h, m³/kg and bar",
    "IEC 60534-2-1, with Fγ = 1.3 / 1.4",
    (
        _FLOW,
        Term("p₁", "bara", "inlet"),
        Term("Δp", "bar", "drop"),
        Term("v₁", "m3_kg", "at the inlet"),
        Term("xT", "", "the valve's pressure drop ratio factor"),
    ),
)
_RATIO = Method("Pressure ratio", "p₂ / p₁", _SHEET, (Term("p₁", "bara", "inlet"), Term("p₂", "bara", "outlet")))


def record_regulators(system: CoupledSystem) -> None:
    for tag, geometry in system.geometries.items():
        if not isinstance(geometry.component, Regulator):
            continue
        figures = system.collector.figures[tag]
        figures.values["backed_up"] = False
        if geometry.kv is None:
            figures.lack("give `kvs`, `cv`, or `model` with `dn`", "kvs")
        else:
            figures.put("kvs", geometry.kv)
        if not system.layout.carries_steam(tag):
            figures.lack("only valves that carry steam are sized", "kv_required", "pressure_ratio")
    unknown = _unknown_loads(system)
    for element in system.network.pipework:
        if isinstance(element, ValveElement) and isinstance(element.geometry.component, Regulator):
            _record_duty(system, element, is_load_known=element.outlet not in unknown)


def _unknown_loads(system: CoupledSystem) -> set[int]:
    """The junctions that feed nothing but deaerators whose make-up is not stated, and which so draw nothing."""
    idle, others = [], []
    for demand in system.demands:
        vessel = demand.component
        if demand.own:
            others.append(demand.link.inlet)
        elif isinstance(vessel, Vessel) and vessel.kind == "deaerator" and vessel.makeup is None:
            idle.append(demand.link.inlet)
    return system.network.leading_to(idle) - system.network.leading_to(others) if idle else set()


def _record_duty(system: CoupledSystem, valve: ValveElement, *, is_load_known: bool) -> None:
    figures, kvs = system.collector.figures[valve.tag], valve.geometry.kv
    steam, outlet = system.steam.steam[valve.inlet], system.steam.steam[valve.outlet].pressure
    flow = 0.0 if valve.shut or valve.flow < system.flow_tolerance else valve.flow
    figures.put("pressure_ratio", outlet / steam.pressure, Working(_RATIO, (steam.pressure, outlet)))
    figures.values["backed_up"] = valve.at_capacity
    if valve.set_pressure is None:
        drop = "fully open" if kvs else "fully open and without loss"
        text = f"with no `outlet_pressure` it is taken as {drop}, and sized for the critical drop"
        system.collector.assume(valve.tag, "outlet_pressure", text)
        outlet = valve.lowest_outlet(steam.pressure)
    if not is_load_known:
        figures.lack("give the deaerator behind it its `makeup`", "kv_required")
    elif not flow:
        figures.put("kv_required", 0.0)
    elif outlet >= steam.pressure * (1 - 1e-7):
        figures.lack("no pressure is left to drive the flow through it", "kv_required")
    else:
        required = kvs if valve.at_capacity and kvs else flow / valve.capacity(steam, outlet, 1.0)
        figures.put("kv_required", required, _working(valve, steam, outlet, flow))


def _working(valve: ValveElement, steam: Steam, outlet: float, flow: float) -> Working:
    inlet, drop = water.state(*steam), steam.pressure - outlet
    if valve.geometry.xt is not None:
        return Working(_IEC, (flow, steam.pressure, drop, inlet.volume, valve.geometry.xt))
    volume = sizing_volume(steam.pressure, outlet, inlet.temperature)
    if outlet <= choking_pressure(steam.pressure):
        return Working(_CRITICAL, (flow, volume, steam.pressure))
    return Working(_SUBCRITICAL, (flow, volume, drop))

"""Sets what the gauges read beside the model's figures, and records how far the two differ."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.reading_causes import Errors, record_causes
from steamcheck.components import Component
from steamcheck.components.base.fields import Readings
from steamcheck.elements.steam import Steam
from steamcheck.elements.water import WaterElement
from steamcheck.measures import unit_of
from steamcheck.physics import water
from steamcheck.results.quantities import READING_KINDS
from steamcheck.results.workings import Method, Term, Working

_SATURATED = 0.5  # K of superheat, below which the temperature follows the pressure
_HOTTEST_SATURATED = 640.0  # K; just below the critical point

_DIFFERENCES = {
    kind.field: Method(
        "Difference from the model",
        "Δ = x − xₘ",
        "The reading, and the solved network",
        (Term("x", kind.measure, "reading"), Term("xₘ", kind.measure, "model")),
    )
    for kind in READING_KINDS
}


def record_readings(case: AnalysedCase) -> None:
    """Record each reading of this case. Results that were withdrawn as meaningless must be gone by now."""
    errors = [_record(case, each, each.measured) for each in case.layout.in_order if each.measured]
    if errors:
        record_causes(case, errors)


def _record(case: AnalysedCase, component: Component, read: Readings) -> Errors:
    tag, figures = component.tag, case.collector.figures[component.tag]
    node = case.layout.outlet(tag) if component.raises_steam() else case.layout.inlet(tag)
    steam = case.steam_at(node) if node in case.network.live and not case.is_unsupplied(node) else None
    pressure = _result(case, tag, "p_in_bara") or (steam.pressure if steam else None)
    temperature = _temperature(case, component, steam, pressure)
    model = {"pressure": pressure, "temperature": temperature, "flow": _flow(case, tag, node, read.flow or 0.0)}

    errors: dict[str, float] = {}
    for kind in READING_KINDS:
        if (reading := getattr(read, kind.field)) is None:
            continue
        figures.put(kind.measured, reading)
        if (expected := model[kind.field]) is None:
            figures.leave_out(f"the model has no {kind.field} here to compare the reading with", kind.model, kind.error)
            continue
        errors[kind.field] = reading - expected
        figures.put(kind.model, expected)
        figures.put(kind.error, reading - expected, Working(_DIFFERENCES[kind.field], (reading, expected)))

    follows_pressure = False
    if pressure and temperature and read.temperature:
        follows_pressure = abs(temperature - water.saturation(pressure).temperature) < _SATURATED
        if (
            follows_pressure
            and water.saturation(water.TRIPLE_PRESSURE).temperature < read.temperature < _HOTTEST_SATURATED
        ):
            # In saturated steam a thermometer is a pressure gauge too.
            implied = water.saturation_pressure(read.temperature)
            errors.setdefault("pressure", implied - pressure)
            if read.pressure and read.pressure < water.saturation_pressure(_HOTTEST_SATURATED):
                figures.put("below_saturation_k", water.saturation(read.pressure).temperature - read.temperature)
        figures.values["inlet_is_saturated"] = follows_pressure
    return Errors(tag, node, errors)


def _result(case: AnalysedCase, tag: str, name: str) -> float | None:
    value = case.collector.figures[tag].values.get(name)
    return None if value is None else unit_of(name).to_si(float(value))


def _temperature(case: AnalysedCase, component: Component, steam: Steam | None, pressure: float | None) -> float | None:
    if component.is_supply():  # the gauges of a boiler or vessel sit on its shell
        return _result(case, component.tag, "t_out_c")
    if steam:
        return water.state(*steam).temperature
    lines = case.elements(component.tag, WaterElement)
    return lines[0].entering.temperature(pressure) if lines and pressure else None


def _flow(case: AnalysedCase, tag: str, node: int, reading: float) -> float | None:
    """Return the flow whichever way it runs. On a pumped line that is the running or the mean flow, as is nearer."""
    if not case.is_load_known(node):
        return None
    flows = (_result(case, tag, name) for name in ("flow_kg_h", "mean_flow_kg_h"))
    return min((abs(flow) for flow in flows if flow is not None), key=lambda flow: abs(flow - reading), default=None)

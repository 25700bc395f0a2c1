"""The schedules of equipment in the design case."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from steamcheck import components as kinds
from steamcheck.components import Component
from steamcheck.measures import Amount, Display
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.plant.services import nominal_size
from steamcheck.report.model.nameplate import kind_of, natural_order, size_of, spoken
from steamcheck.report.model.plain import counted, some_of
from steamcheck.report.model.ranking import figure
from steamcheck.report.model.table import Cell, SizeCell, Table, Tag
from steamcheck.results.records import ComponentResults
from steamcheck.rules.engine.audit import Audit, Status
from steamcheck.settings import SEVERITIES


class _Subject(NamedTuple):
    component: Component
    figures: ComponentResults
    published: dict[str, float]  # with the figures that rules publish
    display: Display


_Reader = Callable[[_Subject], Cell]


def _result(name: str) -> _Reader:
    return lambda subject: figure(subject.figures, name)


def _given(field: str, measure: str) -> _Reader:
    def read(subject: _Subject) -> Cell:
        value = getattr(subject.component, field, None)
        return None if value is None else Amount.from_si(value, measure)

    return read


def _word(field: str) -> _Reader:
    return lambda subject: spoken(getattr(subject.component, field, None) or "")


def _either(first: _Reader, second: _Reader) -> _Reader:
    return lambda subject: first(subject) or second(subject)


def _kind(subject: _Subject) -> Cell:
    component = subject.component
    if isinstance(component, kinds.IsolationValve):
        return f"{component.kind or 'isolation'} valve" + (", closed" if kinds.is_closed(component) else "")
    return kind_of(component)


def _size(subject: _Subject) -> Cell:
    text = size_of(subject.component, subject.display)
    return SizeCell(text, nominal_size(subject.component)) if text else None


def _service(subject: _Subject) -> Cell:
    service = str(subject.figures.values.get("service", ""))
    return service if isinstance(subject.component, kinds.Pipe) else f"{service} {subject.component.type}"


def _insulation(subject: _Subject) -> Cell:
    insulation = getattr(subject.component, "insulation", None)
    return None if insulation is None else Amount.from_si(insulation.thickness, "mm")


def _host(subject: _Subject) -> Cell:
    sources = subject.component.sources
    return Tag(sources[0]) if len(sources) == 1 else some_of(sources, 2)


def _required_capacity(subject: _Subject) -> Cell:
    required = subject.published.get("required_capacity_kg_h")
    return None if required is None else Amount(required, "kg_h")


_FLOW = {"Flow": _result("flow_kg_h")}
_INLET = {"Inlet": _result("p_in_bara")}
_SIZE = {"Size": _size}
_RATING = {"Rating": _word("rating")}
_DESIGN = {"Design pressure": _given("design_pressure", "bara"), "Highest pressure": _result("highest_pressure_bara")}

_SCHEDULES: dict[str, tuple[tuple[type[Component], ...], dict[str, _Reader]]] = {
    "Boilers": (
        (kinds.Boiler,),
        {
            "Pressure": _given("pressure", "bara"),
            "Highest pressure": _given("max_pressure", "bara"),
            "Temperature": _result("t_out_c"),
            **_FLOW,
            "Capacity": _given("capacity", "kg_h"),
        },
    ),
    "Pipes": (
        (kinds.Conduit,),
        {
            "Service": _service,
            **_SIZE,
            "Length": _given("length", "m"),
            "Insulation": _insulation,
            **_FLOW,
            **_INLET,
            "Drop": _result("dp_bar"),
            "Velocity": _result("velocity_m_s"),
            "Heat loss": _result("heat_loss_w"),
        },
    ),
    "Traps": (
        (kinds.Trap,),
        {
            "On": _host,
            "Kind": _word("kind"),
            **_SIZE,
            "Condition": _word("condition"),
            "Inlet": _either(_result("p_in_bara"), _given("pressure", "bara")),
            "Differential": _result("differential_bar"),
            "Warm-up": _result("warmup_load_kg_h"),
            "Running": _result("running_load_kg_h"),
            "Required": _required_capacity,
            "Capacity": _result("capacity_kg_h"),
        },
    ),
    "Control and reducing valves": (
        (kinds.Regulator,),
        {
            "Type": _kind,
            "Model": _word("model"),
            **_SIZE,
            **_FLOW,
            **_INLET,
            "Outlet": _result("p_out_bara"),
            "Kv required": _result("kv_required"),
            "Kvs": _result("kvs"),
        },
    ),
    "Other valves and fittings": (
        (kinds.Fitting, kinds.Flange),
        {"Type": _kind, **_SIZE, **_RATING, **_FLOW, **_INLET, "Drop": _result("dp_bar")},
    ),
    "Safety valves and vents": (
        (kinds.Mounted,),
        {
            "Type": _kind,
            "On": _host,
            **_SIZE,
            "Set pressure": _given("set_pressure", "bara"),
            "Relief load": _result("relief_load_kg_h"),
            "Capacity": _result("capacity_kg_h"),
            "Kv": _result("kv"),
        },
    ),
    "Consumers": (
        (kinds.Consumer,),
        {
            "Duty": _given("duty", "kw"),
            **_FLOW,
            **_INLET,
            "Least pressure": _given("min_pressure", "bara"),
            **_DESIGN,
            "Stalls below": _result("stall_load_fraction"),
        },
    ),
    "Vessels": (
        (kinds.Vessel,),
        {
            "Type": _kind,
            "Pressure": _given("pressure", "bara"),
            **_DESIGN,
            **_FLOW,
            "Flash steam": _result("flash_kg_h"),
            "Vented": _result("vented_kg_h"),
            "Heating steam": _result("steam_kg_h"),
            "Breaker Kv required": _result("kv_required"),
        },
    ),
    "Pumps": ((kinds.Pump,), {**_FLOW, **_INLET, "Outlet": _result("p_out_bara"), "Temperature": _result("t_out_c")}),
}


def finding_counts(audit: Audit) -> dict[str, str]:
    """By tag, such as "1 error, 2 warnings"."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for check in audit.having(Status.FAILED):
        counts[check.component][check.severity] += 1
    return {
        tag: ", ".join(counted(count[severity], severity) for severity in SEVERITIES if count[severity])
        for tag, count in counts.items()
    }


def schedules(audit: Audit, display: Display) -> Iterator[Table]:
    solution, results = audit.solutions[DESIGN_CASE], audit.results[DESIGN_CASE]
    subjects = [
        _Subject(solution.layout.components[tag], solution.figures[tag], dict(results.get(tag, {})), display)
        for tag in sorted(solution.layout.components, key=natural_order)
    ]
    findings = finding_counts(audit)
    for name, (types, readers) in _SCHEDULES.items():
        rows = [
            [Tag(tag), *(read(subject) for read in readers.values()), findings.get(tag)]
            for subject in subjects
            if isinstance(subject.component, types) and (tag := subject.component.tag)
        ]
        if rows:
            yield Table.of(name, ["Tag", *readers, "Findings"], rows, display)

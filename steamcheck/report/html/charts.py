"""The charts: pressure along the worst path, load against capacity of the traps, and Sachs' loss curve."""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.components.base.groups import Group
from steamcheck.measures import Amount, Display
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.report.html.axes import WIDTH, Canvas, Scale
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.plain import counted
from steamcheck.report.model.ranking import figure
from steamcheck.report.schematic.lettering import Text, shortened
from steamcheck.rules.engine.audit import Audit, Check

_HEIGHT = 290
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, WIDTH - 24, 44, _HEIGHT - 42
_PLOT = (_LEFT, _TOP - 22, WIDTH, _BOTTOM)
_MOST_LABELS = 9
_MOST_TRAPS = 40
_TRAP_ROW = 19


class Chart(NamedTuple):
    """A finished chart: its title, its caption and its SVG."""

    title: str
    caption: str
    drawing: Markup


class _TrapDuty(NamedTuple):
    """A trap's load, required capacity and capacity in one case, in the reader's units."""

    tag: str
    load: float
    required: float
    capacity: float

    @property
    def reserve(self) -> float:
        return self.capacity / self.required


def pressure_chart(audit: Audit, display: Display) -> Chart | None:
    """Plot pressure against distance along the path that loses most, if a consumer has a path of any length."""
    path = audit.solutions[DESIGN_CASE].profile.worst_path()
    has_a_consumer = any(component.uses_steam() for component in audit.plant.design.components.values())
    if not has_a_consumer or len(path) < 2 or not path[-1][1]:
        return None
    tags = [tag for tag, _, _ in path]
    distances = [display.convert(Amount(distance, "m")) for _, distance, _ in path]
    pressures = [display.convert(Amount(pressure, "bara")) for _, _, pressure in path]
    first, last = (display.amount(Amount(path[end][2], "bara")) for end in (0, -1))
    caption = (
        "The way to the consumer that loses most in the design case: "
        f"{first} at {tags[0]}, {last} downstream of {tags[-1]}."
    )
    canvas = Canvas(caption, _HEIGHT)
    lowest, highest = min(pressures), max(pressures)
    x, y = (
        Scale.linear(distances, _LEFT, _RIGHT),
        Scale.linear([*pressures, lowest - (highest - lowest) / 12], _BOTTOM, _TOP),
    )
    canvas.x_axis(x, _TOP, _BOTTOM, f"Distance from the supply, {display.symbol('m')}")
    canvas.y_axis(y, _LEFT, _RIGHT, f"Pressure, {display.symbol('bara')}")
    points = [(x(distance), y(pressure)) for distance, pressure in zip(distances, pressures, strict=True)]
    outline = [point for point, _ in groupby(points)]
    canvas.line(outline, "curve")
    canvas.avoid(outline)
    canvas.dot(*points[0])
    canvas.label(*points[0], shortened(tags[0], 24), _PLOT)
    for tag, (x1, y1), (x2, y2) in _longest_stretches(tags, points):
        canvas.label((x1 + x2) / 2, (y1 + y2) / 2, shortened(tag, 24), _PLOT)
        if x1 != x2:
            canvas.dot(x2, y2, "joint")
    canvas.dot(*points[-1])
    return Chart("Pressure along the worst path", caption, canvas.markup())


def _longest_stretches(
    tags: list[str], points: list[tuple[float, float]]
) -> list[tuple[str, tuple[float, float], tuple[float, float]]]:
    """Return the components that take up most of the curve, each with where it begins and ends."""
    stretches = []
    for tag, group in groupby(range(1, len(tags)), key=tags.__getitem__):
        places = list(group)
        (x1, y1), (x2, y2) = points[places[0] - 1], points[places[-1]]
        if (extent := abs(x2 - x1) + abs(y2 - y1)) > 10:
            stretches.append((extent, (tag, (x1, y1), (x2, y2))))
    return [stretch for _, stretch in sorted(stretches, reverse=True)[:_MOST_LABELS]]


def trap_chart(audit: Audit, display: Display, anchors: Mapping[str, str]) -> Chart | None:
    """Plot load against capacity for the traps with least reserve, if any trap has both."""
    traps = [tag for tag, component in audit.plant.design.components.items() if Group.TRAP in component.groups]
    duties = _trap_duties(audit, traps, display)
    if not duties:
        return None
    shown = duties[:_MOST_TRAPS]
    caption = "Each trap in the case that leaves it least reserve, the tightest first."
    if len(duties) > len(shown):
        caption += f" These are {len(shown)} of {len(duties)}; the schedule has all."
    if unrated := len(traps) - len(duties):
        caption += f" Left out: {counted(unrated, 'trap')} with no load or no known capacity."
    top = 30
    bottom = top + _TRAP_ROW * len(shown)
    canvas = Canvas(caption, bottom + 42)
    left = 22 + max(Text(shortened(duty.tag, 20), "tag").width for duty in shown)
    x = Scale.logarithmic((value for duty in shown for value in duty[1:]), left, WIDTH - 90)
    canvas.x_axis(x, top, bottom, f"Condensate, {display.symbol('kg_h')} (logarithmic)")
    _trap_key(canvas, left)
    for row, duty in enumerate(shown):
        y = top + _TRAP_ROW * row + _TRAP_ROW // 2
        is_short = duty.capacity < duty.required
        canvas.add(f'<a href="#{anchors[duty.tag]}" tabindex="-1">')
        canvas.text(left - 10, y + 4, shortened(duty.tag, 20), "end label")
        canvas.add("</a>")
        canvas.line([(left, y), (x(duty.capacity), y)], "bar short" if is_short else "bar")
        canvas.dot(x(duty.load), y)
        canvas.line([(x(duty.required), y - 7), (x(duty.required), y + 7)], "mark")
        if is_short:
            canvas.text(x(duty.required) + 8, y + 4, "too small", "alarm")
    return Chart("Trap load against capacity", caption, canvas.markup())


def _trap_key(canvas: Canvas, left: float) -> None:
    canvas.dot(left + 4, 12)
    canvas.text(left + 13, 16, "Load")
    canvas.line([(left + 64, 5), (left + 64, 19)], "mark")
    canvas.text(left + 72, 16, "Required capacity")
    canvas.line([(left + 200, 12), (left + 224, 12)], "bar")
    canvas.text(left + 230, 16, "Capacity")


def _trap_duties(audit: Audit, traps: list[str], display: Display) -> list[_TrapDuty]:
    """Return each trap's duty in the case that leaves it least reserve, the tightest first."""
    tightest = []
    for tag in sorted(traps, key=natural_order):
        cases = []
        for results in audit.results.values():
            known = results.get(tag, {})
            if known.get("required_capacity_kg_h") and "capacity_kg_h" in known:
                load = max(known.get("warmup_load_kg_h", 0.0), known.get("running_load_kg_h", 0.0))
                flows = (load, known["required_capacity_kg_h"], known["capacity_kg_h"])
                cases.append(_TrapDuty(tag, *(display.convert(Amount(flow, "kg_h")) for flow in flows)))
        if cases:
            tightest.append(min(cases, key=lambda duty: duty.reserve))
    return sorted(tightest, key=lambda duty: duty.reserve)


def sachs_chart(audit: Audit, check: Check, display: Display) -> Chart | None:
    """Plot throttling and radiation losses against bore for a check's pipe, if it has an economic bore."""
    solution = audit.solutions[check.case]
    if (figures := solution.figures.get(check.component)) is None:
        return None
    names = (("bore_mm", "sachs_loss_w"), ("economic_bore_mm", "sachs_best_loss_w"))
    marks = [
        (bore, loss) for pair in names if (bore := figure(figures, pair[0])) and (loss := figure(figures, pair[1]))
    ]
    curve = solution.sizing.loss_curve(check.component) if len(marks) == len(names) else []
    if not curve:
        return None
    (built, built_loss), (best, best_loss) = marks
    caption = (
        f"{check.component} loses {display.amount(built_loss)} at its bore of {display.amount(built)}; "
        f"the least is {display.amount(best_loss)}, at {display.amount(best)}."
    )

    def kilowatts(watts: float) -> float:
        return display.convert(Amount(watts / 1000, "kw"))

    bores = [display.convert(Amount(point.bore_mm, "mm")) for point in curve]
    ceiling = kilowatts(max(2 * best_loss.value, 1.2 * built_loss.value))
    x = Scale.linear([*bores, display.convert(built)], _LEFT, _RIGHT)
    y = Scale.linear([0, ceiling], _BOTTOM, _TOP)
    canvas = Canvas(caption, _HEIGHT)
    canvas.x_axis(x, _TOP, _BOTTOM, f"Bore, {display.symbol('mm')}")
    canvas.y_axis(y, _LEFT, _RIGHT, f"Loss, {display.symbol('kw')}")
    series = {
        "Throttling": ("curve dashed", [point.throttling_w for point in curve]),
        "Radiation": ("curve dotted", [point.radiation_w for point in curve]),
        "Both": ("curve", [point.throttling_w + point.radiation_w for point in curve]),
    }
    for number, (name, (style, watts)) in enumerate(series.items()):
        pairs = zip(bores, map(kilowatts, watts), strict=True)
        if points := [(x(bore), y(loss)) for bore, loss in pairs if loss <= y.ticks[-1]]:
            canvas.line(points, style)
            canvas.avoid(points)
        left = WIDTH - 330 + 115 * number
        canvas.line([(left, 8), (left + 26, 8)], style)
        canvas.text(left + 32, 12, name)
    for name, (bore, loss) in zip(("As built", "Economic bore"), marks, strict=True):
        point = x(display.convert(bore)), y(kilowatts(loss.value))
        canvas.dot(*point)
        canvas.label(*point, name, _PLOT)
    return Chart("Loss against bore, after Sachs", caption, canvas.markup())

"""What a trap can pass, at its working differential and at part load."""

from bisect import bisect_left
from typing import NamedTuple

from steamcheck.components.base.context import SolvedCase
from steamcheck.physics.traps import capacity_at
from steamcheck.results.collector import ComponentResults, ResultCollector
from steamcheck.results.workings import Method, Term, Working

Curve = tuple[tuple[float, float], ...]  # differential and flow, in rising order

_FAR_SCALING = 3.0

_WORKING_DIFFERENTIAL = Term("Δp", "bar", "differential")
_RATED_POINT = Term("m₀", "kg_h", "rated capacity"), Term("Δp₀", "bar", "at this differential")
_CAPACITY = Method(
    "Capacity at the working differential",
    "m = m₀ · √(Δp / Δp₀)",
    "The trap's stated capacity, from the nearest rated point",
    (_WORKING_DIFFERENTIAL, *_RATED_POINT),
)
_CAPACITY_BETWEEN = Method(
    "Capacity at the working differential",
    "m = m₀ + (m₁ − m₀) · (√Δp − √Δp₀) / (√Δp₁ − √Δp₀)",
    "The trap's stated capacity, between two rated points",
    (_WORKING_DIFFERENTIAL, *_RATED_POINT, Term("m₁", "kg_h", "the next"), Term("Δp₁", "bar", "at this differential")),
)
_PART_LOAD = Method(
    "Load at which only the drop is left",
    "m = φ · m₁, φ = (T_back − T_out) / (Tₛ − T_out)",
    "Heat balance at constant secondary flow and outlet temperature",
    (Term("φ", "fraction", "share at which the steam is down to the back pressure"), Term("m₁", "kg_h", "full load")),
)


class TrapCapacity(NamedTuple):
    """A trap's `capacity` as it is stated, and as rated points if it has any."""

    tag: str
    stated: float | Curve | None
    curve: Curve | None

    def record(self, figures: ComponentResults, differential: float | None) -> None:
        curve = self.curve
        if self.stated is None:
            figures.lack("give `capacity`", "capacity_kg_h")
        elif isinstance(self.stated, float) and curve is None:
            has_none = differential is not None and differential <= 0
            figures.put("capacity_kg_h", 0.0 if has_none else self.stated)
        elif curve is None or differential is None:
            figures.lack("its differential is unknown", "capacity_kg_h")
        else:
            figures.put("capacity_kg_h", capacity_at(curve, differential), _capacity_working(curve, differential))

    def record_part_load(self, case: SolvedCase, load: float, share: float | None, head: float) -> None:
        """Record its duty at the load where the steam is down to the back pressure, and only the drop drives water."""
        figures, curve = case.collector.figures[self.tag], self.curve
        if share == 0:  # even the lightest load needs steam above the back pressure
            return
        if share and curve and not head:
            figures.put("part_load_capacity_kg_h", 0.0)
        elif curve and head:
            figures.put("least_differential_bar", head)
            figures.put("part_load_capacity_kg_h", capacity_at(curve, head), _capacity_working(curve, head))
        if share is None or curve is None or not head:
            if self.stated is not None:
                needs = "its consumer's `secondary` temperatures, its `drop`, and the differential it is `rated_at`"
                case.collector.omit(self.tag, f"its capacity at part load is not checked without {needs}")
            return
        figures.put("part_load_kg_h", share * load, Working(_PART_LOAD, (share, load)))
        self.note_scaling(case.collector, curve, head)

    def note_scaling(self, collector: ResultCollector, curve: Curve, differential: float) -> None:
        if not curve[0][0] / _FAR_SCALING <= differential <= curve[-1][0] * _FAR_SCALING:
            text = "its capacity is scaled far from its rated differential, which can be 60 % out for a disc trap"
            collector.assume(self.tag, "rated_at", text)


def _capacity_working(curve: Curve, differential: float) -> Working:
    above = bisect_left(curve, differential, key=lambda point: point[0])
    points = curve[max(above - 1, 0) : above + 1]
    rated = (value for rated_at, flow in points for value in (flow, rated_at))
    return Working(_CAPACITY_BETWEEN if len(points) > 1 else _CAPACITY, (max(differential, 0.0), *rated))

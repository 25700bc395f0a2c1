"""Defines the values that expressions work with: read-only views of components, table rows, and results of walks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple

from steamcheck.analysis.sizing import Candidate, Size
from steamcheck.analysis.solution import Solution
from steamcheck.components.base.registry import quantities_of
from steamcheck.data.catalogue import catalogue_sizes
from steamcheck.data.pipes import COMMON_SIZES
from steamcheck.measures import Phrase
from steamcheck.physics.vacuum import breaker_kv
from steamcheck.plant.loops import ring_members
from steamcheck.plant.model import Plant
from steamcheck.plant.traversal import Direction, Start, Walk, Walker
from steamcheck.rules.language.budget import Budget, Cost
from steamcheck.rules.language.errors import Inapplicable, Pending, Uncovered, Unknown
from steamcheck.rules.language.names import fields_of
from steamcheck.rules.language.selectors import BOILERS, Index, Selector

BUILT_LISTS = frozenset({"cases", "catalogue", "breaker_sizes"})  # built anew each time that they are read
_SUPPLY_LINE_ENDS: Selector = (*BOILERS, ("regulator",), ("vessel",), ("closed",))
_BREAKER_SIZES = range(15, 201)  # our own bounds; beyond them several breakers are suggested


class PhraseValue(NamedTuple):
    """Holds a text whose numbers are still to be put into the reader's units."""

    phrase: Phrase


@dataclass(frozen=True, slots=True)
class Row:
    """Holds one row of a table of sizes. A cell that is absent or empty does not apply."""

    cells: Mapping[str, float | None]

    def read(self, name: str) -> float:
        if (cell := self.cells.get(name)) is None:
            raise Inapplicable
        return cell


class _UntriedSize(Row):
    """Holds the cheap cells of a pipe size. The others are not known until the flow is followed through it."""

    def read(self, name: str) -> float:
        if name not in self.cells:
            raise Pending
        return super().read(name)


Screen = Callable[[Row], bool]  # false for a row that is not wanted, whatever its pending cells may hold


class Case:
    """Holds one solved load case, with all that its components' views share."""

    def __init__(self, name: str, plant: Plant, solution: Solution, all_cases: list[Case]) -> None:
        self.name, self.plant, self.solution, self.all_cases = name, plant, solution, all_cases
        self.index = Index(solution.layout)
        self.walker = Walker(solution.layout, solution.backward)
        self.views = {tag: View(self, tag) for tag in solution.layout.components}
        self.mounted_on = cache(self.walker.mounted_on)
        self.sources_of = cache(solution.layout.sources_of)
        # The first case keeps what is the same in all, by the function that works it out, the tag and who paid for it.
        self.across_cases: dict[tuple[object, str, Budget], Any] = {}
        self._picked: dict[frozenset[str], list[View]] = {}
        self._walks: dict[tuple[object, ...], Walk] = {}

    def picked(self, selector: Selector) -> list[View]:
        """Returns the components that match a selector, in the order of their tags."""
        if (tags := self.index.pick(selector)) not in self._picked:
            self._picked[tags] = [self.views[tag] for tag in self.index.sorted_tags(selector)]
        return self._picked[tags]

    @cached_property
    def ring_members(self) -> frozenset[str]:
        return ring_members(self.solution.layout)

    @cached_property
    def supply_bottleneck(self) -> Callable[[Start], str | None]:
        """Gives the pipework with the largest pressure drop between a component and what sets its pressure."""
        pick, figures = self.index.pick, self.solution.figures
        drops = {tag: drop for tag in pick((("pipework",),)) if (drop := figures[tag].values.get("dp_bar")) is not None}
        walk = Walk(Direction.UPSTREAM, frozenset(drops), self.index.pick_except((("any",),), _SUPPLY_LINE_ENDS))
        return self.walker.greatest(walk, lambda tag: abs(float(drops[tag])))

    def walk(self, direction: Direction, wanted: Selector, through: Selector, stop: Selector, budget: Budget) -> Walk:
        """Returns the walk for these selectors. A new one is charged for the walker's sweep over the whole plant."""
        key = direction, wanted, through, stop
        if (walk := self._walks.get(key)) is None:
            budget.spend(Cost.WALK_STEP * len(self.solution.layout.links))
            walk = self._walks[key] = Walk(direction, self.index.pick(wanted), self.index.pick_except(through, stop))
        return walk


class View:
    """Shows a rule one component in one case."""

    __slots__ = ("_fields", "case", "component", "figures", "tag")

    def __init__(self, case: Case, tag: str) -> None:
        self.case, self.tag = case, tag
        self.component = case.solution.layout.components[tag]
        self.figures = case.solution.figures[tag]
        self._fields = fields_of(self.component.type)

    def find(self, name: str) -> Any:
        """Returns the value of a name, or None. A figure wins over a field of the same name."""
        if (value := self.figures.values.get(name)) is not None or name in self.figures.missing:
            return value
        if name in _CONTEXT:
            return _CONTEXT[name](self)
        field = self._fields.get(name)
        return None if field is None else field.read(self.component)

    def read(self, name: str) -> Any:
        """Returns the value of a name, or raises the NoValue that says why it has none."""
        if (value := self.figures.values.get(name)) is not None or (value := self.find(name)) is not None:
            return value
        if name in self.figures.missing:
            raise (Uncovered if name in self.figures.uncovered else Unknown)(self.figures.missing[name])
        field = self._fields.get(name)
        if field is None or name in _CONTEXT or name in quantities_of(self.component.type):
            raise Inapplicable
        raise Unknown(f"give `{field.written}`")


class LazyTable:
    """Stands for rows that are costly to work out, and makes them only as far as they are read."""

    def __init__(self, rows: Callable[[Screen | None], Iterator[Row]]) -> None:
        self.rows = rows

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __iter__(self) -> Iterator[Row]:
        return self.rows(None)


class WalkResult:
    """Stands for the components that a walk finds. Asking only whether there are any takes no walking."""

    __slots__ = ("_budget", "_case", "_start", "_walk")

    def __init__(self, case: Case, walk: Walk, start: Start, budget: Budget) -> None:
        self._case, self._walk, self._start, self._budget = case, walk, start, budget

    def __bool__(self) -> bool:
        self._spend_on_start()
        return self._case.walker.reaches(self._walk, self._start, self._spend_on_step)

    def __iter__(self) -> Iterator[View]:
        self._spend_on_start()
        return (self._case.views[tag] for tag in self._case.walker.find(self._walk, self._start, self._spend_on_step))

    def _spend_on_start(self) -> None:
        self._budget.spend(Cost.WALK * len(self._case.solution.layout.links_of[self._start.tag]))

    def _spend_on_step(self) -> None:
        self._budget.spend(Cost.WALK_STEP)


def _obstacle(view: View, part: str) -> PhraseValue | None:
    obstacle = view.case.solution.infeasibilities.get(view.tag)
    return obstacle and PhraseValue(getattr(obstacle, part))


def _supply_bottleneck(view: View) -> View | None:
    tag = view.case.supply_bottleneck(Start(view.tag))
    return None if tag is None else view.case.views[tag]


def size_rows(
    view: View, budget: Budget, screen: Screen | None, least_bore_mm: float = 0.0, most_bore_mm: float = math.inf
) -> Iterator[Row]:
    """Yields the pipe at each size that serves in every case, with their worst velocity and spare pressure."""
    steps = Cost.PIPE_SIZE * len(view.case.all_cases)
    budget.spend(steps)
    view.read("velocity_m_s")
    others = (case.views[view.tag] for case in view.case.all_cases if case is not view.case)
    flowing = [view, *(other for other in others if "velocity_m_s" in other.figures.values)]
    for candidate in view.case.solution.sizing.candidates(view.tag, least_bore_mm, most_bore_mm):
        budget.spend(steps)
        if screen and not screen(_UntriedSize(candidate._asdict())):
            continue
        by_case = [
            (each.figures.values, size)
            for each in flowing
            for size in each.case.solution.sizing.sizes(view.tag, candidate.bore_mm, candidate.bore_mm)
        ]
        if len(by_case) == len(flowing):
            yield _size_row(candidate, by_case)


def _size_row(candidate: Candidate, by_case: Sequence[tuple[Mapping[str, Any], Size]]) -> Row:
    """Returns the row for the first of the cases."""
    spare = [
        values["spare_pressure_bar"] + abs(values["dp_bar"]) - abs(size.dp_bar)
        for values, size in by_case
        if "spare_pressure_bar" in values
    ]
    sizes = [size for _, size in by_case]
    worst = {"velocity_m_s": max(size.velocity_m_s for size in sizes), "spare_pressure_bar": min(spare, default=None)}
    return Row(candidate._asdict() | {"dp_bar": sizes[0].dp_bar} | worst)


_CONTEXT: dict[str, Callable[[View], Any]] = {
    "true": lambda _: True,
    "false": lambda _: False,
    "this": lambda view: view,
    "case": lambda view: view.case.name,
    "cases": lambda view: [case.views[view.tag] for case in view.case.all_cases],
    "atmosphere_bara": lambda view: view.case.plant.site.atmosphere / 1e5,
    "in_ring": lambda view: view.tag in view.case.ring_members,
    "supply_bottleneck": _supply_bottleneck,
    "obstacle": lambda view: _obstacle(view, "problem"),
    "remedy": lambda view: _obstacle(view, "remedy"),
    "catalogue": lambda view: [Row({"dn": dn, "kvs": kvs}) for dn, kvs in catalogue_sizes(view.read("model"))],
    "breaker_sizes": lambda _: [Row({"dn": dn, "kv": breaker_kv(dn)}) for dn in COMMON_SIZES if dn in _BREAKER_SIZES],
}

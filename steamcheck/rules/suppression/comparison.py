"""Finds what changed between two audits of a plant: findings, and the figures that moved."""

from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from steamcheck.measures import MEASURES, Amount, Phrase, measure_of
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.rules.engine.audit import Audit, Check, Failure, Status, reading_order
from steamcheck.settings import SEVERITIES

# A smaller change is numerical noise, or the far echo of an edit elsewhere in the plant.
TOLERANCE = 0.005

FAILING = (Status.FAILED, Status.CONSEQUENCE)

# The figures that a comparison follows, each with the least change worth telling.
_FOLLOWED = {
    "p_in_bara": 0.01,
    "p_out_bara": 0.01,
    "back_pressure_bara": 0.01,
    "flow_kg_h": 0.5,
    "running_load_kg_h": 0.5,
    "warmup_load_kg_h": 0.5,
}


class Trend(StrEnum):
    """Says how a finding has changed."""

    NEW = "new"
    WORSE = "worse"
    BETTER = "better"
    FIXED = "fixed"
    # These four end a finding without mending it.
    WAIVED = "waived"
    OFF = "switched off"
    NOT_EVALUATED = "not evaluated"
    REMOVED = "removed"


_ENDINGS = {
    Status.WAIVED: Trend.WAIVED,
    Status.OFF: Trend.OFF,
    Status.NOT_EVALUATED: Trend.NOT_EVALUATED,
    Status.NOT_COVERED: Trend.NOT_EVALUATED,
}


class Shift(NamedTuple):
    """Holds a case in which a finding is not as it was. A side is `None` where it does not fail."""

    case: str
    trend: Trend  # worse or better
    before: Failure | None
    after: Failure | None


class Change(NamedTuple):
    """Holds a finding that has appeared, ended, or become better or worse."""

    trend: Trend
    check: Check  # as it is now; as it was, if it is gone
    before: Check | None = None
    shifts: tuple[Shift, ...] = ()

    @property
    def is_regression(self) -> bool:
        return self.trend in (Trend.NEW, Trend.WORSE)

    @property
    def is_gone(self) -> bool:
        return self.trend in (Trend.FIXED, Trend.REMOVED)


class Move(NamedTuple):
    """Holds a pressure or flow that differs between the two audits."""

    case: str
    component: str
    name: str
    before: Amount
    after: Amount

    @property
    def size(self) -> float:
        return abs(self.after.value - self.before.value)


class Comparison(NamedTuple):
    """Holds all differences between two audits of a plant."""

    changes: tuple[Change, ...]  # in the order of `Trend`
    unchanged: int  # findings
    moves: tuple[Move, ...]  # pressures, then flows; of each the largest first


def unit_of(judged: Check | Failure) -> str:
    """Returns the symbol of the metric unit of a value and its limit."""
    amount = judged.value or judged.limit
    return MEASURES[amount.measure].metric.symbol if amount else ""


def figures_of(failure: Failure) -> Phrase:
    """Returns a failure's value and limit as a phrase, such as "61 m/s against 30 m/s"."""
    if failure.value is None:
        return ("no figure",)
    return (failure.value, " against ", failure.limit) if failure.limit else (failure.value,)


def shifts_between(before: Iterable[Failure], after: Iterable[Failure]) -> tuple[Shift, ...]:
    """Compares failures case by case, so that a rare peak cannot hide what happens to the everyday load."""
    then, now = ({failure.case: failure for failure in side} for side in (before, after))
    return tuple(
        Shift(case, trend, then.get(case), now.get(case))
        for case in now | then
        if (trend := _trend(then.get(case), now.get(case))) and not _repeats_the_design(case, then, now)
    )


def _repeats_the_design(case: str, then: Mapping[str, Failure], now: Mapping[str, Failure]) -> bool:
    """Returns whether an added case only inherits the design case's failure, which makes nothing worse."""
    is_added = case not in then and DESIGN_CASE in then and DESIGN_CASE in now
    return is_added and _trend(now[DESIGN_CASE], now[case]) is None


def _trend(before: Failure | None, after: Failure | None) -> Trend | None:
    if before is None or after is None:
        return Trend.WORSE if after else Trend.BETTER
    signs = SEVERITIES.index(before.severity) - SEVERITIES.index(after.severity), _growth(before, after)
    if max(signs) > 0:
        return Trend.WORSE
    return Trend.BETTER if min(signs) < 0 else None


def _growth(before: Failure, after: Failure) -> float:
    """Returns a positive number if the value has moved further beyond its limit, and a negative one if back."""
    if before.value is None and after.value is None:
        return 0
    if before.value is None or after.value is None or before.value.measure != after.value.measure:
        return 1  # it fails in another way now, which nobody has accepted
    if abs(after.excess - before.excess) > TOLERANCE:
        return after.excess - before.excess
    # The excess stands still where the limit is zero or absent, or where value and limit grow together.
    numbers = [amount.value if amount else 0.0 for amount in (before.value, before.limit, after.value, after.limit)]
    widening = abs(numbers[2] - numbers[3]) - abs(numbers[0] - numbers[1])
    return widening if abs(widening) > TOLERANCE * max(map(abs, numbers)) else 0


def compare(old: Audit | None, new: Audit | None) -> Comparison:
    """Compares two audits. A side is `None` where the plant was added or deleted."""
    before, after = (
        {(check.rule, check.component): check for check in sorted(audit.checks, key=reading_order)} if audit else {}
        for audit in (old, new)
    )
    remaining = new.plant.design.components if new else {}
    changes = {
        key: change
        for key in after | before
        if (change := _change(before.get(key), after.get(key), key[1] in remaining))
    }
    unchanged = sum(check.status is Status.FAILED and key not in changes for key, check in after.items())
    own = [change for change in changes.values() if not _follows_its_cause(change, changes)]
    order = list(Trend)
    return Comparison(
        tuple(sorted(own, key=lambda change: order.index(change.trend))),
        unchanged,
        tuple(sorted(_moves(old, new), key=lambda move: (move.after.measure, -move.size))) if old and new else (),
    )


def _change(before: Check | None, after: Check | None, component_remains: bool) -> Change | None:
    if before is None or before.status not in FAILING:
        return Change(Trend.NEW, after) if after and after.status in FAILING else None
    if after is None or after.status is Status.PASSED:
        return Change(Trend.FIXED if component_remains else Trend.REMOVED, before)
    if after.status not in FAILING:
        return Change(_ENDINGS[after.status], after, before)
    shifts = shifts_between(before.failures, after.failures)
    if not shifts:
        return None
    trend = Trend.WORSE if any(shift.trend is Trend.WORSE for shift in shifts) else Trend.BETTER
    return Change(trend, after, before, shifts)


def _follows_its_cause(change: Change, changes: Mapping[tuple[str, str], Change]) -> bool:
    """Returns whether the change of a consequence says nothing that the change of its cause does not."""
    cause = changes.get(change.check.cause) if change.check.cause else None
    return cause is not None and (cause.is_regression or not change.is_regression)


def _moves(old: Audit, new: Audit) -> Iterator[Move]:
    for case, by_tag in new.results.items():
        for tag, figures in by_tag.items():
            earlier = old.results.get(case, {}).get(tag, {})
            for name, least in _FOLLOWED.items():
                if name not in figures or name not in earlier:
                    continue
                if abs(figures[name] - earlier[name]) > max(least, TOLERANCE * abs(earlier[name])):
                    measure = measure_of(name)
                    yield Move(case, tag, name, Amount(earlier[name], measure), Amount(figures[name], measure))

"""Lists the functions of the rule language."""

import math
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Literal, NamedTuple

from steamcheck.data.pipes import size_name
from steamcheck.measures import round_up
from steamcheck.plant.traversal import Direction
from steamcheck.rules.language.errors import Inapplicable, Uncovered, Unknown
from steamcheck.rules.language.expr_types import ANYTHING, NUMBER, SIZE, TEXT, TRUTH, ExprType, list_of


class Function(NamedTuple):
    """Describes a function. One without `compute` needs more than its arguments' values, and is compiled specially."""

    usage: str
    meaning: str
    compute: Callable[..., Any] | None = None
    min_args: int = 1
    max_args: int = 1
    over_items: bool = False  # takes a list, or several values in its place
    keeps_unit: bool = False
    takes: Literal["numbers", "anything", "selector"] = "numbers"
    gives: ExprType | None = NUMBER  # without one, what it was given
    direction: Direction | None = None


class RoundedUp(float):
    """A rounded number that remembers what it was, so that a message can round it in the reader's units instead."""

    exact: float


def _round_up(value: float) -> RoundedUp:
    rounded = RoundedUp(round_up(value))
    rounded.exact = getattr(value, "exact", value)
    return rounded


def _picking(choose: Callable[[list[Any]], Any]) -> Callable[[Iterable[Any]], Any]:
    def pick(items: Iterable[Any]) -> Any:
        if not (numbers := [item + 0.0 for item in items]):
            raise Inapplicable
        return choose(numbers)

    return pick


def _first(items: Iterable[Any]) -> Any:
    for item in items:
        return item
    raise Inapplicable


def _unknown(reason: str) -> None:
    raise Unknown(reason + "")  # a TypeError, unless it is text


def _not_covered(reason: str) -> None:
    raise Uncovered(reason + "")


def _walk(name: str, meaning: str, direction: Direction | None = None) -> Function:
    usage = f"{name}('type', options)" if direction else f"{name}('type')"
    return Function(usage, meaning, min_args=1 if direction else 0, takes="selector", gives=None, direction=direction)


FUNCTIONS: dict[str, Function] = {
    "upstream": _walk("upstream", "The first such component on each path against the flow", Direction.UPSTREAM),
    "downstream": _walk("downstream", "The first such component on each path with the flow", Direction.DOWNSTREAM),
    "nearby": _walk("nearby", "The first such component on each path, whichever way it flows", Direction.EITHER),
    "mounted": _walk("mounted", "The traps, drain and safety valves, air vents and vacuum breakers that sit on it"),
    "feeding": _walk("feeding", "The components that its `from` names"),
    "is_a": Function("is_a('type')", "Whether it is such a component", takes="selector", gives=TRUTH),
    "pipe_sizes": Function(
        "pipe_sizes(least_bore_mm, most_bore_mm)",
        "This pipe at each standard size, rising; both bounds may be left out. Each has `dn`, `bore_mm`, `dp_bar` and "
        "`sachs_loss_w`, and the `velocity_m_s` and `spare_pressure_bar` of the worst case",
        min_args=0,
        max_args=2,
        gives=list_of(SIZE),
    ),
    "given": Function("given(x)", "Whether x has a value", takes="anything", gives=TRUTH),
    "default": Function(
        "default(x, y)",
        "x if it has a value, or else y",
        min_args=2,
        max_args=2,
        keeps_unit=True,
        takes="anything",
        gives=None,
    ),
    "unknown": Function(
        "unknown('reason')",
        "Leaves the check not evaluated, with this reason",
        _unknown,
        takes="anything",
        gives=ANYTHING,
    ),
    "not_covered": Function(
        "not_covered('reason')",
        "Lists the check as not covered, with this reason. That does not fail `--strict`",
        _not_covered,
        takes="anything",
        gives=ANYTHING,
    ),
    "any": Function("any(list)", "Whether one item holds", over_items=True, takes="anything", gives=TRUTH),
    "all": Function("all(list)", "Whether every item holds", over_items=True, takes="anything", gives=TRUTH),
    "count": Function(
        "count(list)",
        "How many items there are",
        lambda items: sum(1 for _ in items),
        over_items=True,
        takes="anything",
    ),
    "first": Function(
        "first(list)",
        "The first item; of a walk, the nearest",
        _first,
        over_items=True,
        keeps_unit=True,
        takes="anything",
        gives=None,
    ),
    "sum": Function("sum(list)", "The total", math.fsum, over_items=True, keeps_unit=True),
    "min": Function("min(a, b, ...) or min(list)", "The least", _picking(min), 1, 99, over_items=True, keeps_unit=True),
    "max": Function("max(a, b, ...) or max(list)", "The most", _picking(max), 1, 99, over_items=True, keeps_unit=True),
    "abs": Function("abs(x)", "x without its sign", math.fabs, keeps_unit=True),
    "sqrt": Function("sqrt(x)", "The square root", math.sqrt),
    "ceil": Function("ceil(x)", "Up to a whole number", math.ceil, keeps_unit=True),
    "round_up": Function(
        "round_up(x)", "Up to two significant figures; in a message, of the reader's units", _round_up, keeps_unit=True
    ),
    "size_name": Function("size_name(dn)", "A nominal size as text: DN65 (2-1/2 in)", cache(size_name), gives=TEXT),
}

WALK_OPTIONS = {
    "through": "Pass only these components. Without it a walk passes all but boilers",
    "stop": "Do not pass these components",
    "within": "Cover no more than this many metres of pipe",
    "side": "Set out from the `'inlet'` or the `'outlet'` alone, and not from the taps of a pipe",
    "every": "If `true`, go on past each match, and so find every such component on the way",
    "past_closed": "If `true`, pass closed valves too",
}

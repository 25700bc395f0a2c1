"""What the solver hands on: figures with their working, assumptions, and the plant's balance."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from steamcheck.measures import Amount, Phrase, unit_of
from steamcheck.plant.topology import Layout


class Term(NamedTuple):
    symbol: str
    measure: str
    meaning: str


class Method(NamedTuple):
    """How a figure is computed. Pressures in an equation are absolute."""

    title: str
    equation: str
    source: str
    terms: tuple[Term, ...]


class Working(NamedTuple):
    """A method with the numbers that were put in, in SI and in the order of its terms."""

    method: Method
    values: tuple[float, ...]
    # The share of each component, where the figure is a sum.
    parts: Sequence[tuple[str, float]] = ()

    def inputs(self) -> list[tuple[Term, Amount]]:
        return [
            (term, Amount.from_si(value, term.measure))
            for term, value in zip(self.method.terms, self.values, strict=True)
        ]


class ComponentResults:
    """One component's results in one case, by the names of `quantities.QUANTITIES` and in the units of those names.

    A name that is neither in `values` nor in `missing` does not apply to this component.
    """

    __slots__ = ("missing", "values", "workings")

    def __init__(self) -> None:
        self.values: dict[str, float | str | bool] = {}
        self.missing: dict[str, str] = {}  # what would make it known
        self.workings: dict[str, Working] = {}

    def put(self, name: str, si_value: float, working: Working | None = None) -> None:
        self.values[name] = unit_of(name).from_si(si_value)
        if working:
            self.workings[name] = working

    def lack(self, reason: str, *names: str) -> None:
        self.missing.update(dict.fromkeys(names, reason))


class Assumed(NamedTuple):
    """A default that reached a number. `component` is empty for the site."""

    component: str
    field: str
    text: Phrase


class Infeasibility(NamedTuple):
    """Why a demand cannot be met at a component, or why the solver gave up there."""

    problem: Phrase
    remedy: Phrase
    solver_failed: bool = False


class Stream(NamedTuple):
    """One line of the plant's balance, in kg/s and W. Enthalpy counts from water at the triple point."""

    name: str
    mass: float
    energy: float


class Balance(NamedTuple):
    entering: tuple[Stream, ...]
    leaving: tuple[Stream, ...]
    # kg/s of condensate in all, and the part of it that reaches no trap
    running: float
    running_undrained: float
    warmup: float
    warmup_undrained: float


class Size(NamedTuple):
    """A pipe as it would run at another standard size, with the same inlet state and flow."""

    dn: int
    bore_mm: float
    velocity_m_s: float
    dp_bar: float
    sachs_loss_w: float | None  # steam pipes only


class Sizes(Protocol):
    def __call__(self, tag: str, least_bore_mm: float = ..., most_bore_mm: float = ...) -> Iterator[Size]: ...


class LossPoint(NamedTuple):
    """One bore on Sachs' curve."""

    bore_mm: float
    throttling_w: float
    radiation_w: float


@dataclass(frozen=True, kw_only=True)
class Solution:
    """One load case, solved."""

    layout: Layout
    figures: dict[str, ComponentResults]  # every component has an entry
    assumptions: tuple[Assumed, ...]
    infeasibilities: dict[str, Infeasibility]
    # Components without results, each with the obstacle's tag. Their `missing` says so too.
    unsupplied: dict[str, str]
    backward: frozenset[int]  # the links that flow against the way they are written
    balance: Balance | None  # none where an obstacle leaves it open
    # Computed on demand. Sizes rise, and those that cannot pass the flow are left out.
    sizes: Sizes = field(repr=False)
    loss_curve: Callable[[str], list[LossPoint]] = field(repr=False)
    # (tag, metres from the supply, bara) at the start and after each link, to the consumer that loses most.
    worst_path: Callable[[], list[tuple[str, float, float]]] = field(repr=False)

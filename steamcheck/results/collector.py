"""Collects the results, assumptions and infeasibilities of one load case."""

from collections.abc import Iterable
from typing import NamedTuple

from steamcheck.measures import Amount, Phrase, unit_of
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_SITE_MEASURES = {"ambient": "c", "atmosphere": "bar", "wind": "m_s", "warmup_time": "min", "leaking_share": "fraction"}
_DIFFERENCE = Method(
    "Pressure drop",
    "Δp = p₁ − p₂",
    "The solved network",
    (Term("p₁", "bara", "inlet"), Term("p₂", "bara", "outlet")),
)


_NO_NAMES: frozenset[str] = frozenset()  # shared, since each empty set takes 200 bytes


class ComponentResults:
    """One component's results in one case, by the names of its `quantities` and in the units of those names.

    A name that is neither in `values` nor in `missing` does not apply to this component.
    """

    __slots__ = ("_keeps_workings", "missing", "uncovered", "values", "workings")

    def __init__(self, keeps_workings: bool) -> None:
        self._keeps_workings = keeps_workings
        self.values: dict[str, float | str | bool] = {}
        self.missing: dict[str, str] = {}  # what would make it known
        self.uncovered = _NO_NAMES  # those of `missing` that `leave_out` has named
        self.workings: dict[str, Working] = {}

    def put(self, name: str, si_value: float, working: Working | None = None) -> None:
        """Record a number, converted from SI to the unit that its name ends in."""
        self.values[name] = unit_of(name).from_si(si_value)
        if working:
            self.put_working(name, working)

    def put_working(self, name: str, working: Working) -> None:
        """Record how a number came about, if the workings are kept."""
        if self._keeps_workings:
            self.workings[name] = working

    def put_state(self, flow: float, inlet: float, outlet: float, temperature: float) -> None:
        """Record the flow, the pressures at both ends, and the temperature at the outlet."""
        self.put("flow_kg_h", flow)
        self.put("p_in_bara", inlet)
        self.put("p_out_bara", outlet)
        self.put("dp_bar", inlet - outlet, Working(_DIFFERENCE, (inlet, outlet)))
        self.put("t_out_c", temperature)

    def lack(self, reason: str, *names: str) -> None:
        """Record that these results exist but are unknown, so that the checks which need them are not evaluated."""
        self.missing.update(dict.fromkeys(names, reason))

    def withdraw(self, reason: str, *names: str) -> None:
        """Do as `lack` for results that have been recorded, but cannot be trusted."""
        self.lack(reason, *names)
        for name in names:
            del self.values[name]

    def leave_out(self, reason: str, *names: str) -> None:
        """Do as `lack`, but list the checks as not covered, which does not fail a strict run.

        It is for what steamcheck cannot work out, and for a field that version 1 of the plant format first lacked.
        """
        self.lack(reason, *names)
        self.uncovered = self.uncovered.union(names)


class Omission(NamedTuple):
    """Something about a component that no check looks at. `component` is empty for the whole plant."""

    component: str
    text: str
    rule: str = ""  # that would have looked


class Assumed(NamedTuple):
    """A default that reached a number. `component` is empty for the site."""

    component: str
    field: str
    text: Phrase


class Infeasibility(NamedTuple):
    """Why the plant cannot run as described at a component, or why the solver gave up there."""

    problem: Phrase
    remedy: Phrase
    solver_failed: bool = False


class ResultCollector:
    """The one place where the solver, the components and the analyses write what they find."""

    def __init__(self, tags: Iterable[str], site: Site, *, keep_workings: bool = True) -> None:
        self.site = site
        self.steam_cost = site.steam_cost  # per kg; it may follow from the cost of fuel
        self.figures = {tag: ComponentResults(keep_workings) for tag in tags}
        self.infeasibilities: dict[str, Infeasibility] = {}
        self.omissions: dict[Omission, None] = {}  # an ordered set
        self._assumed: dict[tuple[str, str], Phrase] = {}

    def assume(self, tag: str, field: str, *text: str | Amount) -> None:
        """List a default that reached a number. An empty tag stands for the whole plant."""
        self._assumed.setdefault((tag, field), text)

    def omit(self, tag: str, text: str) -> None:
        """List something that the run does not cover, and that could hide a fault."""
        self.omissions[Omission(tag, text)] = None

    def setting(self, field: str) -> float:
        """Return a number from `site`, and list it as an assumption if the file did not give it."""
        value: float = getattr(self.site, field)
        if field not in self.site.given and ("", field) not in self._assumed:
            amount = Amount.from_si(value, _SITE_MEASURES.get(field, ""))
            # As a level of pressure, the atmosphere would be shown as zero on a gauge.
            self.assume("", field, f"`site.{field}` is taken as ", amount, " absolute" if field == "atmosphere" else "")
        return value

    def assumptions(self) -> tuple[Assumed, ...]:
        return tuple(Assumed(tag, field, text) for (tag, field), text in sorted(self._assumed.items()))

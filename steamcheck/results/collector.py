"""Collects what the solver finds while it works."""

from steamcheck.measures import Amount, Phrase
from steamcheck.plant.model import Site
from steamcheck.plant.topology import Layout
from steamcheck.results.records import Assumed, ComponentResults, Infeasibility

_SITE_DEFAULTS = {"ambient": "c", "atmosphere": "bar", "wind": "m_s", "warmup_time": "min", "leaking_share": "fraction"}


class ResultCollector:
    def __init__(self, layout: Layout, site: Site) -> None:
        self.layout = layout
        self.site = site
        self.figures = {tag: ComponentResults() for tag in layout.components}
        self.infeasibilities: dict[str, Infeasibility] = {}
        self.unsupplied: dict[str, str] = {}
        self._assumed: dict[tuple[str, str], Phrase] = {}

    def assume(self, tag: str, field: str, *text: str | Amount) -> None:
        self._assumed.setdefault((tag, field), text)

    def setting(self, field: str) -> float:
        """A number from `site`, listed as an assumption if the file did not give it."""
        value: float = getattr(self.site, field)
        if field not in self.site.given and ("", field) not in self._assumed:
            amount = Amount.from_si(value, _SITE_DEFAULTS.get(field, ""))
            # As a level of pressure, the atmosphere would be shown as zero on a gauge.
            self.assume("", field, f"`site.{field}` is taken as ", amount, " absolute" if field == "atmosphere" else "")
        return value

    def assumptions(self) -> tuple[Assumed, ...]:
        return tuple(Assumed(tag, field, text) for (tag, field), text in sorted(self._assumed.items()))

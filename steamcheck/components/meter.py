"""The flow meter."""

from steamcheck.components.base.component import FieldProblems
from steamcheck.components.base.context import GeometryContext, SolvedCase
from steamcheck.components.base.fields import measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import INLINE_QUANTITIES
from steamcheck.components.base.ports import OPEN
from steamcheck.components.base.presentation import (
    DROP,
    FLOW,
    INLET,
    SERVICE,
    SIZE,
    Column,
    Schedule,
    Symbol,
    box,
    stroke,
)
from steamcheck.components.base.registry import register
from steamcheck.components.fittings import Fitting
from steamcheck.record import record
from steamcheck.results.quantities import detail
from steamcheck.site import Site


@register
@record
class Meter(Fitting):
    """Measures the flow through it, within a range."""

    type = "meter"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK})
    quantities = (
        *INLINE_QUANTITIES,
        detail("carries_a_load", "Carries a load", "More passes than the pipework condenses", needs_pressure=False),
    )
    symbols = (Symbol("meter", "Meter", 9, 9, 9, box(9, 9) + stroke("M-3 5V-5H4M-3 0H2"), upright=True),)
    listed_in = Schedule(
        "Meters",
        55,
        {
            "Service": SERVICE,
            "Size": SIZE,
            "Least flow": Column(attribute="min_flow", measure="kg_h"),
            "Greatest flow": Column(attribute="max_flow", measure="kg_h"),
            "Flow": FLOW,
            "Inlet": INLET,
            "Drop": DROP,
        },
    )
    compared = ("flow_kg_h",)

    min_flow: float | None = measured("kg_h")
    max_flow: float | None = measured("kg_h")

    def validate(self, site: Site) -> FieldProblems:
        if self.min_flow is not None and self.max_flow is not None and self.min_flow >= self.max_flow:
            yield "min_flow", "it must be less than `max_flow`"
        if self.k and "dn" not in self.places:
            yield "k", "it counts velocity heads in the meter's bore, so give `dn` too, or give `kv`"

    def results(self, case: SolvedCase) -> None:
        figures = case.collector.figures[self.tag]
        if (is_loaded := case.carries_a_load(self.tag)) is None:
            figures.leave_out("the load that it feeds is not stated", "carries_a_load")
        else:
            figures.values["carries_a_load"] = is_loaded

    def _kv(self, context: GeometryContext, bore: float) -> float | None:
        if self.kv is None and self.k is None:
            context.collector.assume(self.tag, "kv", "with no `kv` or `k`, it is taken to offer no resistance")
            return None
        return super()._kv(context, bore)

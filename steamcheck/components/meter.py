"""The flow meter."""

from dataclasses import dataclass

from steamcheck.components.base.context import GeometryContext
from steamcheck.components.base.fields import measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import OPEN
from steamcheck.components.base.presentation import Symbol, box, stroke
from steamcheck.components.base.registry import register
from steamcheck.components.fittings import Fitting


@register
@dataclass(frozen=True, kw_only=True)
class Meter(Fitting):
    """Measures the flow through it, within a range."""

    type = "meter"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK})
    symbols = (Symbol("meter", "Meter", 9, 9, 9, box(9, 9) + stroke("M-3 5V-5H4M-3 0H2"), upright=True),)

    min_flow: float | None = measured("kg_h")
    max_flow: float | None = measured("kg_h")

    def _kv(self, context: GeometryContext, bore: float) -> float | None:
        return None if self.kv is None and not (self.k and bore) else super()._kv(context, bore)

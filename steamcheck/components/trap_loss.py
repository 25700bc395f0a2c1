"""The steam that a failed trap lets through, by the site's method."""

import math
from typing import Literal, NamedTuple

from steamcheck.measures import Amount
from steamcheck.physics.traps import am0017_flow, napier_flow, usual_bucket_orifice
from steamcheck.results.collector import ResultCollector
from steamcheck.results.losses import record_loss
from steamcheck.results.quantities import LOSS_FIGURES
from steamcheck.results.workings import Method, Term, Working

Application = Literal["process", "drip", "tracer", "steam_only"]

_SERVICE_FACTORS = {"process": 0.9, "drip": 1.4, "tracer": 1.4, "steam_only": 2.1}
_NAPIER = Method(
    "Steam through a failed trap",
    "m = 0.5244 · C · A · p, in kg/h, mm² and bara (A · p / 70 in lb/s, in² and psia)",
    "Napier's equation",
    (
        Term("C", "", "loss coefficient, reduced if it only leaks"),
        Term("A", "mm2", "orifice"),
        Term("p", "bara", "inlet"),
    ),
)
_AM0017 = Method(
    "Steam through a failed trap",
    "m = 0.2254 · C · d² · √(p₁² − p₂²), in kg/h, mm and bara (22.1 in lb/h, in and psia)",
    "UNFCCC AM0017, not verified against the standard",
    (
        Term("C", "", "service factor, reduced if it only leaks"),
        Term("d", "mm", "orifice"),
        Term("p₁", "bara", "inlet"),
        Term("p₂", "bara", "outlet, at least half the inlet"),
    ),
)


class TrapLoss(NamedTuple):
    """What decides the loss of a trap that leaks or has failed open."""

    tag: str
    only_leaks: bool
    orifice: float | None
    bucket_size: int | None  # its DN, unless it is known to be no bucket trap
    max_differential: float | None
    application: Application | None
    hours: float | None

    def per_pascal(self, collector: ResultCollector, drains_user: bool) -> float:
        """Return the kg/s that it draws from the network for each Pa at its inlet, in critical flow."""
        return self._flow(collector, self._coefficient(collector, drains_user), self.orifice or 0.0, 1.0, 0.0)[0]

    def record(self, collector: ResultCollector, inlet: float, outlet: float, drains_user: bool | None) -> None:
        """Record its loss between two pressures. `drains_user` is `None` if the trap is joined to nothing."""
        figures, coefficient = collector.figures[self.tag], self._coefficient(collector, bool(drains_user))
        if not coefficient:
            record_loss(collector, self.tag, 0.0)
            return
        figures.put("loss_coefficient", coefficient)
        if (orifice := self.orifice or self._estimate_orifice(collector, inlet)) is None:
            figures.lack("give `orifice`", *LOSS_FIGURES)
            return
        if drains_user is None and self.application is None and collector.site.trap_loss_method == "am0017":
            collector.assume(self.tag, "application", "its loss is that of a drip trap, as it has no `application`")
        if drains_user is not None and self.orifice is None:
            collector.omit(self.tag, "its estimated loss is not drawn from the mains; give `orifice`")
        record_loss(collector, self.tag, *self._flow(collector, coefficient, orifice, inlet, outlet), self.hours)

    def _coefficient(self, collector: ResultCollector, drains_user: bool) -> float:
        share = collector.setting("leaking_share") if self.only_leaks else 1.0
        if collector.site.trap_loss_method == "am0017":
            return share * _SERVICE_FACTORS[self.application or ("process" if drains_user else "drip")]
        return share * collector.setting("trap_loss_coefficient")

    @staticmethod
    def _flow(
        collector: ResultCollector, coefficient: float, orifice: float, inlet: float, outlet: float
    ) -> tuple[float, Working]:
        if collector.site.trap_loss_method == "am0017":
            inputs = coefficient, orifice, inlet, min(max(outlet, inlet / 2), inlet)
            return coefficient * am0017_flow(orifice, inlet, outlet), Working(_AM0017, inputs)
        area = math.pi / 4 * orifice**2
        return coefficient * napier_flow(orifice, inlet), Working(_NAPIER, (coefficient, area, inlet))

    def _estimate_orifice(self, collector: ResultCollector, inlet: float) -> float | None:
        rating = self.max_differential or inlet - collector.site.atmosphere
        orifice = usual_bucket_orifice(self.bucket_size, rating) if self.bucket_size else None
        if orifice:
            collector.figures[self.tag].put("estimated_orifice_mm", orifice)
            text = "its loss is an estimate, with the usual orifice of a bucket trap of its size and pressure, "
            collector.assume(self.tag, "orifice", text, Amount.from_si(orifice, "mm"))
        return orifice

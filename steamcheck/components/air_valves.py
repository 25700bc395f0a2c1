"""The valves that let air in and out: vacuum breakers and air vents."""

from steamcheck.components.base.context import SolvedCase
from steamcheck.components.base.fields import measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.mounted import NORMALLY_SHUT, Mounted
from steamcheck.components.base.presentation import Symbol, box, path, stroke
from steamcheck.components.base.registry import register
from steamcheck.measures import Amount
from steamcheck.physics.vacuum import USUAL_OPENING, breaker_kv
from steamcheck.record import record
from steamcheck.results.collector import ResultCollector
from steamcheck.results.quantities import ON_EVERY_TYPE, detail
from steamcheck.results.workings import Method, Term, Working

_ARROW_IN = box(8, 8, 1) + stroke("M0-5V5M-4 1L0 5L4 1")
_ARROW_OUT = path("M-7 8V-2a7 6 0 0 1 14 0V8ZM0-8V-15M-3-12L0-15L3-12")
_ESTIMATED_KV = Method(
    "Kv of a vacuum breaker",
    "Kv = 0.04 · DN² / √12",
    "steamcheck default, as for a lift check valve",
    (Term("DN", "", "size"),),
)


@register
@record
class VacuumBreaker(Mounted):
    """Lets air in when the pressure falls below the atmosphere."""

    type = "vacuum_breaker"
    barrier = NORMALLY_SHUT
    groups = frozenset({Group.MOUNTED})
    quantities = (
        *ON_EVERY_TYPE,
        detail("kv", "Kv", "Given, or estimated from `dn`"),
        detail("opening_pressure_bar", "Opens at", "Below the atmosphere; given or assumed"),
    )
    symbols = (Symbol("vacuum_breaker", "Vacuum breaker", 8, 8, 8, _ARROW_IN, upright=True),)

    kv: float | None = None
    opening_pressure: float | None = measured("bar")  # below the atmosphere

    def breaking_vacuum(self, collector: ResultCollector) -> float:
        if self.opening_pressure is not None:
            return self.opening_pressure
        text = "it is taken to open at a vacuum of "
        collector.assume(self.tag, "opening_pressure", text, Amount.from_si(USUAL_OPENING, "bar"))
        return USUAL_OPENING

    def results(self, case: SolvedCase) -> None:
        figures = case.collector.figures[self.tag]
        figures.put("opening_pressure_bar", USUAL_OPENING if self.opening_pressure is None else self.opening_pressure)
        hosts = [case.component(host) for host in case.sources_of(self.tag)]
        is_sized = any(host.attribute("kind") == "deaerator" for host in hosts)
        if not is_sized and any(host.attribute("allowable_vacuum") is not None for host in hosts):
            self.breaking_vacuum(case.collector)
            case.collector.omit(self.tag, "whether it admits air fast enough on shutdown is not checked")
        if self.kv is not None:
            figures.put("kv", self.kv)
        elif self.dn is None:
            figures.lack("give `kv` or `dn`", "kv")
        else:
            kv = breaker_kv(self.dn)
            figures.put("kv", kv, Working(_ESTIMATED_KV, (self.dn,)))
            if is_sized:
                case.collector.assume(self.tag, "kv", "its Kv is estimated from its size as ", Amount(kv))


@register
class AirVent(Mounted):
    """Lets air out, and shuts against steam."""

    type = "air_vent"
    barrier = NORMALLY_SHUT
    groups = frozenset({Group.MOUNTED})
    symbols = (Symbol("air_vent", "Air vent", 8, 15, 8, _ARROW_OUT, upright=True),)

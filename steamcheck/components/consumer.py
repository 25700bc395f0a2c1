"""The consumer: a heat exchanger, or anything else that uses steam."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from steamcheck.components.base.component import Component, FieldProblems
from steamcheck.components.base.condensate import (
    CONDENSATE_PORT,
    HAS_NO_OUTLET,
    NOT_DRAWN,
    RETURNED,
    Condensate,
    UndrawnReturn,
)
from steamcheck.components.base.context import AnyElement, ElementContext, Relief, SolvedCase
from steamcheck.components.base.fields import Exposed, exposed, measured
from steamcheck.components.base.ports import Barrier, Connection, Fluid, Ports
from steamcheck.components.base.presentation import (
    DESIGN_PRESSURES,
    FLOW,
    INLET,
    Column,
    Schedule,
    Symbol,
    box,
    shown,
    stroke,
)
from steamcheck.components.base.registry import register
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Link, Role
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.measures import Display
from steamcheck.physics import vacuum, water
from steamcheck.physics.traps import stall_fraction
from steamcheck.record import record
from steamcheck.results.balance import CONSUMER_HEAT, DIRECT_STEAM, BalanceTerm
from steamcheck.results.collector import ComponentResults
from steamcheck.results.quantities import FLOW_STATE, FULL_VACUUM, ON_EVERY_TYPE, RUNNING_LOAD, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_COIL = box(22, 16, 2) + stroke("M0-16v5h12l-24 7l24 8l-24 7h12v5")
_DUTY = Method(
    "Steam for a duty",
    "m = Q / (h − h′)",
    "Heat balance; steam by IAPWS-IF97",
    (Term("Q", "kw", "duty"), Term("h − h′", "kj_kg", "from the steam at the inlet to boiling water")),
)
_STALL = Method(
    "Stall load",
    "(T_back − T_out) / (Tₛ − T_out), within 0 to 1",
    "Heat balance at constant secondary flow and outlet temperature",
    (
        Term("T_back", "c", "saturation at the back pressure"),
        Term("T_out", "c", "secondary outlet"),
        Term("Tₛ", "c", "steam at full load"),
    ),
)


class Secondary(NamedTuple):
    """The temperatures of the medium that a consumer heats."""

    outlet: float
    inlet: float | None = None


@register
@record
class Consumer(Component):
    """Draws a stated flow, or the flow that a duty takes: m = Q / (h − h′). Its condensate leaves at the boil."""

    type = "consumer"
    ports = Ports(Fluid.STEAM, Fluid.WATER, (CONDENSATE_PORT,))
    barrier = Barrier(passes_forward=True, passes_back=False, can_shut=True, sets_pressure=False)
    groups = frozenset()
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
        RUNNING_LOAD,
        RETURNED,
        FULL_VACUUM,
        output("back_pressure_bara", "Back pressure", "What it drains against"),
        output("stall_load_fraction", "Stall load", "Below this share of its load it cannot drain"),
        detail("load_kg_h", "Load", "The steam that it asks for, whether or not any reaches it", needs_pressure=False),
        detail("control", "Control", "on_off or modulating, given or inferred", needs_pressure=False),
    )
    symbols = (Symbol("consumer", "Consumer", 22, 16, 16, _COIL, upright=True),)
    listed_in = Schedule(
        "Consumers",
        70,
        {
            "Duty": Column(attribute="duty", measure="kw"),
            "Flow": FLOW,
            "Inlet": INLET,
            "Least pressure": Column(attribute="min_pressure", measure="bara"),
            **DESIGN_PRESSURES,
            "Stalls below": Column("stall_load_fraction"),
        },
    )
    compared = ("flow_kg_h", "p_in_bara")

    flow: float | None = measured("kg_h")
    duty: float | None = measured("kw")
    condenses: bool = exposed(True, condenses=Exposed("makes_condensate"))
    min_pressure: float | None = measured("bara")
    design_pressure: float | None = measured("bara")
    allowable_vacuum: float | None = measured("bar")  # below the atmosphere; `full` is the whole atmosphere
    injects: bool = False
    condensate: Condensate | None = exposed(
        None, build=Condensate, condensate_share_fraction=Exposed("condensate.share", "fraction")
    )
    control: Literal["on_off", "modulating"] | None = None
    secondary: Secondary | None = exposed(
        None,
        build=Secondary,
        secondary_inlet_c=Exposed("secondary.inlet", "c", "secondary.inlet"),
        secondary_outlet_c=Exposed("secondary.outlet", "c"),
    )

    @property
    def makes_condensate(self) -> bool:
        """Whether its steam comes back as water. What a sparger injects stays in the liquid that it heats."""
        return self.condenses and not self.injects

    def load(self, usable_heat: float) -> float:
        """Return the kg/s that it draws of steam that gives up this many J/kg."""
        return (self.duty or 0.0) / usable_heat if self.flow is None else self.flow

    def validate(self, site: Site) -> FieldProblems:
        if self.injects and self.condenses and "condenses" in self.places:
            yield "condenses", "steam that it `injects` leaves no condensate in the plant; leave one of the two out"
        if self.condensate is not None and not self.makes_condensate:
            yield "condensate", "it is stated not to condense its steam, so it has none to return"
        if self.secondary and self.secondary.inlet is not None and self.secondary.inlet > self.secondary.outlet:
            yield "secondary", "the medium leaves colder than it enters; are `inlet` and `outlet` swapped?"
        if self.design_pressure and (self.min_pressure or 0) > self.design_pressure:
            yield "min_pressure", "it lies above `design_pressure`"

    def side_connections(self) -> Iterator[tuple[str, Connection]]:
        yield from self.condensate.connections(self.tag) if self.condensate else ()

    def always_uses(self, port: str) -> bool:
        return self.condensate is not None

    def problem_if_followed(self) -> str | None:
        return HAS_NO_OUTLET if self.condensate else None

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        bleed = context.side(Role.BLEED)
        if bleed is None or self.condensate is None:
            yield ConsumerDemand(context.body, self)
            return
        demand = ConsumerDemand(context.body._replace(outlet=bleed.inlet), self)
        demand.drives_leg = False
        yield from (demand, UndrawnReturn(bleed, self.condensate))

    def results(self, case: SolvedCase) -> None:
        (demand,) = case.elements(self.tag, ConsumerDemand)
        figures = case.collector.figures[self.tag]
        figures.values["control"] = "modulating" if self.is_modulated(case) else "on_off"
        if self.allowable_vacuum is not None:
            figures.values["full_vacuum"] = vacuum.is_full(self.allowable_vacuum, case.atmosphere)
        for undrawn in case.elements(self.tag, UndrawnReturn):
            undrawn.record(case.collector)
            case.collector.omit(self.tag, NOT_DRAWN)
        if not demand.live:
            figures.put("load_kg_h", self.load(water.saturation(case.atmosphere).latent))
            figures.put("flow_kg_h", 0.0)
            figures.put("running_load_kg_h", 0.0)
            return
        pressure = demand.steam.pressure
        leaving = water.saturation(pressure) if demand.condenses else water.state(*demand.steam)
        figures.put_state(demand.flow, pressure, pressure, leaving.temperature)
        working = None if self.duty is None else Working(_DUTY, (self.duty, demand.usable_heat))
        figures.put("load_kg_h", demand.own, working)
        figures.put("running_load_kg_h", demand.condensate().mass, working if demand.condenses else None)
        if (needed := case.least_drain_pressure(demand.link.outlet)) is not None:
            self._record_stall(figures, pressure, needed)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (demand,) = case.elements(self.tag, ConsumerDemand)
        for undrawn in case.elements(self.tag, UndrawnReturn):
            yield from undrawn.balance_terms()
        if demand.live and demand.condenses:
            yield BalanceTerm(CONSUMER_HEAT, 0.0, demand.own * demand.usable_heat)
        elif demand.live:
            yield BalanceTerm(DIRECT_STEAM, demand.own, demand.own * demand.steam.enthalpy)

    def is_modulated(self, case: SolvedCase) -> bool:
        (demand,) = case.elements(self.tag, ConsumerDemand)
        return self.control == "modulating" if self.control else case.is_modulated(demand.link.inlet)

    def load_share_at(self, case: SolvedCase, pressure: float) -> float | None:
        if self.secondary is None:
            return None
        (demand,) = case.elements(self.tag, ConsumerDemand)
        throttled, full = (water.saturation(each).temperature for each in (pressure, demand.steam.pressure))
        return stall_fraction(throttled, full, self.secondary.outlet)

    def pressure_source(self, case: SolvedCase) -> None:
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> None:
        return None

    def nameplate(self, display: Display) -> Iterator[str]:
        yield shown(self.duty, "kw", display) or shown(self.flow, "kg_h", display)

    def _record_stall(self, figures: ComponentResults, pressure: float, needed: float) -> None:
        if needed <= water.TRIPLE_PRESSURE:  # it has a pump-trap, or a drop that outweighs the atmosphere
            figures.put("stall_load_fraction", 0.0)
            return
        figures.put("back_pressure_bara", needed)
        if self.secondary is None:
            figures.lack("give `secondary`", "stall_load_fraction")
            return
        back = water.saturation(min(needed, HIGHEST_PRESSURE)).temperature
        steam, outlet = water.saturation(pressure).temperature, self.secondary.outlet
        figures.put("stall_load_fraction", stall_fraction(back, steam, outlet), Working(_STALL, (back, outlet, steam)))


class ConsumerDemand(SteamDemand):
    """A consumer's draw on the steam network."""

    is_user = True

    def __init__(self, link: Link, consumer: Consumer) -> None:
        super().__init__(link)
        self._consumer = consumer
        self.condenses, self.min_pressure = consumer.makes_condensate, consumer.min_pressure

    def own_load(self) -> float:
        return self._consumer.load(self.usable_heat)

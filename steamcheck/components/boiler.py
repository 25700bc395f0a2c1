"""The boiler, which stands for any supply of steam."""

import math
from collections.abc import Iterator
from typing import Literal

from steamcheck.components.base.component import Component, FieldProblems
from steamcheck.components.base.context import AnyElement, ElementContext, FuelUse, Relief, ReliefScenario, SolvedCase
from steamcheck.components.base.fields import in_degrees, measured
from steamcheck.components.base.given_flow import unheld_pressure
from steamcheck.components.base.ports import NON_RETURN, Barrier, Fluid, Ports, SidePort
from steamcheck.components.base.presentation import FLOW, Column, Schedule, Symbol, box, joined, shown, solid, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.boiler import BlowdownElement, BoilerWater, FeedElement
from steamcheck.elements.link import Role
from steamcheck.elements.steam import GivenFlowSource, SourceElement, Steam
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.physics.constants import HOUR, NEAR_ATMOSPHERE
from steamcheck.physics.site_balance import fuel_heat
from steamcheck.record import record
from steamcheck.results.balance import BOILER_STEAM, RECOVERED, Account, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.losses import yearly_hours
from steamcheck.results.quantities import AT_CAPACITY, FLOW_STATE, ON_EVERY_TYPE, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_ROUNDED_SATURATION = 1.0  # K; steam tables in the field give whole degrees
_LEAST_SUPERHEAT = 1e-3  # K
_USUAL_FEED = 353.15  # K; our own figure for a feed tank
_LAST_RESORT = 11e5  # Pa; only a plant that cannot run is solved at it

_DRUM = box(28, 18, 9) + stroke("M-28-7q3.5-3 7 0t7 0t7 0t7 0t7 0t7 0t7 0t7 0")
_FLAME = solid("M0 13c-6 0-8-5-4-9q1 2 2 2q-1-4 3-7q0 3 3 6c3 4 1 8-4 8Z")
_DEMAND = Method(
    "Steam raised",
    "m = used + condensed + lost − others",
    "Mass balance of the solved network",
    (
        Term("used", "kg_h", "by consumers, vessels, pump-traps and vents"),
        Term("condensed", "kg_h", "in pipework and tracers"),
        Term("lost", "kg_h", "through failed traps"),
        Term("others", "kg_h", "from other boilers, flash vessels and spray"),
    ),
)
_FEED = Method(
    "Feed water", "m_f = m / (1 − b)", "Mass balance", (Term("m", "kg_h", "steam"), Term("b", "fraction", "blowdown"))
)
_FUEL = Method(
    "Fuel",
    "Q = (m · h + m_b · h′ − (m + m_b) · h_f) / η",
    "Energy balance, as in the US DOE's MEASUR",
    (
        Term("m", "kg_h", "steam"),
        Term("h", "kj_kg", "its enthalpy"),
        Term("m_b", "kg_h", "blowdown"),
        Term("h′", "kj_kg", "boiling water"),
        Term("h_f", "kj_kg", "feed water"),
        Term("η", "fraction", "efficiency"),
    ),
)
_BLOWN_DOWN = Account("blowdown from boilers", is_entering=True)
_TO_WASTE = Account("blowdown to waste")
_BLOWDOWN_PORT = SidePort("blowdown", Role.BLEED, NON_RETURN, "a boiler has a blowdown to take water from")


@register
@record
class Boiler(Component):
    """Holds its pressure and raises whatever steam is drawn; or gives a stated `flow`, as on waste heat.

    Its `from`, if it has one, is its feed water.
    """

    type = "boiler"
    ports = Ports(Fluid.WATER, Fluid.STEAM, (_BLOWDOWN_PORT,))
    barrier = Barrier(passes_forward=False, passes_back=False, can_shut=True, sets_pressure=True)
    groups = frozenset()
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
        output("feedwater_kg_h", "Feed water", "Steam and blowdown", needs_pressure=False),
        output("blowdown_kg_h", "Blowdown", "By its `blowdown`", needs_pressure=False),
        output("fuel_kw", "Fuel", "By its `efficiency`"),
        output("fuel_cost_per_year", "Cost of fuel", "By `site.fuel_cost`, over `site.hours_per_year`"),
        output("steam_cost_per_tonne", "Cost of a tonne of steam", "Its fuel over its steam"),
        AT_CAPACITY,
        detail("cold", "Cold", "It is off, or at about 0 barg while another is under steam", needs_pressure=False),
        detail(
            "backflow_from",
            "Backflow from",
            "A boiler whose steam can get into it; empty if none",
            needs_pressure=False,
        ),
        detail("shut_off", "Shut off", "No open path leads to it from another boiler"),
        detail("header_pressure_bara", "Header pressure", "At its outlet, where another boiler's steam can get there"),
        detail("feed_demand_kg_h", "Feed demand", "What the boilers on its feed main raise; on the first that runs"),
        detail("feed_pump_kg_h", "Feed pump flow", "What the running pumps can deliver to those boilers"),
        detail("feed_supply_kg_h", "Feed supply", "What reaches those boilers, where a `makeup` is stated"),
    )
    symbols = (Symbol("boiler", "Boiler", 28, 18, 18, _DRUM + _FLAME, upright=True),)
    listed_in = Schedule(
        "Boilers",
        10,
        {
            "Pressure": Column("p_out_bara", "pressure", "bara"),
            "Highest pressure": Column(attribute="max_pressure", measure="bara"),
            "Temperature": Column("t_out_c"),
            "Flow": FLOW,
            "Capacity": Column(attribute="capacity", measure="kg_h"),
            "Blowdown": Column("blowdown_kg_h"),
            "Fuel": Column("fuel_kw"),
        },
    )
    compared = ("flow_kg_h",)

    pressure: float | None = measured("bara")
    flow: float | None = measured("kg_h")
    efficiency: float | None = measured("fraction")
    blowdown: float | None = measured("fraction")
    temperature: float | None = measured("c", via="superheated_to")
    dryness: float | None = measured("fraction")
    capacity: float | None = measured("kg_h")
    max_pressure: float | None = measured("bara")
    state: Literal["on", "off"] = "on"

    @property
    def superheated_to(self) -> float | None:
        """Its `temperature`, unless that is only the saturation temperature as a steam table rounds it."""
        return self.temperature if self.pressure is None or self._is_superheated(self.pressure) else None

    @property
    def supply_pressure(self) -> float:
        return self.pressure if self.pressure and self.state == "on" else 0.0

    def steam_at(self, pressure: float) -> Steam:
        """Return the steam that it gives at this pressure."""
        if self.temperature and self._is_superheated(pressure):
            return Steam(pressure, water.enthalpy(pressure, self.temperature))
        boiling = water.saturation(pressure)
        dryness = 1.0 if self.dryness is None else self.dryness
        return Steam(pressure, boiling.h_vapour - (1 - dryness) * boiling.latent)

    def validate(self, site: Site) -> FieldProblems:
        if self.pressure is None:
            return
        if (self.max_pressure or self.pressure) < self.pressure:
            yield "max_pressure", "it lies below the working `pressure`"
        boiling = water.saturation(self.pressure).temperature
        if self.temperature and self.temperature < boiling - _ROUNDED_SATURATION:
            advice = "leave it out for saturated steam"
            yield "temperature", f"it lies below saturation, which is {in_degrees(boiling)} here; {advice}"

    def problem_if_unconnected(self, *, is_whole_plant: bool) -> str | None:
        return None if is_whole_plant else f"give a component `from: {self.tag}`"

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        source = self._source(context) if self.state == "on" else None
        own = BoilerWater(source, self.blowdown or 0.0, is_drawn=bool(self.sources))
        yield from (element for element in (source, own) if element)
        if self.sources:
            yield FeedElement(context.body, own)
        if bleed := context.side(Role.BLEED):
            yield BlowdownElement(bleed, own)

    def results(self, case: SolvedCase) -> None:
        collector, figures = case.collector, case.collector.figures[self.tag]
        (own,) = case.elements(self.tag, BoilerWater)
        source, pressure = own.source, own.pressure
        figures.values["cold"] = source is None
        if source is None or pressure is None:
            figures.put("flow_kg_h", 0.0)
            if self.state == "on" and self.pressure:
                collector.assume(self.tag, "state", "with no pressure to speak of, it is taken to be off")
            return
        if self.superheated_to is None and self.dryness is None:
            collector.assume(self.tag, "dryness", "its steam is taken as dry saturated")
        if self.temperature and self.temperature < water.saturation(pressure).temperature - _ROUNDED_SATURATION:
            text = "its `temperature` lies below saturation at the pressure that results, and is not used"
            collector.assume(self.tag, "temperature", text)
        flow, temperature = max(source.raised, 0.0), water.state(pressure, source.enthalpy).temperature
        figures.values["backed_up"] = has_sagged = source.at_capacity and self.flow is None
        if has_sagged:
            flow, pressure = min(flow, self.capacity or 0.0), case.steam_at(source.outlet).pressure
            text = "at its capacity it is taken to let its pressure sag, so that another boiler takes the rest"
            collector.assume(self.tag, "capacity", text)
        figures.put_state(flow, pressure, pressure, temperature)
        raised, used, lost = case.steam_use
        inputs = used, max(raised - used - lost, 0.0), lost, raised - source.raised
        figures.put_working("flow_kg_h", Working(_DEMAND, inputs))
        self._record_water_and_fuel(case, own)

    def fuel_use(self, case: SolvedCase) -> FuelUse | None:
        (own,) = case.elements(self.tag, BoilerWater)
        if own.source is None or (self.flow is not None and self.efficiency is None):  # waste heat is no fuel
            return None
        working = self._fuel_working(case, own)
        return FuelUse(fuel_heat(*working.values) if working else None, own.source.raised)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (own,) = case.elements(self.tag, BoilerWater)
        if source := own.source:
            yield BalanceTerm(BOILER_STEAM, source.raised, source.raised * source.enthalpy)
        for feed in case.elements(self.tag, FeedElement):
            yield BalanceTerm(RECOVERED, feed.entering.mass, feed.entering.energy)
        accounts = (_BLOWN_DOWN,) if case.elements(self.tag, BlowdownElement) else (_BLOWN_DOWN, _TO_WASTE)
        yield from (BalanceTerm(account, own.blowdown.mass, own.blowdown.energy) for account in accounts)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        (own,) = case.elements(self.tag, BoilerWater)
        if self.flow is None or own.source is None or own.pressure is None:
            return None
        if not own.source.at_capacity:
            return unheld_pressure(case, self.tag, self.flow, own.source.flow)
        if self.max_pressure and own.pressure > self.max_pressure * (1 + 1e-6):
            needed, highest = (Amount.from_si(each, "bara") for each in (own.pressure, self.max_pressure))
            problem = "needs ", needed, " to get its steam away, but can reach only ", highest
            return Infeasibility(problem, ("Lower the pressure of the main that it feeds, or enlarge its line.",))
        return None

    def pressure_source(self, case: SolvedCase) -> Steam | None:
        if self.max_pressure is None and not self.lacks_pressure_limit:
            text = "with no `max_pressure`, it is taken never to rise above its working pressure"
            case.collector.assume(self.tag, "max_pressure", text)
        highest = self.max_pressure or self.pressure or case.elements(self.tag, BoilerWater)[0].pressure
        return self.steam_at(highest) if highest else None

    @property
    def lacks_pressure_limit(self) -> bool:
        """Whether it runs on waste heat, which goes on coming when the users stop, and has no `max_pressure`."""
        return self.flow is not None and self.max_pressure is None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return its capacity for its own safety valves, and for any other that is set below what it can make."""
        if (
            self.tag not in relief.mounted_on
            and (self.max_pressure or self.pressure or math.inf) <= relief.set_pressure
        ):
            return None
        capacity = self.flow if self.capacity is None else self.capacity
        given = self.flow if self.flow and self.state == "on" else 0.0
        needs = f"give {self.tag} its `capacity`" if capacity is None else ""
        return ReliefScenario(capacity, self.tag, needs=needs, is_additive=True, given_flow=given)

    def nameplate(self, display: Display) -> Iterator[str]:
        yield joined(shown(self.pressure, "bara", display), shown(self.superheated_to, "c", display))
        yield joined(shown(self.flow or self.capacity, "kg_h", display), "off" if self.state == "off" else "")

    def _source(self, context: ElementContext) -> SourceElement | None:
        if self.pressure is None:
            last_resort = self.max_pressure or context.top_supply or _LAST_RESORT
            return GivenFlowSource(context.body, self.flow, self.steam_at, last_resort) if self.flow else None
        is_cold = self.pressure <= context.atmosphere + NEAR_ATMOSPHERE < context.top_supply
        return None if is_cold else SourceElement(context.body, self.steam_at(self.pressure), self.capacity)

    def _record_water_and_fuel(self, case: SolvedCase, own: BoilerWater) -> None:
        figures, price = case.collector.figures[self.tag], case.collector.site.fuel_cost
        steam = own.feed - own.blowdown.mass
        figures.put("feedwater_kg_h", own.feed, Working(_FEED, (steam, self.blowdown or 0.0)))
        if self.blowdown is not None:
            figures.put("blowdown_kg_h", own.blowdown.mass)
        elif case.elements(self.tag, BlowdownElement):
            case.collector.omit(self.tag, "no `blowdown` is given, so its blowdown line carries nothing")
        if (working := self._fuel_working(case, own)) is None:
            figures.leave_out("give `efficiency`", "fuel_kw")
            return
        fuel = fuel_heat(*working.values)
        figures.put("fuel_kw", fuel, working)
        if price is not None and steam > 0:
            figures.put("fuel_cost_per_year", price * fuel * yearly_hours(case.collector) * HOUR)
            figures.put("steam_cost_per_tonne", 1e3 * price * fuel / steam)

    def _fuel_working(self, case: SolvedCase, own: BoilerWater) -> Working | None:
        if self.efficiency is None or own.source is None or own.pressure is None:
            return None
        fed = [each.entering.enthalpy for each in case.elements(self.tag, FeedElement) if each.entering.mass > 0]
        if not fed and own.feed:
            case.collector.assume(
                self.tag, "from", "its feed water is taken to be at ", Amount.from_si(_USUAL_FEED, "c")
            )
        feed, boiling = fed[0] if fed else water.liquid(_USUAL_FEED).h_liquid, water.saturation(own.pressure).h_liquid
        steam, blowdown = own.feed - own.blowdown.mass, own.blowdown.mass
        return Working(_FUEL, (steam, own.source.enthalpy, blowdown, boiling, feed, self.efficiency))

    def _is_superheated(self, pressure: float) -> bool:
        return (self.temperature or 0.0) > water.saturation(pressure).temperature + _LEAST_SUPERHEAT

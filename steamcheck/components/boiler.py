"""The boiler, which stands for any supply of steam."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from steamcheck.components.base.component import Component, FieldProblems
from steamcheck.components.base.context import AnyElement, ElementContext, Relief, ReliefScenario, SolvedCase
from steamcheck.components.base.fields import in_degrees, is_known, measured, required
from steamcheck.components.base.ports import Barrier, Fluid, Ports
from steamcheck.components.base.presentation import FLOW, Column, Schedule, Symbol, box, joined, shown, solid, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.link import Link
from steamcheck.elements.steam import SourceElement, Steam
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, WaterElement, WaterSide
from steamcheck.measures import Display
from steamcheck.physics import water
from steamcheck.physics.constants import NEAR_ATMOSPHERE
from steamcheck.results.balance import BOILER_STEAM, RECOVERED, BalanceTerm
from steamcheck.results.collector import ResultCollector
from steamcheck.results.quantities import AT_CAPACITY, FLOW_STATE, ON_EVERY_TYPE, detail
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_ROUNDED_SATURATION = 1.0  # K; steam tables in the field give whole degrees
_LEAST_SUPERHEAT = 1e-3  # K

_DRUM = box(28, 18, 9) + stroke("M-28-7q3.5-3 7 0t7 0t7 0t7 0t7 0t7 0t7 0t7 0")
_FLAME = solid("M0 13c-6 0-8-5-4-9q1 2 2 2q-1-4 3-7q0 3 3 6c3 4 1 8-4 8Z")
_DEMAND = Method(
    "Steam raised",
    "m = used + condensed + lost − others",
    "Mass balance of the solved network",
    (
        Term("used", "kg_h", "by consumers, vessels and pump-traps"),
        Term("condensed", "kg_h", "in pipework and tracers"),
        Term("lost", "kg_h", "through failed traps"),
        Term("others", "kg_h", "from other boilers and flash vessels"),
    ),
)


class FeedElement(WaterElement):
    """The end of a feed line, which must overcome the boiler's pressure."""

    def __init__(self, link: Link, pressure: float, destination: Destination) -> None:
        super().__init__(link)
        self._pressure, self._destination = pressure, destination

    def destination(self, downstream: Destination) -> Destination:
        return self._destination

    def outflow(self, side: WaterSide) -> WaterStream:
        return NO_WATER

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._pressure


@register
@dataclass(frozen=True, kw_only=True)
class Boiler(Component):
    """Holds its pressure, and raises whatever steam is drawn. Its `from`, if it has one, is its feed water."""

    type = "boiler"
    ports = Ports(Fluid.WATER, Fluid.STEAM)
    barrier = Barrier(passes_forward=False, passes_back=False, can_shut=True, sets_pressure=True)
    groups = frozenset()
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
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
        detail("feed_water_kg_h", "Feed water", "What reaches those boilers, where a `makeup` is stated"),
    )
    symbols = (Symbol("boiler", "Boiler", 28, 18, 18, _DRUM + _FLAME, upright=True),)
    listed_in = Schedule(
        "Boilers",
        10,
        {
            "Pressure": Column(attribute="pressure", measure="bara"),
            "Highest pressure": Column(attribute="max_pressure", measure="bara"),
            "Temperature": Column("t_out_c"),
            "Flow": FLOW,
            "Capacity": Column(attribute="capacity", measure="kg_h"),
        },
    )
    compared = ("flow_kg_h",)

    pressure: float = required("bara")
    temperature: float | None = measured("c", via="superheated_to")
    dryness: float | None = measured("fraction")
    capacity: float | None = measured("kg_h")
    max_pressure: float | None = measured("bara")
    state: Literal["on", "off"] = "on"

    @property
    def superheated_to(self) -> float | None:
        """Its `temperature`, unless that is only the saturation temperature as a steam table rounds it."""
        return self.temperature if self._is_superheated(self.pressure) else None

    @property
    def supply_pressure(self) -> float:
        return self.pressure if self.state == "on" else 0.0

    def steam_at(self, pressure: float) -> Steam:
        """Return the steam that it gives at this pressure."""
        if self.temperature and self._is_superheated(pressure):
            return Steam(pressure, water.enthalpy(pressure, self.temperature))
        boiling = water.saturation(pressure)
        dryness = 1.0 if self.dryness is None else self.dryness
        return Steam(pressure, boiling.h_vapour - (1 - dryness) * boiling.latent)

    def validate(self, site: Site) -> FieldProblems:
        if not is_known(self.pressure):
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
        is_cold = self.pressure <= context.atmosphere + NEAR_ATMOSPHERE < context.top_supply
        runs = self.state == "on" and not is_cold
        if runs:
            yield SourceElement(context.body, self.steam_at(self.pressure), self.capacity)
        if self.sources:
            yield FeedElement(context.body, self.pressure, Destination.VESSEL if runs else Destination.BLOCKED)

    def results(self, case: SolvedCase) -> None:
        collector, figures = case.collector, case.collector.figures[self.tag]
        source = next(iter(case.elements(self.tag, SourceElement)), None)
        figures.values["cold"] = source is None
        if source is None:
            figures.put("flow_kg_h", 0.0)
            if self.state == "on":
                collector.assume(self.tag, "state", "with no pressure to speak of, it is taken to be off")
            return
        if self.superheated_to is None and self.dryness is None:
            collector.assume(self.tag, "dryness", "its steam is taken as dry saturated")
        flow, pressure = max(source.flow, 0.0), self.pressure
        if source.at_capacity:
            flow, pressure = min(flow, self.capacity or 0.0), case.steam_at(source.outlet).pressure
            text = "at its capacity it is taken to let its pressure sag, so that another boiler takes the rest"
            collector.assume(self.tag, "capacity", text)
        figures.put_state(flow, pressure, pressure, water.state(self.pressure, source.enthalpy).temperature)
        raised, used, lost = case.steam_use
        inputs = used, max(raised - used - lost, 0.0), lost, raised - source.flow
        figures.workings["flow_kg_h"] = Working(_DEMAND, inputs)
        figures.values["backed_up"] = source.at_capacity

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        for source in case.elements(self.tag, SourceElement):
            yield BalanceTerm(BOILER_STEAM, source.flow, source.flow * source.enthalpy)
        for feed in case.elements(self.tag, FeedElement):
            yield BalanceTerm(RECOVERED, feed.entering.mass, feed.entering.energy)

    def pressure_source(self, collector: ResultCollector) -> Steam:
        if self.max_pressure is None:
            text = "with no `max_pressure`, it is taken never to rise above its working pressure"
            collector.assume(self.tag, "max_pressure", text)
        return self.steam_at(self.max_pressure or self.pressure)

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return its capacity for its own safety valves, and for any other that is set below what it can make."""
        if self.tag not in relief.mounted_on and (self.max_pressure or self.pressure) <= relief.set_pressure:
            return None
        needs = f"give {self.tag} its `capacity`" if self.capacity is None else ""
        return ReliefScenario(self.capacity, self.tag, needs=needs, is_additive=True)

    def nameplate(self, display: Display) -> Iterator[str]:
        yield joined(shown(self.pressure, "bara", display), shown(self.superheated_to, "c", display))
        yield joined(shown(self.capacity, "kg_h", display), "off" if self.state == "off" else "")

    def _is_superheated(self, pressure: float) -> bool:
        return (self.temperature or 0.0) > water.saturation(pressure).temperature + _LEAST_SUPERHEAT

"""The base of every type that passes on the fluid that it is given: pipes, valves and fittings."""

from collections.abc import Iterator
from typing import Any

from steamcheck.components.base.component import Component, Sized
from steamcheck.components.base.context import (
    AnyElement,
    ElementContext,
    GeometryContext,
    Relief,
    ReliefScenario,
    SolvedCase,
)
from steamcheck.components.base.fields import Exposed, exposed
from steamcheck.components.base.ports import STEAM_DRAIN, Fluid, Ports, Service
from steamcheck.components.base.presentation import DROP, FLOW, INLET, SIZE, TYPE, Column, Schedule
from steamcheck.data.masses import Mass
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import STEEL, Geometry, usual_size
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import PipeworkElement, Steam, ValveElement
from steamcheck.elements.surface import Insulation, Surface
from steamcheck.elements.water import WaterLineElement
from steamcheck.measures import Amount
from steamcheck.physics import water
from steamcheck.physics.heat_loss import BARE_VALVE_LENGTH
from steamcheck.physics.heat_table import VALVE_LENGTH
from steamcheck.physics.valves import sizing_volume, steam_capacity
from steamcheck.record import record
from steamcheck.results.balance import STEAM_LINE_LOSS, TRACER_HEAT, WATER_LINE_LOSS, BalanceTerm
from steamcheck.results.quantities import (
    FLOW_STATE,
    ON_EVERY_TYPE,
    RUNNING_LOAD,
    STEAM_LOSS,
    WARMUP_LOAD,
    Quantity,
    detail,
    output,
)
from steamcheck.results.workings import Method, Term, Working

INLINE_QUANTITIES: tuple[Quantity, ...] = (
    *FLOW_STATE,
    *ON_EVERY_TYPE,
    detail("superheat_k", "Superheat", "Above saturation, where the steam leaves"),
    output("heat_loss_w", "Heat loss", "With its flange pairs"),
    RUNNING_LOAD,
    WARMUP_LOAD,
    *(
        detail(*each, needs_pressure=False)
        for each in (
            (
                "pools_at",
                "Water pools at",
                "dead end, riser foot or low point, if it ends at one with no trap; else empty",
            ),
            ("pooled_kg_h", "Pooled condensate", "Running load that gathers there"),
            ("pooled_warmup_kg_h", "Pooled at warm-up", "Warm-up load that gathers there"),
            ("pool_has_manual_drain", "Manual drain at the pool", "A `drain_valve` stands within 1 m of it"),
            ("pooled_at_m", "Place of the pool", "How far along it the water leaves for the pool, if there is one"),
            ("pooled_run_m", "Pooled run", "The longest way that water runs to get there"),
        )
    ),
    detail("insulated_heat_loss_w", "Heat loss if insulated", "Of bare steam pipework under 50 mm; of wet, when dry"),
    *STEAM_LOSS,
)
WHEN_SHUT = tuple(
    detail(*each, needs_pressure=False)
    for each in (
        ("held_length_m", "Pipe that drains to it", "Whose water gathers against its worse side when it is shut"),
        ("held_side", "Side that holds water", "inlet or outlet"),
        ("held_despite_drains_m", "Pipe with no manual drain", "The same, without what a `drain_valve` can empty"),
    )
)
FITTINGS_SCHEDULE = Schedule(
    "Other valves and fittings",
    50,
    {"Type": TYPE, "Size": SIZE, "Rating": Column(attribute="rating"), "Flow": FLOW, "Inlet": INLET, "Drop": DROP},
)

_ACROSS = (
    Term("Kv", "", "fully open"),
    Term("p₁", "bara", "the highest pressure upstream of it"),
    Term("p₂", "bara", "relieving pressure"),
)
_FAILED = Method(
    "Flow through the failed valve",
    "m = Kv · √(1000 · min(p₁ − p₂, p₁ / 2) / v), in kg/h, bar and m³/kg",
    "The valve's own sizing equation, fully open",
    (*_ACROSS, Term("v", "m3_kg", "after that drop, at the inlet temperature")),
)
_FAILED_IEC = Method(
    "Flow through the failed valve",
    "m = Kv · Y · √(1000 · x · p₁ / v₁), x = min(1 − p₂ / p₁, Fγ xT), Y = 1 − x / (3 Fγ xT), in kg/h, bar and m³/kg",
    "IEC 60534-2-1, with Fγ = 1.3 / 1.4",
    (*_ACROSS, Term("v₁", "m3_kg", "at the inlet"), Term("xT", "", "the valve's pressure drop ratio factor")),
)


@record
class Inline(Component):
    """Passes on steam or water. As it stands it has no length, resistance or metal; `geometry` gives it those."""

    # The first piece of a drip leg takes the water of a steam line by its side port.
    ports = Ports(Fluid.ANY, Fluid.ANY, (STEAM_DRAIN,))
    quantities = INLINE_QUANTITIES
    listed_in = FITTINGS_SCHEDULE
    kv_field = "kv"  # what to ask for if its Kv is unknown

    def geometry(self, context: GeometryContext) -> Geometry | None:
        return self.point_geometry(context)

    def point_geometry(self, context: GeometryContext) -> Geometry:
        """Return the dimensions of something with no length, resistance or metal."""
        ambient = context.host.ambient if context.host else context.collector.setting("ambient")
        return Geometry(ambient=ambient, is_point=self.is_point)

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        geometry = context.geometry
        if geometry is None:  # a vent line is not solved
            return
        for link in context.links:
            if link.role is Role.HANDOVER:
                yield self.drain_element(link)
            elif not context.carries_steam:
                is_drain = context.service is Service.DRAIN
                yield WaterLineElement(link, geometry, is_drain=is_drain, is_open=not self.is_closed)
            elif not self.is_closed:
                yield self.steam_element(link, geometry, context.atmosphere)

    def steam_element(self, link: Link, geometry: Geometry, atmosphere: float) -> PipeworkElement:
        """Return its element where it carries steam."""
        return ValveElement(link, geometry, atmosphere, one_way=not self.barrier.passes_back)

    def drain_element(self, link: Link) -> SteamDemand:
        """Return its element where it takes the water of a steam line."""
        return SteamDemand(link)

    def results(self, case: SolvedCase) -> None:
        pass

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        for element in case.elements(self.tag, PipeworkElement):
            yield BalanceTerm(TRACER_HEAT if element.geometry.is_heater else STEAM_LINE_LOSS, 0.0, element.result.heat)
        for line in case.elements(self.tag, WaterLineElement):
            yield BalanceTerm(WATER_LINE_LOSS, 0.0, line.heat_loss)

    def pressure_source(self, case: SolvedCase) -> None:
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return what it passes when wide open, from the highest pressure upstream."""
        steam, geometry = relief.upstream, case.geometry(self.tag)
        if steam is None or geometry is None or steam.pressure <= relief.set_pressure:
            return None
        if not case.carries_steam(self.tag):
            return None
        if geometry.kv is None:
            return ReliefScenario(None, self.tag, needs=f"give {self.tag} its `{self.kv_field}`")
        relieving = relief.relieving_pressure
        flow = steam_capacity(geometry.kv, steam.pressure, relieving, water.state(*steam).temperature, geometry.xt)
        return ReliefScenario(
            flow, self.tag, _failed_open(geometry.kv, geometry.xt, steam, relieving) if flow else None
        )


def _insulation(thickness: float, **material: Any) -> Insulation:
    return Insulation(thickness, **material) if thickness else Insulation(0.0)


@record
class Insulated(Sized, Inline):
    """An inline component with metal, which loses heat and has to be warmed up."""

    insulation: Insulation | None = exposed(
        None,
        build=_insulation,
        insulation_mm=Exposed("insulation.thickness", "mm"),
        insulation_is_wet=Exposed("is_wet"),
    )

    @property
    def is_wet(self) -> bool:
        return self.insulation is not None and self.insulation.is_wet

    @property
    def lacks_insulation(self) -> bool:
        """Whether the file says that it is bare, or that its insulation is wet."""
        return self.is_wet or (self.insulation is not None and not self.insulation.thickness)

    @property
    def loss_cause(self) -> str:
        return f"{self.name} with wet insulation" if self.is_wet else super().loss_cause

    def listed_mass(self, context: GeometryContext, field: str, mass: Mass) -> float:
        """Return a tabulated mass, and list it as an assumption if it is an estimate that reaches a warm-up load."""
        if mass.estimated and context.service in (Service.STEAM, Service.DRAIN):
            what = "a flange pair" if field.endswith("pairs") else "a valve"
            context.collector.assume(self.tag, field, f"the mass of {what} is estimated as ", Amount(mass.kg, "kg"))
        return mass.kg

    def valve_geometry(self, context: GeometryContext, mass: float) -> Geometry:
        """Return the dimensions of a valve, or of a body like one."""
        geometry = self.body_geometry(context, VALVE_LENGTH, mass)
        if geometry.surface and not geometry.surface.insulation:
            geometry.heated_length = BARE_VALVE_LENGTH
        return geometry

    def body_geometry(self, context: GeometryContext, heated_length: float, mass: float) -> Geometry:
        """Return the dimensions of a valve or flange that loses as much heat as this length of pipe."""
        geometry = self.point_geometry(context)
        geometry.mass, geometry.lacks_insulation = mass, self.lacks_insulation
        if dn := self.nominal_dn:
            geometry.nominal_size, geometry.bore = dn, usual_size(dn).bore
            geometry.surface, geometry.heated_length = self._body_surface(context, dn), heated_length
        if geometry.surface is None and context.carries_steam:
            text = "valves and flanges are taken to lose no heat where their `dn` or their `insulation` is unknown"
            context.collector.assume("", "valve heat loss", text)
        return geometry

    def _body_surface(self, context: GeometryContext, dn: int) -> Surface | None:
        host, outside, surfaces = context.host, usual_size(dn).outside, context.surfaces
        if self.insulation is not None:
            air = (host.ambient, host.wind) if host else (None, None)
            return surfaces.covered(surfaces.bare(dn, outside, STEEL.emissivity, *air), self.insulation)
        if host is None or host.stated is not None:
            return None
        context.collector.assume("", "valve insulation", "valves and flanges are taken as lagged like their pipe")
        return surfaces.resized(host, dn, outside)


def _failed_open(kv: float, xt: float | None, steam: Steam, relieving: float) -> Working:
    inlet = water.state(*steam)
    if xt is not None:
        return Working(_FAILED_IEC, (kv, steam.pressure, relieving, inlet.volume, xt))
    volume = sizing_volume(steam.pressure, relieving, inlet.temperature)
    return Working(_FAILED, (kv, steam.pressure, relieving, volume))

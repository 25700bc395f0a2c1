"""Back-pressure and condensing turbines."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from steamcheck.components.base.component import FieldProblems, Sized
from steamcheck.components.base.condensate import CONDENSATE_PORT, HAS_NO_OUTLET, RETURNED, Condensate, UndrawnReturn
from steamcheck.components.base.context import (
    AnyElement,
    ElementContext,
    GeometryContext,
    Relief,
    ReliefScenario,
    SolvedCase,
)
from steamcheck.components.base.fields import Exposed, exposed, measured, required
from steamcheck.components.base.given_flow import unheld_pressure
from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import INLINE_QUANTITIES, WHEN_SHUT, Inline
from steamcheck.components.base.ports import Barrier, Connection, Fluid, Ports
from steamcheck.components.base.presentation import FLOW, INLET, OUTLET, Column, Schedule, Symbol, path, shown, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import NO_STEAM, PipeworkElement, Steam
from steamcheck.elements.steam_flow import LinkResult
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.physics.site_balance import expanded
from steamcheck.results.balance import Account, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.quantities import AT_CAPACITY, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_POWER = Account("power from turbines")
_GENERATOR_LOSS = Account("heat lost in generators")
_CONDENSER = Account("heat to condensers")
# At an equal setting it goes before a reducing valve, which would make no power of the same steam.
_LEAD = 1 + 1e-7
_FLOW_TOLERANCE = 0.005  # of a given flow
_LEAST_WORK = 100.0  # J/kg
_LEAST_SHARE_OF_DROP = 0.3
_ON_A_CONDENSER = (
    path("M-5-30H5L12 0H-12Z")
    + stroke("M-8.5-15H-14M0 0V6")
    + '<circle cy="18" r="12"/>'
    + stroke("M14 13H-6L0 18L-6 23H14")
)

_MEASUR = "Isentropic expansion by IAPWS-IF97, as in the US DOE's MEASUR"
_OUTPUT = Method(
    "Power",
    "P = m · (h₁ − h₂) · η_g, h₂ = h₁ − η · (h₁ − h(p₂, s₁))",
    _MEASUR,
    (
        Term("m", "kg_h", "flow"),
        Term("h₁", "kj_kg", "inlet"),
        Term("h₂", "kj_kg", "exhaust"),
        Term("η_g", "fraction", "generator"),
        Term("η", "fraction", "isentropic"),
    ),
)
_SWALLOWED = Method(
    "Flow through the turbine with its governor wide open",
    "m = m₀ · p / p₀",
    "Stodola's law for a choked turbine",
    (
        Term("m₀", "kg_h", "greatest flow"),
        Term("p", "bara", "highest pressure"),
        Term("p₀", "bara", "working pressure"),
    ),
)


class Expansion(NamedTuple):
    """The steam that enters a turbine and the steam that leaves it."""

    flow: float = 0.0
    inlet: Steam = NO_STEAM
    exhaust: Steam = NO_STEAM

    @property
    def work(self) -> float:
        """The J/kg that go to the shaft."""
        return self.inlet.enthalpy - self.exhaust.enthalpy


@register
@dataclass(frozen=True, kw_only=True)
class Turbine(Sized, Inline):
    """Expands steam to make power: h₂ = h₁ − η · (h₁ − h(p₂, s₁)).

    It holds its exhaust pressure up to `max_flow`, or takes a given `flow` or `power`. With `condensate` its exhaust
    goes to a condenser of its own.
    """

    type = "turbine"
    ports = Ports(Fluid.STEAM, Fluid.ANY, (CONDENSATE_PORT,))
    barrier = Barrier(passes_forward=True, passes_back=False, can_shut=True, sets_pressure=True)
    groups = frozenset({Group.REGULATOR})
    quantities = (
        *INLINE_QUANTITIES,
        *WHEN_SHUT,
        output("power_kw", "Power", "After its generator"),
        output("dryness", "Dryness", "Of its exhaust; 1 if that is dry or superheated"),
        RETURNED,
        AT_CAPACITY,
    )
    symbols = (
        Symbol("turbine", "Turbine", 16, 15, 12, path("M-16-5V5L16 12V-12Z") + stroke("M0-8.5V-15")),
        Symbol("condensing_turbine", "Turbine with its condenser", 14, 30, 30, _ON_A_CONDENSER, upright=True),
    )
    listed_in = Schedule(
        "Turbines",
        15,
        {
            "Flow": FLOW,
            "Inlet": INLET,
            "Exhaust": OUTLET,
            "Exhaust temperature": Column("t_out_c"),
            "Dryness": Column("dryness"),
            "Efficiency": Column(attribute="efficiency", measure="fraction"),
            "Power": Column("power_kw"),
        },
    )
    compared = ("flow_kg_h", "power_kw")

    outlet_pressure: float = required("bara")
    efficiency: float = required("fraction")
    generator_efficiency: float | None = measured("fraction")
    max_flow: float | None = measured("kg_h")
    flow: float | None = measured("kg_h")
    power: float | None = measured("kw")
    condensate: Condensate | None = exposed(
        None, build=Condensate, condensate_share_fraction=Exposed("condensate.share", "fraction")
    )

    @property
    def has_given_flow(self) -> bool:
        return self.flow is not None or self.power is not None

    def expand(self, steam: Steam, pressure: float, flow: float) -> Expansion:
        pressure = min(pressure, steam.pressure)
        return Expansion(flow, steam, Steam(pressure, expanded(*steam, pressure, self.efficiency)))

    def given_flow(self, expansion: Expansion) -> float:
        """Return its `flow`, or the flow that makes its `power`; none where there is no drop to make that from."""
        if self.power is None:
            return self.flow or 0.0
        return (
            self.power / (expansion.work * (self.generator_efficiency or 1.0)) if expansion.work > _LEAST_WORK else 0.0
        )

    def validate(self, site: Site) -> FieldProblems:
        if self.condensate is not None and not self.places.keys() & {"flow", "power"}:
            yield "condensate", "a condensing turbine needs `flow` or `power`"
        if self.flow and self.max_flow and self.flow > self.max_flow:
            yield "flow", "it is more than `max_flow`"

    def side_connections(self) -> Iterator[tuple[str, Connection]]:
        yield from self.condensate.connections(self.tag) if self.condensate else ()

    def always_uses(self, port: str) -> bool:
        return self.condensate is not None

    def problem_if_followed(self) -> str | None:
        return HAS_NO_OUTLET if self.condensate else None

    def geometry(self, context: GeometryContext) -> Geometry | None:
        return None if self.condensate else super().geometry(context)

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        if (bleed := context.side(Role.BLEED)) and self.condensate:
            yield CondenserDemand(context.body._replace(outlet=bleed.inlet), self)
            yield UndrawnReturn(bleed, self.condensate)
        elif context.geometry and context.carries_steam:
            yield TurbineElement(context.body, context.geometry, context.atmosphere, self)

    def results(self, case: SolvedCase) -> None:
        figures, run = case.collector.figures[self.tag], self._expansion(case)
        for undrawn in case.elements(self.tag, UndrawnReturn):
            figures.put("returned_kg_h", undrawn.leaving.mass)
            case.collector.omit(self.tag, "its condenser and its condensate pump are not checked")
        if run is None:
            figures.put("flow_kg_h", 0.0)
            figures.put("power_kw", 0.0)
            return
        exhaust, generator = water.state(*run.exhaust), self.generator_efficiency or 1.0
        flow = run.flow if run.flow > case.flow_tolerance else 0.0
        figures.put_state(flow, run.inlet.pressure, run.exhaust.pressure, exhaust.temperature)
        inputs = flow, run.inlet.enthalpy, run.exhaust.enthalpy, generator, self.efficiency
        figures.put("power_kw", flow * run.work * generator, Working(_OUTPUT, inputs))
        figures.put("dryness", exhaust.dryness)
        figures.values["backed_up"] = any(each.at_capacity for each in case.elements(self.tag, TurbineElement))
        if self.generator_efficiency is None:
            case.collector.assume(self.tag, "generator_efficiency", "its power is taken at the shaft")

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        for undrawn in case.elements(self.tag, UndrawnReturn):
            yield from undrawn.balance_terms()
        if (run := self._expansion(case)) is None:
            return
        generator = self.generator_efficiency or 1.0
        yield BalanceTerm(_POWER, 0.0, run.flow * run.work * generator)
        yield BalanceTerm(_GENERATOR_LOSS, 0.0, run.flow * run.work * (1 - generator))
        for condenser in case.elements(self.tag, CondenserDemand):
            yield BalanceTerm(_CONDENSER, 0.0, run.flow * run.exhaust.enthalpy - condenser.condensate().energy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        run, elements = self._expansion(case), case.elements(self.tag, TurbineElement)
        if run is None or any(case.is_unsupplied(each.outlet) for each in elements):
            return None
        is_wanted = run.flow > case.flow_tolerance or bool(self.flow or self.power)
        if is_wanted and (run.inlet.pressure <= self.outlet_pressure or run.work <= _LEAST_WORK):
            inlet, outlet = (Amount.from_si(each, "bara") for each in (run.inlet.pressure, self.outlet_pressure))
            problem = (
                "gets ",
                inlet,
                ", which leaves it nothing to expand to ",
                max(outlet, Amount.from_si(run.exhaust.pressure, "bara")),
            )
            return Infeasibility(problem, ("Raise the pressure upstream of it, or lower that of its exhaust.",))
        given = self.given_flow(run)
        if self.has_given_flow and abs(run.flow - given) > _FLOW_TOLERANCE * given + case.flow_tolerance:
            return unheld_pressure(given, run.flow, case.flow_tolerance)
        if self.max_flow and run.flow > self.max_flow + case.flow_tolerance:
            needed, most = (Amount.from_si(each, "kg_h") for each in (run.flow, self.max_flow))
            remedy = "Make up the rest through a reducing valve beside it, or lower what is asked of it."
            return Infeasibility(("would have to pass ", needed, ", but swallows at most ", most), (remedy,))
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return what it swallows at the highest pressure upstream, since its exhaust can be shut while it runs."""
        if relief.upstream is None or relief.upstream.pressure <= relief.set_pressure:
            return None
        run = self._expansion(case)
        most = self.max_flow or (self.given_flow(run) if run else None)
        if not most:
            return ReliefScenario(None, self.tag, needs=f"give {self.tag} its `max_flow`")
        if self.max_flow is None:
            case.collector.assume(
                self.tag, "max_flow", "for relief, it is taken to swallow no more than its given flow"
            )
        working = run.inlet.pressure if run else relief.upstream.pressure
        highest = max(relief.upstream.pressure, working)
        return ReliefScenario(most * highest / working, self.tag, Working(_SWALLOWED, (most, highest, working)))

    @property
    def symbol(self) -> Symbol:
        return self.symbols[self.condensate is not None]

    @property
    def name(self) -> str:
        return "condensing turbine" if self.condensate else "turbine"

    def nameplate(self, display: Display) -> Iterator[str]:
        yield f"to {shown(self.outlet_pressure, 'bara', display)}"
        yield shown(self.power, "kw", display) or shown(self.flow or self.max_flow, "kg_h", display)

    def _expansion(self, case: SolvedCase) -> Expansion | None:
        """Return how it runs, or `None` if no steam reaches it."""
        for element in case.elements(self.tag, TurbineElement):
            return element.expansion._replace(flow=element.flow)
        return next((each.expansion for each in case.elements(self.tag, CondenserDemand) if each.live), None)


class TurbineElement(PipeworkElement):
    """A back-pressure turbine in the steam network. Wide open, it passes its `max_flow` or its given flow."""

    one_way = limits_flow = wets = True

    def __init__(self, link: Link, geometry: Geometry, atmosphere: float, turbine: Turbine) -> None:
        super().__init__(link, geometry, atmosphere)
        self._turbine, self.expansion = turbine, Expansion()
        self.set_pressure = turbine.outlet_pressure * _LEAD
        self.has_given_flow = turbine.has_given_flow
        self.flow_limit = (turbine.flow or 0.0) if turbine.has_given_flow else turbine.max_flow

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        return self.linearise(steam, self._turbine.outlet_pressure, inflow)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        self.expansion = self._turbine.expand(steam, far_pressure, inflow)
        if self._turbine.power is not None:
            # A step on the way may leave next to no drop, for which the flow would be boundless.
            nominal = self._turbine.expand(steam, self._turbine.outlet_pressure, inflow)
            is_usable = self.expansion.work > _LEAST_SHARE_OF_DROP * nominal.work
            self.flow_limit = self._turbine.given_flow(self.expansion if is_usable else nominal)
        return LinkResult(*self.expansion.exhaust)


class CondenserDemand(SteamDemand):
    """A condensing turbine's draw on the steam network."""

    is_user = condenses = True
    drives_leg = False

    def __init__(self, link: Link, turbine: Turbine) -> None:
        super().__init__(link)
        self._turbine, self.expansion = turbine, Expansion()

    def own_load(self) -> float:
        expansion = self._turbine.expand(self.steam, self._turbine.outlet_pressure, 0.0)
        self.expansion = expansion._replace(flow=self._turbine.given_flow(expansion))
        return self.expansion.flow

    def condensate(self) -> WaterStream:
        if not self.live:
            return NO_WATER
        return WaterStream(self.own, self.own * water.saturation(self.expansion.exhaust.pressure).h_liquid)

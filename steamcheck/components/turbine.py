"""Back-pressure and condensing turbines."""

from collections.abc import Iterator
from typing import Literal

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
from steamcheck.components.base.presentation import (
    FLOW,
    INLET,
    OUTLET,
    Column,
    Schedule,
    Symbol,
    joined,
    path,
    shown,
    stroke,
)
from steamcheck.components.base.registry import register
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Role
from steamcheck.elements.turbine import LEAST_WORK, CondenserDemand, Expansion, TurbineData, TurbineElement
from steamcheck.measures import ABSOLUTE, ELECTRIC, Amount, Display
from steamcheck.physics import water
from steamcheck.record import record
from steamcheck.results.balance import Account, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.quantities import AT_CAPACITY, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_POWER = Account("power from turbines")
_GENERATOR_LOSS = Account("heat lost in generators")
_CONDENSER = Account("heat to condensers")
_FLOW_TOLERANCE = 0.005  # of a given flow
_ON_A_CONDENSER = (
    path("M-5-30H5L12 0H-12Z")
    + stroke("M-8.5-15H-14M0 0V6")
    + '<circle cy="18" r="12"/>'
    + stroke("M14 13H-6L0 18L-6 23H14")
)
_NO_STEAM = Infeasibility(
    ("is to run, but has no open path from a boiler",), ("Open its steam, or give it `state: off` in this case.",)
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


@register
@record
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
            "Condenser": Column(attribute="condenser_pressure", measure=ABSOLUTE),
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
    state: Literal["on", "off"] = "on"

    @property
    def is_stopped(self) -> bool:
        return self.state == "off" or 0 in (self.flow, self.power)

    @property
    def is_closed(self) -> bool:
        return self.is_stopped and self.condensate is None

    @property
    def condenser_pressure(self) -> float | None:
        return self.outlet_pressure if self.condensate else None

    @property
    def _data(self) -> TurbineData:
        flow, power = (0.0, None) if self.is_stopped else (self.flow, self.power)
        return TurbineData(self.outlet_pressure, self.efficiency, self.generator_efficiency, self.max_flow, flow, power)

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
            yield CondenserDemand(context.body._replace(outlet=bleed.inlet), self._data)
            yield UndrawnReturn(bleed, self.condensate)
        elif context.geometry and context.carries_steam and not self.is_closed:
            yield TurbineElement(context.body, context.geometry, context.atmosphere, self._data)

    def results(self, case: SolvedCase) -> None:
        figures, run = case.collector.figures[self.tag], self._expansion(case)
        for undrawn in case.elements(self.tag, UndrawnReturn):
            undrawn.record(case.collector)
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
        if self.is_stopped or any(case.is_unsupplied(each.outlet) for each in elements):
            return None
        if run is None:
            return _NO_STEAM if self._data.has_given_flow else None
        is_wanted = run.flow > case.flow_tolerance or bool(self.flow or self.power)
        if is_wanted and (run.inlet.pressure <= self.outlet_pressure or run.work <= LEAST_WORK):
            inlet, outlet = (Amount.from_si(each, "bara") for each in (run.inlet.pressure, self.outlet_pressure))
            problem = (
                "gets ",
                inlet,
                ", which leaves it nothing to expand to ",
                max(outlet, Amount.from_si(run.exhaust.pressure, "bara")),
            )
            return Infeasibility(problem, ("Raise the pressure upstream of it, or lower that of its exhaust.",))
        given = self._data.given_flow(run)
        if self._data.has_given_flow and abs(run.flow - given) > _FLOW_TOLERANCE * given + case.flow_tolerance:
            if not any(case.feeds_a_load(each.outlet) or each.flow > case.flow_tolerance for each in elements):
                remedy = (
                    "Give it `condensate` if it has a condenser, or lead its exhaust to a user or a `surplus_valve`."
                )
                return Infeasibility(
                    ("gives ", Amount.from_si(given, "kg_h"), ", but nothing takes its exhaust"), (remedy,)
                )
            return unheld_pressure(case, self.tag, given, run.flow)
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
        given = self._data.given_flow(run) if run else 0.0
        most = self.max_flow or given or self.flow
        if not most:
            return ReliefScenario(None, self.tag, needs=f"give {self.tag} its `max_flow`")
        if self.max_flow is None:
            case.collector.assume(
                self.tag, "max_flow", "for relief, it is taken to swallow no more than its given flow"
            )
        working = run.inlet.pressure if run else relief.upstream.pressure
        highest = max(relief.upstream.pressure, working)
        flow, swallowed = most * highest / working, Working(_SWALLOWED, (most, highest, working))
        exhaust = self._data.expand(relief.upstream, relief.relieving_pressure, flow).exhaust
        return ReliefScenario(flow, self.tag, swallowed, given_flow=given, enthalpy=exhaust.enthalpy)

    @property
    def symbol(self) -> Symbol:
        return self.symbols[self.condensate is not None]

    @property
    def name(self) -> str:
        return "condensing turbine" if self.condensate else "turbine"

    def nameplate(self, display: Display) -> Iterator[str]:
        yield f"to {shown(self.outlet_pressure, ABSOLUTE if self.condensate else 'bara', display)}"
        duty = shown(self.power, ELECTRIC, display) or shown(self.flow or self.max_flow, "kg_h", display)
        yield joined(duty, "off" if self.state == "off" else "")

    def _expansion(self, case: SolvedCase) -> Expansion | None:
        """Return how it runs, or `None` if no steam reaches it."""
        for element in case.elements(self.tag, TurbineElement):
            return element.expansion._replace(flow=element.flow)
        return next((each.expansion for each in case.elements(self.tag, CondenserDemand) if each.live), None)

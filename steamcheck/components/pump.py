"""The condensate pump and the feed pump."""

from collections.abc import Iterator

from steamcheck.components.base.component import Component
from steamcheck.components.base.context import AnyElement, ElementContext, Relief, SolvedCase
from steamcheck.components.base.fields import Height, WaterFlow, exposed, measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Barrier, Fluid, Ports
from steamcheck.components.base.presentation import FLOW, INLET, OUTLET, Column, Schedule, Symbol, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.link import Link
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, WaterElement, WaterSide, flash_steam
from steamcheck.elements.water_flow import water_density
from steamcheck.measures import Amount
from steamcheck.physics import water
from steamcheck.record import record
from steamcheck.results.balance import VENTED, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.quantities import FLOW_STATE, ON_EVERY_TYPE, detail, output


class PumpElement(WaterElement):
    """Passes on the water that reaches it. While it runs, the line downstream carries its whole rated flow.

    With no rated `flow`, it runs all the time at what is drawn from it.
    """

    def __init__(self, link: Link, flow: WaterFlow | None) -> None:
        super().__init__(link)
        self._flow = flow
        self.vented = NO_WATER

    def destination(self, downstream: Destination) -> Destination:
        runs = self._flow is None or self._flow.mass_at(1.0) > 0
        return Destination.PUMP if runs and downstream else Destination.BLOCKED

    def weight(self, downstream: float) -> float:
        return self._flow.mass_at(1000.0) if self._flow else 0.0

    def draw(self, downstream: float | None) -> float | None:
        return None if downstream is None else downstream + self.vented.mass

    def outflow(self, side: WaterSide) -> WaterStream:
        leg = side.leg_pressure(self.link.inlet)
        pressure = leg.source if leg else side.atmosphere
        # It takes only water, so at the end of a return line its own small receiver must vent the flash.
        self.vented = flash_steam(self.entering, pressure)
        pumped = self.entering.plus(self.vented.times(-1))
        ways = self.destination(side.destination(self.link.outlet)), side.destination(self.link.inlet)
        if self._flow is None or ways != (Destination.PUMP, Destination.PUMP):
            return pumped
        enthalpy = pumped.enthalpy if pumped.mass > 0 else water.saturation(pressure).h_liquid
        rate = self._flow.mass_at(water_density(pressure, enthalpy))
        return WaterStream(pumped.mass, pumped.energy, excess_pump_flow=rate - pumped.mass)

    def inlet_pressure(self, side: WaterSide) -> float:
        return side.atmosphere


@register
@record
class Pump(Component):
    """Delivers its `flow` at whatever pressure the line needs, for as much of the time as there is water."""

    type = "pump"
    ports = Ports(Fluid.WATER, Fluid.WATER)
    barrier = Barrier(passes_forward=False, passes_back=False, can_shut=True, sets_pressure=False)
    groups = frozenset({Group.PUMP})
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
        output("npsh_available_m", "NPSH available", "At its `flow`, where suction pipework is drawn"),
        output("head_required_m", "Head required", "By its line at its `flow`, with falls credited"),
        detail("rated_head_m", "Rated head", "Its `head`, as a height of the water that it pumps"),
    )
    symbols = (Symbol("pump", "Pump", 12, 12, 12, '<circle r="12"/>' + stroke("M0-12L12 0L0 12")),)
    listed_in = Schedule(
        "Pumps",
        90,
        {
            "Flow": FLOW,
            "Inlet": INLET,
            "Outlet": OUTLET,
            "Temperature": Column("t_out_c"),
            "Head required": Column("head_required_m"),
            "NPSH available": Column("npsh_available_m"),
        },
    )

    flow: WaterFlow | None = exposed(None)
    head: float | Height | None = measured("m", via="stated_height")  # a difference of pressure, or a height
    npsh_required: float | None = measured("m")
    standby: bool = False

    @property
    def stated_height(self) -> float | None:
        """Its `head`, where that is written as a height."""
        return self.head.metres if isinstance(self.head, Height) else None

    @property
    def follows_demand(self) -> bool:
        return "flow" not in self.places and self.flow is None

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        yield PumpElement(context.body, WaterFlow() if self.standby else self.flow)

    def results(self, case: SolvedCase) -> None:
        (element,) = case.elements(self.tag, PumpElement)
        figures, pumped = case.collector.figures[self.tag], element.leaving
        figures.put("flow_kg_h", pumped.peak)
        inlet, outlet = case.water.pressure(element.link.inlet), case.water.pressure(element.link.outlet)
        if inlet and outlet:
            if outlet < inlet and pumped.peak:
                text = "its line needs less than its suction pressure, so the rest is taken as throttled at its outlet"
                case.collector.assume(self.tag, "outlet", text)
            outlet = max(outlet, inlet)
            figures.put_state(pumped.peak, inlet, outlet, pumped.temperature(outlet) or case.collector.site.ambient)
        figures.put("mean_flow_kg_h", pumped.mass)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (element,) = case.elements(self.tag, PumpElement)
        yield BalanceTerm(VENTED, element.vented.mass, element.vented.energy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        (element,) = case.elements(self.tag, PumpElement)
        pumped = element.leaving
        if pumped.excess_pump_flow >= -case.flow_tolerance:
            return None
        rated, arriving = (Amount.from_si(flow, "kg_h") for flow in (pumped.peak, pumped.mass))
        return Infeasibility(
            ("pumps ", rated, ", but ", arriving, " comes to it"), ("Fit a pump for more than ", arriving, ".")
        )

    def pressure_source(self, case: SolvedCase) -> None:
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> None:
        return None

"""The spray desuperheater."""

from collections.abc import Iterator

from steamcheck.components.base.component import FieldProblems, Sized
from steamcheck.components.base.context import AnyElement, ElementContext, SolvedCase
from steamcheck.components.base.fields import measured, required
from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import INLINE_QUANTITIES, Inline
from steamcheck.components.base.ports import NON_RETURN, OPEN, Connection, Fluid, Ports, SidePort
from steamcheck.components.base.presentation import FLOW, INLET, Column, Schedule, Symbol, box, shown, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import NO_STEAM, PipeworkElement, Steam
from steamcheck.elements.steam_flow import LinkResult
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, WaterElement, WaterSide
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.physics.site_balance import spray_flow
from steamcheck.record import record
from steamcheck.results.balance import RECOVERED, Account, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.quantities import detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_SPRAY_WATER = Account("spray water", is_entering=True)
_SPRAY_PORT = SidePort("spray", Role.INJECTION, NON_RETURN)
_SHORTFALL = 0.05  # of its spray, by which stated make-up and returns may fall short
_LEAST_SLOPE = 1e-3  # Pa for each kg/s
_NOZZLE = box(13, 8) + stroke("M-5 0L7-5M-5 0H9M-5 0L7 5")

_SPRAY = Method(
    "Spray water",
    "m_w = m · (h₁ − h₂) / (h₂ − h_w)",
    "Enthalpy balance; steam by IAPWS-IF97",
    (
        Term("m", "kg_h", "steam that enters"),
        Term("h₁", "kj_kg", "its enthalpy"),
        Term("h₂", "kj_kg", "at the outlet"),
        Term("h_w", "kj_kg", "of the water"),
    ),
)


class DesuperheaterElement(PipeworkElement):
    """Adds the water that brings the steam down to a temperature, or to saturation. That counts as `condensed` < 0."""

    def __init__(self, link: Link, geometry: Geometry, atmosphere: float, temperature: float, spray: float) -> None:
        super().__init__(link, geometry, atmosphere)
        self._temperature, self.water_enthalpy = temperature, spray
        self.entering = NO_STEAM

    @property
    def spray(self) -> float:
        return -self.result.condensed

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        self.entering = steam
        return self.cooled(steam, inflow)

    def cooled(self, steam: Steam, inflow: float) -> LinkResult:
        """Return what it would make of this steam."""
        boiling = water.saturation(steam.pressure)
        is_superheated = self._temperature > boiling.temperature + 1e-3
        held = water.enthalpy(steam.pressure, self._temperature) if is_superheated else boiling.h_vapour
        spray = spray_flow(inflow, steam.enthalpy, held, self.water_enthalpy)
        return LinkResult(steam.pressure, min(held, steam.enthalpy), -spray, -spray * self.water_enthalpy)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        # It has no resistance to speak of, but two in parallel need some to share the flow by.
        slope = _LEAST_SLOPE * steam.pressure
        return self.outlet_state(steam, inflow)._replace(delta_p2=slope * inflow, slope=slope)


class SprayElement(WaterElement):
    """The end of a spray line. It asks for what the steam needs, and tells the steam how hot the water is."""

    def __init__(self, link: Link, steam: DesuperheaterElement) -> None:
        super().__init__(link)
        self._steam = steam

    @property
    def is_coupled(self) -> bool:
        return True

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL

    def draw(self, downstream: float | None) -> float:
        return self._steam.spray

    def outflow(self, side: WaterSide) -> WaterStream:
        return NO_WATER

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._steam.entering.pressure or side.atmosphere

    def exchange(self) -> float:
        steam = self._steam
        if self.entering.mass <= 0:
            return 0.0
        change, steam.water_enthalpy = self.entering.enthalpy - steam.water_enthalpy, self.entering.enthalpy
        return steam.spray * change / max(steam.result.enthalpy - steam.water_enthalpy, 1.0)


@register
@record
class Desuperheater(Sized, Inline):
    """Holds its outlet at a temperature: m_w = m · (h₁ − h₂) / (h₂ − h_w).

    Its spray can fail, so what lies downstream is still rated for the temperature upstream.
    """

    type = "desuperheater"
    ports = Ports(Fluid.STEAM, Fluid.ANY, (_SPRAY_PORT,))
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK})
    quantities = (
        *INLINE_QUANTITIES,
        output("spray_kg_h", "Spray", "The water that it takes"),
        detail("saturation_c", "Saturation temperature", "At its pressure"),
        detail("spray_pressure_bara", "Spray pressure", "What the pump or vessel of `spray_from` has left here"),
    )
    symbols = (Symbol("desuperheater", "Desuperheater", 13, 8, 8, _NOZZLE),)
    listed_in = Schedule(
        "Desuperheaters",
        45,
        {
            "Flow": FLOW,
            "Inlet": INLET,
            "Outlet temperature": Column("t_out_c"),
            "Superheat": Column("superheat_k"),
            "Spray": Column("spray_kg_h"),
        },
    )
    compared = ("spray_kg_h",)

    temperature: float = required("c")
    spray_from: str | None = None
    spray_temperature: float | None = measured("c")

    def validate(self, site: Site) -> FieldProblems:
        if self.spray_temperature and self.spray_temperature >= self.temperature:
            yield "spray_temperature", "it must lie below the `temperature` that the steam is cooled to"

    def side_connections(self) -> Iterator[tuple[str, Connection]]:
        if self.spray_from is not None:
            yield "spray_from", Connection(self.spray_from, self.tag, target_port=_SPRAY_PORT.name)

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        if context.geometry is None or not context.carries_steam:
            return
        spray = water.liquid(self.spray_temperature) if self.spray_temperature else water.saturation(context.atmosphere)
        steam = DesuperheaterElement(
            context.body, context.geometry, context.atmosphere, self.temperature, spray.h_liquid
        )
        yield steam
        if link := context.side(Role.INJECTION):
            yield SprayElement(link, steam)

    def results(self, case: SolvedCase) -> None:
        figures = case.collector.figures[self.tag]
        for element in case.elements(self.tag, DesuperheaterElement):
            entering = element.entering
            inputs = element.throughput, entering.enthalpy, element.result.enthalpy, element.water_enthalpy
            figures.put("spray_kg_h", element.spray, Working(_SPRAY, inputs) if element.flow >= 0 else None)
            figures.put("saturation_c", water.saturation(entering.pressure).temperature)
            figures.put("running_load_kg_h", 0.0)
            figures.workings.pop("running_load_kg_h", None)
            lines = case.elements(self.tag, SprayElement)
            if lines and (pressure := case.water_supply_pressure(lines[0].link.inlet)):
                figures.put("spray_pressure_bara", pressure)
            else:
                reason = (
                    "give its spray pump a `head`"
                    if lines
                    else "its spray line is not drawn, so its pressure is unknown"
                )
                figures.leave_out(reason, "spray_pressure_bara")

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        mass, energy = 0.0, 0.0  # of water that comes to it and is not sprayed
        for element in case.elements(self.tag, DesuperheaterElement):
            mass, energy = element.result.condensed, element.result.water_energy
        for line in case.elements(self.tag, SprayElement):
            mass, energy = mass + line.entering.mass, energy + line.entering.energy
        is_short = mass < -case.flow_tolerance
        yield BalanceTerm(_SPRAY_WATER, -mass, -energy) if is_short else BalanceTerm(RECOVERED, mass, energy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        for element in case.elements(self.tag, DesuperheaterElement):
            for line in case.elements(self.tag, SprayElement):
                if min(line.entering.mass, line.entering.peak) < (1 - _SHORTFALL) * element.spray - case.flow_tolerance:
                    brought = min(line.entering.mass, line.entering.peak)
                    needs, gets = (Amount.from_si(each, "kg_h") for each in (element.spray, brought))
                    remedy = "Give its tank a `makeup`, or its pump more flow, and see that its line is open."
                    return Infeasibility(("needs ", needs, " of spray, but its line brings only ", gets), (remedy,))
        return None

    def added_in_relief(self, case: SolvedCase, steam: Steam, flow: float) -> float:
        """Return the spray that holds its temperature, since its controller follows the flow."""
        return sum(-each.cooled(steam, flow).condensed for each in case.elements(self.tag, DesuperheaterElement))

    def nameplate(self, display: Display) -> Iterator[str]:
        yield f"to {shown(self.temperature, 'c', display)}"

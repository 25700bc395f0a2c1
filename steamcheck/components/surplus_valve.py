"""The surplus valve."""

from collections.abc import Iterator

from steamcheck.components.base.context import AnyElement, ElementContext, SolvedCase
from steamcheck.components.base.fields import required
from steamcheck.components.base.groups import Group
from steamcheck.components.base.presentation import BOW_TIE, Symbol, path, shown, stroke
from steamcheck.components.base.registry import register
from steamcheck.components.base.throttling import ThrottlingValve
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import Element, ValveElement, VentElement
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.record import record
from steamcheck.results.balance import Account, BalanceTerm
from steamcheck.results.collector import Infeasibility
from steamcheck.results.losses import record_loss

_VENTED = Account("steam vented by surplus valves")
_SETTING_TOLERANCE = 1e-3
_SENSING_UPSTREAM = path(f"{BOW_TIE}M0 0V-11M-6-11h12v-5h-12Z") + stroke("M-6-13H-12V0")


@register
@record
class SurplusValve(ThrottlingValve):
    """Holds the pressure at its inlet by letting steam away: to a main of lower pressure, or to the air.

    It is a control, and no safety valve, so it does not limit the highest pressure.
    """

    type = "surplus_valve"
    groups = frozenset({Group.REGULATOR, Group.SURPLUS})
    symbols = (Symbol("surplus_valve", "Surplus valve", 12, 17, 6, _SENSING_UPSTREAM),)

    inlet_pressure: float = required("bara")

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        if context.carries_steam and context.leads_nowhere(self.tag):
            yield VentElement(context.body, self.inlet_pressure)
        else:
            yield from super().elements(context)

    def steam_element(self, link: Link, geometry: Geometry, atmosphere: float) -> ValveElement:
        valve = ValveElement(link, geometry, atmosphere, one_way=True, regulates=True)
        valve.inlet_setting = self.inlet_pressure
        return valve

    def sizing_pressure(self, case: SolvedCase, valve: ValveElement) -> float:
        """Return the outlet pressure, or the critical one if it stands open for what is drawn downstream."""
        inlet = case.steam_at(valve.inlet).pressure
        is_holding = inlet <= self.inlet_pressure * (1 + _SETTING_TOLERANCE)
        return super().sizing_pressure(case, valve) if is_holding else valve.lowest_outlet(inlet)

    def record_duty(self, case: SolvedCase) -> None:
        super().record_duty(case)
        for vent in case.elements(self.tag, VentElement):
            if (steam := case.steam_at(vent.inlet)).pressure:
                flow = vent.flow if vent.flow > case.flow_tolerance else 0.0
                leaving = water.state(case.atmosphere, steam.enthalpy).temperature
                case.collector.figures[self.tag].put_state(flow, steam.pressure, case.atmosphere, leaving)
                self.record_kv(case, steam, case.atmosphere, case.atmosphere, flow)
                record_loss(case.collector, self.tag, flow)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        yield from super().balance_terms(case)
        for vent in case.elements(self.tag, VentElement):
            yield BalanceTerm(_VENTED, vent.flow, vent.flow * case.steam_at(vent.inlet).enthalpy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        for element in case.elements(self.tag, Element):
            inlet = case.steam_at(element.inlet).pressure
            setting, arriving = Amount.from_si(self.inlet_pressure, "bara"), Amount.from_si(inlet, "bara")
            excess = inlet / self.inlet_pressure - 1
            if isinstance(element, VentElement) and excess > _SETTING_TOLERANCE:
                problem = "opens at ", setting, ", but its main is held at ", arriving, ", so it would vent live steam"
                return Infeasibility(problem, ("Set it above ", arriving, "."))
            is_drawn_on = element.outflow > case.flow_tolerance and not case.is_unsupplied(element.inlet)
            if is_drawn_on and excess < -_SETTING_TOLERANCE and case.feeds_a_load(element.outlet):
                problem = (
                    "stays shut below ",
                    setting,
                    ", and gets only ",
                    arriving,
                    ", yet nothing else feeds its users",
                )
                return Infeasibility(problem, ("Supply them through a reducing valve as well, or set it lower.",))
        return None

    @property
    def loss_cause(self) -> str:
        return "surplus steam vented"

    def nameplate(self, display: Display) -> Iterator[str]:
        yield from super().nameplate(display)
        yield f"above {shown(self.inlet_pressure, 'bara', display)}"

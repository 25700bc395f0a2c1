"""Control valves and reducing valves."""

from collections.abc import Iterator

from steamcheck.components.base.context import SolvedCase
from steamcheck.components.base.fields import measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.presentation import BOW_TIE, Symbol, path, shown
from steamcheck.components.base.registry import register
from steamcheck.components.base.throttling import ThrottlingValve
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import ValveElement
from steamcheck.measures import Display
from steamcheck.record import record


@record
class Regulator(ThrottlingValve):
    """A valve that throttles to its `outlet_pressure`."""

    outlet_pressure: float | None = measured("bara")

    def steam_element(self, link: Link, geometry: Geometry, atmosphere: float) -> ValveElement:
        return ValveElement(link, geometry, atmosphere, one_way=True, regulates=True, set_pressure=self.outlet_pressure)

    def sizing_pressure(self, case: SolvedCase, valve: ValveElement) -> float:
        if self.outlet_pressure is not None:
            return super().sizing_pressure(case, valve)
        drop = "fully open" if self.rated_kv else "fully open and without loss"
        text = f"with no `outlet_pressure` it is taken as {drop}, and sized for the critical drop"
        case.collector.assume(self.tag, "outlet_pressure", text)
        return valve.lowest_outlet(case.steam_at(valve.inlet).pressure)


@register
class ControlValve(Regulator):
    """A valve that follows the load of a consumer. Its `outlet_pressure` is what that needs at full load."""

    type = "control_valve"
    groups = frozenset({Group.REGULATOR, Group.MODULATING})
    symbols = (Symbol("control_valve", "Control valve", 10, 17, 6, path(f"{BOW_TIE}M0 0V-11M-7-11a7 6 0 0 1 14 0Z")),)


@register
class ReducingValve(Regulator):
    """A valve that holds the pressure of the main downstream."""

    type = "reducing_valve"
    groups = frozenset({Group.REGULATOR})
    symbols = (
        Symbol("reducing_valve", "Reducing valve", 12, 17, 8, path("M-8-4V4L12-8V8ZM-1 0V-11M-7-11h12v-5h-12Z")),
    )

    def nameplate(self, display: Display) -> Iterator[str]:
        yield from super().nameplate(display)
        yield f"to {shown(self.outlet_pressure, 'bara', display)}"

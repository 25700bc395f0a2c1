"""A trap as an edge of the water network."""

from collections.abc import Callable
from typing import NamedTuple

from steamcheck.elements.link import Link
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, MotiveSteam, WaterElement, WaterSide, flash_steam
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics import water
from steamcheck.physics.riser import flooded_head


class TrapData(NamedTuple):
    """What the water network needs to know of a trap."""

    drains: bool
    lifts_water: bool
    size: float  # its capacity at 1 bar; zero if unknown
    lift: float
    drop: float
    back_pressure: float | None
    surveyed_pressure: float | None


class TrapDuty(NamedTuple):
    """The pressures that a trap works between."""

    head: float  # of the drop upstream of it
    discharge: float | None  # at the top of its lift; `None` if the water has no way out
    density: float  # of the water in the lift
    back_pressure: float


class TrapElement(WaterElement):
    """A trap in the water network: it ends a drain leg, and starts a return line."""

    def __init__(
        self, link: Link, trap: TrapData, leak: Callable[[bool], float] | None, motive: MotiveSteam | None
    ) -> None:
        super().__init__(link)
        self._trap, self._leak, self.motive = trap, leak, motive
        self.vented = NO_WATER

    def leak(self, drains_user: bool) -> float:
        return self._leak(drains_user) if self._leak else 0.0

    def destination(self, downstream: Destination) -> Destination:
        return Destination.TRAP if self._trap.drains else Destination.BLOCKED

    def weight(self, downstream: float) -> float:
        return self._trap.size

    def outflow(self, side: WaterSide) -> WaterStream:
        # A pump takes only water, so one at the end of a return line has a small vented receiver of its own.
        if self._trap.lifts_water and not side.is_leg(self.link.inlet):
            self.vented = flash_steam(self.entering, side.atmosphere)
        return WaterStream(self.entering.mass - self.vented.mass, self.entering.energy - self.vented.energy)

    def inlet_pressure(self, side: WaterSide) -> float:
        if self._trap.lifts_water or not (discharge := self._discharge_pressure(side)):
            return side.atmosphere
        return discharge + flooded_head(self._trap.lift, 1 / water.saturation(discharge).v_liquid)

    def least_driving_pressure(self, side: WaterSide) -> float | None:
        if (driving := self.driving(side)) is None:
            return None
        duty = self.duty(side, driving)
        return 0.0 if self._trap.lifts_water else duty.back_pressure - duty.head

    def driving(self, side: WaterSide) -> LegPressure | None:
        """Return the pressure that drives water to it: that of its drain leg, or the surveyed one."""
        surveyed = self._trap.surveyed_pressure
        return side.leg_pressure(self.link.inlet) or (LegPressure(surveyed, surveyed, 0.0) if surveyed else None)

    def duty(self, side: WaterSide, driving: LegPressure) -> TrapDuty:
        discharge = self._discharge_pressure(side)
        density = 1 / water.saturation(discharge or driving.source).v_liquid
        head = flooded_head(self._trap.drop, 1 / water.saturation(driving.source).v_liquid)
        # With no way out, the line downstream fills until it stands at the pressure upstream.
        back = driving.flooded + head if discharge is None else discharge + flooded_head(self._trap.lift, density)
        return TrapDuty(head, discharge, density, min(max(back, water.TRIPLE_PRESSURE), HIGHEST_PRESSURE))

    def _discharge_pressure(self, side: WaterSide) -> float | None:
        """Return the pressure at the top of its lift, or `None` if a closed valve leaves the water no way out."""
        outlet, stated = self.link.outlet, self._trap.back_pressure
        drawn = side.pressure(outlet)
        if drawn is None or side.destination(outlet) is Destination.BLOCKED:
            return None
        if stated is None:
            return drawn
        return stated if side.is_end(outlet) else max(drawn, stated)

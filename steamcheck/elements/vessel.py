"""The enthalpy balance of a vessel, and its draw on the steam side."""

from typing import NamedTuple

from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Link
from steamcheck.elements.steam import SourceElement
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, WaterElement, WaterSide
from steamcheck.physics import water


class VesselBalance(NamedTuple):
    """What happens in a vessel, in kg/s."""

    water: WaterStream = NO_WATER  # that enters, make-up included
    flash: float = 0.0
    steam: float = 0.0  # that it needs to bring the water to the boil
    steam_enthalpy: float = 0.0


class HeatingDemand(SteamDemand):
    """A vessel's steam inlet. If it `draws` steam at all, the water side sets its load."""

    is_user = True
    drives_leg = False

    def __init__(self, link: Link, *, draws: bool, is_load_known: bool) -> None:
        super().__init__(link)
        self.draws, self.is_load_known = draws, is_load_known

    def ask_for(self, flow: float) -> float:
        """Set its load, and return by how much that has changed."""
        change, self.own = flow - self.own, flow
        return change


class VesselElement(WaterElement):
    """Strikes a vessel's enthalpy balance, with S = Σ m · (h − h′) over the water that enters.

    If S is positive, S / hfg flashes. If it is negative, a deaerator draws −S / (hₛ − h′) of steam.
    """

    def __init__(
        self,
        link: Link,
        pressure: float,
        makeup: WaterStream,
        heating: HeatingDemand | None,
        vent: SourceElement | None,
    ) -> None:
        super().__init__(link)
        self._pressure, self.makeup, self.heating, self.vent = pressure, makeup, heating, vent
        self._boiling = water.saturation(pressure)
        self.inside = VesselBalance()

    @property
    def surplus(self) -> float:
        """The kg/s of flash steam that nothing takes; negative if more is drawn than it yields."""
        return self.inside.flash - (self.vent.flow if self.vent else 0.0)

    @property
    def is_coupled(self) -> bool:
        return bool(self.vent or (self.heating and self.heating.live))

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL

    def outflow(self, side: WaterSide) -> WaterStream:
        boiling, heating = self._boiling, self.heating
        present = WaterStream(self.entering.mass, self.entering.energy).plus(self.makeup)
        excess = present.energy - present.mass * boiling.h_liquid
        flash, steam, enthalpy = max(excess, 0.0) / boiling.latent, 0.0, 0.0
        if heating and heating.live and heating.draws and heating.steam.enthalpy > boiling.h_liquid:
            enthalpy = heating.steam.enthalpy
            steam = max(-excess, 0.0) / (enthalpy - boiling.h_liquid)
        self.inside = VesselBalance(present, flash, steam, enthalpy)
        return present.plus(WaterStream(steam - flash, steam * enthalpy - flash * boiling.h_vapour))

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._pressure

    def drive(self, upstream: LegPressure | None) -> LegPressure:
        enthalpy = self.leaving.enthalpy if self.leaving.mass > 0 else self._boiling.h_liquid
        return LegPressure(self._pressure, self._pressure, enthalpy)

    def exchange(self) -> float:
        asked = self.heating.ask_for(self.inside.steam) if self.heating else 0.0
        offered = self.vent.offer(self.inside.flash) if self.vent else 0.0
        return abs(asked) + abs(offered)

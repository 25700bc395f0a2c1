"""The enthalpy balance of a vessel, and its draw on the steam side."""

from typing import NamedTuple

from steamcheck.elements.boiler import BoilerWater
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Link
from steamcheck.elements.steam import SourceElement
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, WaterElement, WaterSide, flash_steam
from steamcheck.physics import water

_SECANT_STEPS = 12


class VesselBalance(NamedTuple):
    """What happens in a vessel, in kg/s."""

    water: WaterStream = NO_WATER  # that enters, make-up included
    flash: float = 0.0
    steam: float = 0.0  # that it needs to bring the water to the boil
    steam_enthalpy: float = 0.0
    makeup: WaterStream = NO_WATER
    leaving: WaterStream = NO_WATER
    vent_loss: float = 0.0  # steam that is let out on purpose


class VesselData(NamedTuple):
    """What the water network needs to know of a vessel."""

    pressure: float
    heated_to: float  # the enthalpy to which steam brings its water
    makeup: WaterStream  # of 1 kg/s, if it `makes_up`
    makes_up: bool  # its make-up follows the balance
    vent_loss: float  # as a share of the water that leaves
    has_outside_steam: bool  # it is heated, though no steam line is drawn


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

    If S is positive, S / hfg flashes. If it is negative, a heated vessel draws −S / (hₛ − h′) of steam; h′ then stands
    for what leaves, which is its water at the temperature that it holds together with any steam that it vents.
    """

    def __init__(self, link: Link, data: VesselData, heating: HeatingDemand | None, vent: SourceElement | None) -> None:
        super().__init__(link)
        self._data, self._pressure, self.heating, self.vent = data, data.pressure, heating, vent
        self.makes_up = data.makes_up
        self.undrawn_feeds: list[BoilerWater] = []  # it is taken to supply them if nothing else is asked of it
        self.asked: float | None = None
        self._boiling = water.saturation(data.pressure)
        self.inside = VesselBalance()
        self.overflow = NO_WATER

    @property
    def leaving_enthalpy(self) -> float:
        """The mean over its heated water and the steam that it vents."""
        return (self._data.heated_to + self._data.vent_loss * self._boiling.h_vapour) / (1 + self._data.vent_loss)

    @property
    def surplus(self) -> float:
        """The kg/s of flash steam that nothing takes; negative if more is drawn than it yields."""
        return self.inside.flash - (self.vent.flow if self.vent else 0.0)

    @property
    def is_coupled(self) -> bool:
        return bool(self.vent or (self.heating and self.heating.live))

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL

    def draw(self, downstream: float | None) -> float | None:
        self.asked = downstream
        if downstream is None or self.makes_up:
            return None
        return max(downstream - self.leaving.mass + self.entering.mass, 0.0)

    def outflow(self, side: WaterSide) -> WaterStream:
        if not self.makes_up:
            self.inside = self._balance(self._data.makeup)
            return self.inside.leaving
        asked = sum(each.feed for each in self.undrawn_feeds) if self.asked is None else self.asked
        self.inside, self.overflow = self._balance(self._data.makeup.times(self._makeup_for(asked))), NO_WATER
        leaving = self.inside.leaving
        if self.asked is None or leaving.mass <= asked:
            return leaving
        self.overflow = leaving.times(1 - asked / leaving.mass)
        return leaving.times(asked / leaving.mass)

    @property
    def _heating_enthalpy(self) -> float:
        """That of the steam which heats it; zero if none does."""
        if heating := self.heating:
            return heating.steam.enthalpy if heating.live and heating.draws else 0.0
        return self._boiling.h_vapour if self._data.has_outside_steam else 0.0

    def _makeup_for(self, asked: float) -> float:
        """Return the make-up with which this much water leaves. It is piecewise linear, so secants find it."""

        def lacking(makeup: float) -> float:
            return asked - self._balance(self._data.makeup.times(makeup)).leaving.mass

        old, at_old = 0.0, lacking(0.0)
        new = max(at_old, 0.0)
        for _ in range(_SECANT_STEPS if new else 0):
            if abs(at_new := lacking(new)) <= 1e-13 * asked or at_new == at_old:
                break
            old, at_old, new = new, at_new, max(new + at_new * (new - old) / (at_old - at_new), 0.0)
        return new

    def _balance(self, makeup: WaterStream) -> VesselBalance:
        boiling, share = self._boiling, self._data.vent_loss
        present = WaterStream(self.entering.mass, self.entering.energy).plus(makeup)
        steam = enthalpy = vented = 0.0
        if self._heating_enthalpy > self.leaving_enthalpy:
            enthalpy = self._heating_enthalpy
            steam = max(present.mass * self.leaving_enthalpy - present.energy, 0.0) / (enthalpy - self.leaving_enthalpy)
            vented = share / (1 + share) * (present.mass + steam)
        mixed = present.plus(WaterStream(steam - vented, steam * enthalpy - vented * boiling.h_vapour))
        flash = 0.0 if steam else flash_steam(mixed, self._pressure).mass
        leaving = mixed.plus(WaterStream(-flash, -flash * boiling.h_vapour))
        return VesselBalance(present, flash, steam, enthalpy, makeup, leaving, vented)

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._pressure

    def drive(self, upstream: LegPressure | None) -> LegPressure:
        enthalpy = self.leaving.enthalpy if self.leaving.mass > 0 else self._boiling.h_liquid
        return LegPressure(self._pressure, self._pressure, enthalpy)

    def exchange(self) -> float:
        asked = self.heating.ask_for(self.inside.steam) if self.heating else 0.0
        offered = self.vent.offer(self.inside.flash) if self.vent else 0.0
        return abs(asked) + abs(offered)

"""The points at which the steam side ends: steam is drawn there, and water is handed to the water side."""

from typing import NamedTuple

from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import NO_STEAM, Steam
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.physics import water


class LegStretch(NamedTuple):
    """A link of a drain leg, which is kept hot by steam that condenses in it."""

    link: Link
    geometry: Geometry


class SteamDemand:
    """A link from a steam node to a water node. This base is a plain drain, which draws no steam for itself.

    Every demand also draws the steam that condenses in the drain leg downstream of it, and that a failed trap there
    lets through.
    """

    is_user = False  # it takes in the condensate that comes with its steam, so that no trap is needed upstream
    always_drains = False  # water leaves the steam line here, whether or not a trap follows
    drives_leg = True  # its steam pressure is what moves the water downstream
    condenses = False  # its own load becomes condensate
    is_load_known = True
    min_pressure: float | None = None

    def __init__(self, link: Link) -> None:
        self.link = link
        self.live = False
        self.leg: list[LegStretch] = []
        self.leak = 0.0  # kg/s for each Pa
        self.steam = NO_STEAM
        self.own = 0.0  # kg/s that its component takes
        self.leg_water: dict[int, WaterStream] = {}  # by link

    @property
    def leaked(self) -> float:
        return self.leak * self.steam.pressure

    @property
    def flow(self) -> float:
        """All the steam that it draws, in kg/s."""
        in_leg = sum(formed.mass for formed in self.leg_water.values()) if self.leg else 0.0
        return self.own + self.leaked + in_leg

    @property
    def usable_heat(self) -> float:
        """The J/kg that its steam gives up until it is boiling water."""
        return self.steam.enthalpy - water.saturation(self.steam.pressure).h_liquid

    def own_load(self) -> float:
        """Return the kg/s that its component takes of `steam`."""
        return self.own

    def update(self, steam: Steam, warmup_time: float) -> None:
        """Take the steam that the latest sweep brought, and work out the loads at that state."""
        self.steam = steam
        self.own = self.own_load()
        for link, geometry in self.leg:
            boiling, share = water.saturation(steam.pressure), geometry.share(link)
            mass = share * max(geometry.heat_loss(boiling.temperature, steam.pressure), 0.0) / self.usable_heat
            warmup = share * geometry.warmup_load(steam.pressure, warmup_time)
            self.leg_water[link.number] = WaterStream(mass, mass * boiling.h_liquid, warmup)

    def condensate(self) -> WaterStream:
        """Return the boiling water that its own load becomes."""
        if not (self.live and self.condenses):
            return NO_WATER
        return WaterStream(self.own, self.own * water.saturation(self.steam.pressure).h_liquid)

"""The edges of the water network: what each does to the water, and what pressure it needs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, Protocol

from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water_flow import (
    HIGHEST_PRESSURE,
    WaterResult,
    cooled,
    friction_drop,
    march_back,
    water_density,
)
from steamcheck.physics import water
from steamcheck.physics.constants import GRAVITY
from steamcheck.physics.riser import flooded_head


class Destination(IntEnum):
    """Where a way leads. Water takes the highest on offer, so a capped stub or a trap's bypass carries none."""

    BLOCKED = 0
    OPEN_END = 1
    VESSEL = 2
    PUMP = 3
    TRAP = 4


class LegPressure(NamedTuple):
    """The pressure at a node of a drain leg, which comes from upstream."""

    source: float  # of the steam or vessel that drives the water
    flooded: float  # what is left of it with every climb on the way full of water
    enthalpy: float
    is_full: bool = False  # it runs full from a vessel, so that a fall adds to the pressure


@dataclass
class MotiveSteam:
    """The steam that drives a pump. `vented` is the kg/s that it exhausts to the air, of this enthalpy."""

    pressure: float
    vented: float = 0.0
    enthalpy: float = 0.0
    is_from_outside: bool = False


class WaterSide(Protocol):
    """What an element may read of the water network, as the latest sweep left it."""

    @property
    def atmosphere(self) -> float: ...

    def pressure(self, node: int) -> float | None:
        """Return the pressure at a node, or `None` if nothing sets one."""

    def friction(self, node: int) -> float:
        """Return the part of the pressure at a node that friction in the lines downstream causes."""

    def leg_pressure(self, node: int) -> LegPressure | None:
        """Return what drives the water at a node of a drain leg, or `None` if nothing does."""

    def is_leg(self, node: int) -> bool:
        """Tell whether a node's pressure comes from upstream, as in a drain leg, and not from the line downstream."""

    def is_end(self, node: int) -> bool:
        """Tell whether nothing is drawn downstream of a node."""

    def destination(self, node: int) -> Destination:
        """Return where the water from a node ends up."""


class WaterElement(ABC):
    """A link that water flows through. A sweep calls `pass_on` going downstream, then `inlet_pressure` going back."""

    is_open = True  # false if it is shut, so that neither water nor steam gets in
    makes_up = False  # it adds as much fresh water as is asked of it
    motive: MotiveSteam | None = None  # if steam drives it
    geometry: Geometry | None = None  # of pipework; any other element ends the line that leads to it

    def __init__(self, link: Link) -> None:
        self.link = link
        self.tag = link.tag
        self.entering = self.leaving = NO_WATER

    def leak(self, drains_user: bool) -> float:
        """Return the kg/s of live steam that it lets through, for each Pa at its inlet."""
        return 0.0

    @abstractmethod
    def destination(self, downstream: Destination) -> Destination:
        """Return where water that enters it ends up, given where its outlet leads."""

    def weight(self, downstream: float) -> float:
        """Return its first claim on water that has several ways, given that of its outlet; zero if unknown."""
        return downstream

    def draw(self, downstream: float | None) -> float | None:
        """Return the kg/s that it asks for, given what is asked of its outlet; `None` if it takes whatever comes."""
        return downstream if self.geometry else None

    @abstractmethod
    def outflow(self, side: WaterSide) -> WaterStream:
        """Return the water that leaves by its outlet when `entering` comes in."""

    @abstractmethod
    def inlet_pressure(self, side: WaterSide) -> float:
        """Return the pressure that it needs at its inlet."""

    def drive(self, upstream: LegPressure | None) -> LegPressure | None:
        """Return what drives the water at its outlet, if that lies in a drain leg."""
        return None

    def least_driving_pressure(self, side: WaterSide) -> float | None:
        """Return the least inlet pressure at which water gets out of the drain leg that it ends."""
        return None

    @property
    def is_coupled(self) -> bool:
        """Whether the water in it acts on the steam side, so that the two must be swept together."""
        return False

    def exchange(self) -> float:
        """Pass what the water sweep found to its component's steam elements, and return the change in kg/s."""
        return 0.0

    def pass_on(self, entering: WaterStream, side: WaterSide) -> WaterStream:
        self.entering = entering
        self.leaving = self.outflow(side)
        return self.leaving


class WaterLineElement(WaterElement):
    """A stretch of pipe, a valve or a fitting on the water side. `is_drain` if it leads to a trap or pump."""

    geometry: Geometry

    def __init__(self, link: Link, geometry: Geometry, *, is_drain: bool, is_open: bool) -> None:
        super().__init__(link)
        self.geometry, self.is_open, self._is_drain = geometry, is_open, is_drain
        self.share = geometry.share(link)
        self.rise = geometry.gradient * link.length
        self.climb = max(self.rise, 0.0)
        self.heat_loss = 0.0
        self.result: WaterResult | None = None

    def destination(self, downstream: Destination) -> Destination:
        if not self.is_open:
            return Destination.BLOCKED
        return downstream if self._is_drain else min(downstream, Destination.VESSEL)

    def weight(self, downstream: float) -> float:
        # At one pressure drop, flow goes with the bore to the power of 2.5.
        return downstream if self._is_drain else float(self.geometry.nominal_size**2.5)

    def outflow(self, side: WaterSide) -> WaterStream:
        entering, self.heat_loss = self.entering, 0.0
        if entering.mass <= 0:
            return entering
        ends = (side.pressure(node) or side.atmosphere for node in (self.link.inlet, self.link.outlet))
        enthalpy = cooled(self.geometry, self.share, sum(ends) / 2, entering.enthalpy, entering.mass)
        self.heat_loss = entering.energy - entering.mass * enthalpy
        return entering._replace(energy=entering.mass * enthalpy)

    def pass_on_under_steam(self, entering: WaterStream, formed: WaterStream, heat_loss: float) -> WaterStream:
        """Pass the water on uncooled, with what the steam that keeps a drain leg hot adds to it."""
        self.entering, self.leaving, self.heat_loss = entering, entering.plus(formed), heat_loss
        return self.leaving

    def inlet_pressure(self, side: WaterSide) -> float:
        outlet = side.pressure(self.link.outlet)
        if outlet is None or side.is_leg(self.link.outlet):
            return side.atmosphere
        self.result = self.march(self.geometry, outlet, side.atmosphere)
        return min(self.result.inlet_pressure, HIGHEST_PRESSURE)

    def drive(self, upstream: LegPressure | None) -> LegPressure | None:
        if upstream is None:
            return None
        geometry, flow = self.geometry, self.leaving.peak
        liquid = water.state(upstream.source, min(upstream.enthalpy, water.saturation(upstream.source).h_liquid))
        height = self.rise if upstream.is_full else self.climb
        loss = friction_drop(geometry, self.share, liquid, flow) + GRAVITY * height / liquid.volume
        speed = flow * liquid.volume / geometry.area if geometry.length else 0.0
        self.result = WaterResult(upstream.flooded, speed, speed)
        return upstream._replace(flooded=upstream.flooded - loss)

    def march(self, geometry: Geometry, outlet_pressure: float, atmosphere: float) -> WaterResult:
        """Return what its present flow would need in this geometry, against this outlet pressure."""
        entering = self.entering
        enthalpies = (water.saturation(min(outlet_pressure, atmosphere)).h_liquid,) * 2
        if entering.mass > 0:
            enthalpies = entering.enthalpy, self.leaving.enthalpy
        if entering.peak <= 0:
            head = flooded_head(self.climb, water_density(outlet_pressure, enthalpies[1]))
            return WaterResult(outlet_pressure + head, head=head)
        return march_back(geometry, self.share, self.climb, outlet_pressure, enthalpies, entering.peak)


def flash_steam(stream: WaterStream, pressure: float) -> WaterStream:
    """Return the steam that water gives off at this pressure: m = M · (h − h′) / hfg."""
    boiling = water.saturation(pressure)
    flash = max(stream.energy - stream.mass * boiling.h_liquid, 0.0) / boiling.latent
    return WaterStream(flash, flash * boiling.h_vapour)

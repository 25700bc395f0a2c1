"""The water of a boiler: its feed, which follows the steam, and its blowdown."""

from steamcheck.elements.link import Link
from steamcheck.elements.steam import SourceElement
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, WaterElement, WaterSide
from steamcheck.physics import water


class BoilerWater:
    """What a boiler needs and blows down, for the steam that `source` gives. A boiler that is off has no source."""

    def __init__(self, source: SourceElement | None, blowdown: float, *, is_drawn: bool) -> None:
        """`blowdown` is a share of the feed, and `is_drawn` says whether the plant has its feed line."""
        self.source, self._share, self.is_drawn = source, blowdown, is_drawn

    @property
    def pressure(self) -> float | None:
        if (source := self.source) is None:
            return None
        return (source.result.pressure if source.has_given_flow else 0.0) or source.set_pressure

    @property
    def feed(self) -> float:
        """The kg/s of feed water: m / (1 − b)."""
        return max(self.source.raised, 0.0) / (1 - self._share) if self.source else 0.0

    @property
    def blowdown(self) -> WaterStream:
        mass = self._share * self.feed
        return WaterStream(mass, mass * water.saturation(self.pressure).h_liquid) if self.pressure else NO_WATER


class FeedElement(WaterElement):
    """The end of a feed line, which must overcome the boiler's pressure."""

    def __init__(self, link: Link, boiler: BoilerWater) -> None:
        super().__init__(link)
        self._boiler = boiler

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL if self._boiler.source else Destination.BLOCKED

    def draw(self, downstream: float | None) -> float:
        return self._boiler.feed

    def outflow(self, side: WaterSide) -> WaterStream:
        return NO_WATER

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._boiler.pressure or side.atmosphere


class BlowdownElement(WaterElement):
    """The start of a blowdown line, where water leaves at the boil under the boiler's pressure."""

    def __init__(self, link: Link, boiler: BoilerWater) -> None:
        super().__init__(link)
        self._boiler = boiler

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL

    def outflow(self, side: WaterSide) -> WaterStream:
        return self._boiler.blowdown

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._boiler.pressure or side.atmosphere

    def drive(self, upstream: LegPressure | None) -> LegPressure | None:
        pressure = self._boiler.pressure
        return LegPressure(pressure, pressure, water.saturation(pressure).h_liquid) if pressure else None

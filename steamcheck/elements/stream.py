"""A flow of water, as it is passed along and added up."""

from typing import NamedTuple

from steamcheck.physics import water


class WaterStream(NamedTuple):
    """A flow of water with the energy that it carries. It may hold flash steam."""

    mass: float = 0.0  # kg/s in steady running
    energy: float = 0.0  # W
    warmup: float = 0.0  # kg/s while the metal warms up
    excess_pump_flow: float = 0.0  # kg/s more than `mass` while the pumps run

    @property
    def enthalpy(self) -> float:
        return self.energy / self.mass

    @property
    def peak(self) -> float:
        """The flow while the pumps run, in kg/s."""
        return self.mass + self.excess_pump_flow

    def temperature(self, pressure: float) -> float | None:
        """Return its temperature at this pressure, or `None` if nothing flows."""
        return water.state(pressure, self.enthalpy).temperature if self.mass > 0 else None

    def plus(self, other: "WaterStream") -> "WaterStream":
        if self is NO_WATER:
            return other
        return WaterStream(self[0] + other[0], self[1] + other[1], self[2] + other[2], self[3] + other[3])

    def times(self, share: float) -> "WaterStream":
        return self if share == 1 else WaterStream(self[0] * share, self[1] * share, self[2] * share, self[3] * share)


NO_WATER = WaterStream()

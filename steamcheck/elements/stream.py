"""A flow of water, as it is passed along and added up."""

from typing import NamedTuple


class Parcel(NamedTuple):
    mass: float = 0.0  # kg/s in steady running
    energy: float = 0.0  # W
    warmup: float = 0.0  # kg/s while the metal warms up
    surge: float = 0.0  # kg/s more than `mass` while the pumps run

    @property
    def enthalpy(self) -> float:
        return self.energy / self.mass

    @property
    def peak(self) -> float:
        return self.mass + self.surge

    def plus(self, other: "Parcel") -> "Parcel":
        return Parcel(self[0] + other[0], self[1] + other[1], self[2] + other[2], self[3] + other[3])

    def times(self, share: float) -> "Parcel":
        return self if share == 1 else Parcel(self[0] * share, self[1] * share, self[2] * share, self[3] * share)


NOTHING = Parcel()

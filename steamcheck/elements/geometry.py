"""The dimensions of a piece of pipework, as the physics needs them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from steamcheck.data.pipes import MATERIALS, STANDARD_SIZES, PipeSize, pipe_size
from steamcheck.elements.link import Link
from steamcheck.elements.surface import Surface
from steamcheck.physics import water
from steamcheck.physics.fittings import fittings_k, sachs_extra_length
from steamcheck.physics.warmup import warmup_load

STEEL = MATERIALS["carbon_steel"]


@dataclass(slots=True, kw_only=True)
class Geometry:
    """A pipe, valve or fitting with its defaults filled in, in SI units. Whatever is left out has no effect."""

    ambient: float
    nominal_size: float = 0.0
    bore: float = 0.0  # zero for a control valve of unknown size
    is_point: bool = False  # its two ends are one place
    # Of a pipe
    length: float = 0.0
    gradient: float = 0.0  # height gained per length, in the written direction
    is_riser: bool = False
    roughness: float = 0.0
    schedule: str | None = None
    stated_wall: float | None = None
    fittings: Mapping[str, float] = field(default_factory=dict)
    extra_length: float = 0.0
    extra_k: float = 0.0
    friction_length: float = 0.0  # this and the next follow from the bore; `set_bore` sets them
    k: float = 0.0
    # Of a valve; with no Kv it offers no resistance
    kv: float | None = None
    xt: float | None = None
    # Of its metal
    surface: Surface | None = None
    heated_length: float = 0.0
    lacks_insulation: bool = False  # the file says that it is bare, or wet
    is_heater: bool = False  # its heat is meant to be given off, as a tracer's is
    mass: float = 0.0
    heat_capacity: float = STEEL.heat_capacity

    @property
    def area(self) -> float:
        return math.pi / 4 * self.bore**2

    def share(self, link: Link) -> float:
        """Return a link's share of the whole. Flanges and fittings are spread evenly, so it holds for them too."""
        return (link.end - link.start) / self.length if self.length else 1.0

    def heat_loss(self, temperature: float, steam_pressure: float | None = None) -> float:
        """Return the heat that all of it loses at this temperature, in W."""
        return self.surface.loss(temperature, steam_pressure) * self.heated_length if self.surface else 0.0

    def warmup_load(self, pressure: float, duration: float) -> float:
        """Return the kg/s of condensate that form while its metal is brought from the air's temperature to steam's."""
        boiling = water.saturation(pressure)
        return warmup_load(self.mass, self.heat_capacity, boiling.temperature - self.ambient, boiling.latent, duration)

    def set_bore(self, bore: float) -> "Geometry":
        """Give the pipe this bore, with the resistance that its fittings then have, and return it."""
        self.bore, self.friction_length, self.k = bore, self.length + self.extra_length, self.extra_k
        if self.fittings:
            self.friction_length += sachs_extra_length(self.fittings, bore)
            self.k += fittings_k(self.fittings, bore)
        return self


@cache
def usual_size(dn: int) -> PipeSize:
    """Return schedule 40 where it exists, else the standard wall; of the nearest size, if this one is not made."""
    nearest = dn if dn in STANDARD_SIZES else min(STANDARD_SIZES, key=lambda size: abs(size - dn))
    size = pipe_size(nearest, "40") or pipe_size(nearest, "STD") or pipe_size(nearest, "EN10220")
    assert size is not None
    return size

"""The outer surface of pipework, and the heat that a metre of it loses."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from steamcheck.measures import Amount
from steamcheck.physics.heat_loss import CLADDING_EMISSIVITY, SOIL_CONDUCTIVITY, buried_heat_loss, pipe_heat_loss
from steamcheck.physics.heat_table import table_heat_loss
from steamcheck.results.collector import ResultCollector


class Insulation(NamedTuple):
    """A layer of insulation. A thickness of zero is `insulation: none`."""

    thickness: float
    conductivity: float | None = None
    emissivity: float | None = None
    material: str | None = None
    condition: str | None = None

    @property
    def is_wet(self) -> bool:
        return self.condition == "wet"


class Burial(NamedTuple):
    """The ground that a pipe lies in: the depth of its centre line, and the soil's conductivity."""

    depth: float
    conductivity: float | None = None

    @property
    def soil(self) -> float:
        return self.conductivity or SOIL_CONDUCTIVITY


@dataclass(frozen=True, slots=True, kw_only=True)
class Surface:
    """The outside of a pipe, with its insulation and the air or ground around it."""

    dn: int
    outside: float
    ambient: float
    wind: float
    insulation: float
    conductivity: float | None
    emissivity: float
    material: str | None = None  # of the insulation; `None` is mineral wool
    burial: Burial | None = None
    factor: float = 1.0  # on a calculated loss
    when_dry: Surface | None = None  # if its insulation is wet, and so counts as none
    stated: float | None = None  # W/m
    table_above: float | None = None  # the atmosphere, if the table method is in force
    _by_kelvin: dict[int, float] = field(default_factory=dict, init=False, compare=False, repr=False)

    def loss(self, temperature: float, steam_pressure: float | None = None) -> float:
        """Return the heat loss in W/m. The table is for steam pipes, so water lines give no pressure."""
        if self.stated is not None:
            return self.stated
        if self.table_above is not None and (tabled := self.tabled(temperature, steam_pressure)) is not None:
            return self.factor * tabled
        # The surface temperature needs an iteration; between whole kelvins a straight line is good to 1e-5.
        below, known = math.floor(temperature), self._by_kelvin
        low, high = known.get(below) or self._physical(below), known.get(below + 1) or self._physical(below + 1)
        return self.factor * (low + (temperature - below) * (high - low))

    def tabled(self, temperature: float, steam_pressure: float | None) -> float | None:
        """Return the loss by the published tables, if they are in force and cover this pipe."""
        if self.table_above is None or steam_pressure is None:
            return None
        if self.conductivity or self.material or self.burial:
            return None
        gauge = steam_pressure - self.table_above
        return table_heat_loss(self.dn, temperature - self.ambient, gauge, self.insulation, self.wind)

    def in_ground(self, burial: Burial, temperature: float) -> tuple[float, float]:
        """Return the loss in W/m before any factor, and the conductivity of the insulation."""
        return buried_heat_loss(
            *(temperature, self.ambient, self.outside, burial.depth, burial.soil),
            insulation=self.insulation,
            conductivity=self.conductivity,
            material=self.material,
        )

    def _physical(self, temperature: int) -> float:
        if self.burial:
            loss = self._by_kelvin[temperature] = self.in_ground(self.burial, temperature)[0]
        else:
            loss = self._by_kelvin[temperature] = pipe_heat_loss(
                temperature,
                self.ambient,
                self.outside,
                insulation=self.insulation,
                conductivity=self.conductivity,
                material=self.material,
                emissivity=self.emissivity,
                wind=self.wind,
            )
        return loss


class Surfaces:
    """Makes the surfaces of one load case and lists their defaults. Equal surfaces are one object with one cache."""

    def __init__(self, collector: ResultCollector) -> None:
        self._collector = collector
        self._shared: dict[Surface, Surface] = {}
        # Most pipes of a plant are like some other.
        self.bare, self.covered = cache(self._bare), cache(self._covered)

    def _bare(
        self,
        dn: int,
        outside: float,
        emissivity: float,
        ambient: float | None,
        wind: float | None,
        stated: float | None = None,
    ) -> Surface:
        """Return uninsulated metal in the given air, or else in the site's."""
        collector, site = self._collector, self._collector.site
        return Surface(
            dn=dn,
            outside=outside,
            ambient=collector.setting("ambient") if ambient is None else ambient,
            wind=collector.setting("wind") if wind is None else wind,
            insulation=0.0,
            conductivity=None,
            emissivity=emissivity,
            factor=site.heat_loss_factor,
            stated=stated,
            table_above=site.atmosphere if site.heat_loss_method == "table" else None,
        )

    def _covered(self, bare: Surface, insulation: Insulation, emissivity: float | None = None) -> Surface:
        """Return the surface under this insulation, which may be none."""
        stated = emissivity if insulation.emissivity is None else insulation.emissivity
        usual = CLADDING_EMISSIVITY if insulation.thickness else bare.emissivity
        surface = replace(
            bare,
            insulation=insulation.thickness,
            conductivity=insulation.conductivity,
            material=None if insulation.material == "mineral_wool" else insulation.material,
            emissivity=usual if stated is None else stated,
        )
        if insulation.is_wet:
            surface, stated = replace(bare, when_dry=surface), None
        if surface.stated is None:
            self._list_defaults(surface, insulation, has_emissivity=stated is not None)
        return self._shared.setdefault(surface, surface)

    def resized(self, surface: Surface, dn: int, outside: float) -> Surface:
        """Return the surface of a fitting that is lagged like this pipe. It is dry, and stands in air or in a pit."""
        surface = replace(surface.when_dry or surface, dn=dn, outside=outside, burial=None)
        return self._shared.setdefault(surface, surface)

    def _list_defaults(self, surface: Surface, insulation: Insulation, *, has_emissivity: bool) -> None:
        assume = self._collector.assume
        if surface.insulation and insulation.conductivity is None and insulation.material is None:
            assume("", "insulation", "insulation with no `conductivity` is taken as mineral wool")
        if surface.burial and surface.burial.conductivity is None:
            assume("", "soil", "soil with no `conductivity` is taken as moist, ", Amount(SOIL_CONDUCTIVITY, "w_m_k"))
        if has_emissivity or surface.burial:
            return
        if surface.insulation:
            assume("", "cladding", "the `emissivity` of cladding is taken as ", Amount(CLADDING_EMISSIVITY))
        else:
            assume("", "emissivity", "the `emissivity` of bare pipework is taken as usual for its material")

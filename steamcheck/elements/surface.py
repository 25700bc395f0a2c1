"""The outer surface of pipework, and the heat that a metre of it loses."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from steamcheck.measures import Amount
from steamcheck.physics.heat_loss import CLADDING_EMISSIVITY, pipe_heat_loss
from steamcheck.physics.heat_table import table_heat_loss
from steamcheck.results.collector import ResultCollector


class Insulation(NamedTuple):
    """A layer of insulation. A thickness of zero is `insulation: none`."""

    thickness: float
    conductivity: float | None = None
    emissivity: float | None = None
    material: str | None = None
    condition: str | None = None


class Burial(NamedTuple):
    """The ground that a pipe lies in: the depth of its centre line, and the soil's conductivity."""

    depth: float
    conductivity: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Surface:
    """The outside of a pipe, with its insulation and the air around it."""

    dn: int
    outside: float
    ambient: float
    wind: float
    insulation: float
    conductivity: float | None
    emissivity: float
    stated: float | None = None  # W/m
    table_above: float | None = None  # the atmosphere, if the table method is in force
    _by_kelvin: dict[int, float] = field(default_factory=dict, init=False, compare=False, repr=False)

    def loss(self, temperature: float, steam_pressure: float | None = None) -> float:
        """Return the heat loss in W/m. The table is for steam pipes, so water lines give no pressure."""
        if self.stated is not None:
            return self.stated
        tabled = self.tabled(temperature, steam_pressure)
        if tabled is not None:
            return tabled
        # The surface temperature needs an iteration; between whole kelvins a straight line is good to 1e-5.
        below = math.floor(temperature)
        low = self._physical(below)
        return low + (temperature - below) * (self._physical(below + 1) - low)

    def tabled(self, temperature: float, steam_pressure: float | None) -> float | None:
        """Return the loss by the published tables, if they are in force and cover this pipe."""
        if self.table_above is None or steam_pressure is None or self.conductivity is not None:
            return None
        gauge = steam_pressure - self.table_above
        return table_heat_loss(self.dn, temperature - self.ambient, gauge, self.insulation, self.wind)

    def _physical(self, temperature: int) -> float:
        loss = self._by_kelvin.get(temperature)
        if loss is None:
            loss = self._by_kelvin[temperature] = pipe_heat_loss(
                temperature,
                self.ambient,
                self.outside,
                insulation=self.insulation,
                conductivity=self.conductivity,
                emissivity=self.emissivity,
                wind=self.wind,
            )
        return loss


class Surfaces:
    """Makes the surfaces of one load case and lists their defaults. Equal surfaces are one object with one cache."""

    def __init__(self, collector: ResultCollector) -> None:
        self._collector = collector
        self._shared: dict[Surface, Surface] = {}

    def bare(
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
            stated=stated,
            table_above=site.atmosphere if site.heat_loss_method == "table" else None,
        )

    def covered(self, bare: Surface, insulation: Insulation, emissivity: float | None = None) -> Surface:
        """Return the surface under this insulation, which may be none."""
        stated = emissivity if insulation.emissivity is None else insulation.emissivity
        usual = CLADDING_EMISSIVITY if insulation.thickness else bare.emissivity
        surface = replace(
            bare,
            insulation=insulation.thickness,
            conductivity=insulation.conductivity,
            emissivity=usual if stated is None else stated,
        )
        if surface.stated is None:
            self._list_defaults(surface, has_emissivity=stated is not None)
        return self._shared.setdefault(surface, surface)

    def resized(self, surface: Surface, dn: int, outside: float) -> Surface:
        """Return the same insulation and air on another diameter."""
        surface = replace(surface, dn=dn, outside=outside)
        return self._shared.setdefault(surface, surface)

    def _list_defaults(self, surface: Surface, *, has_emissivity: bool) -> None:
        assume = self._collector.assume
        if surface.insulation and surface.conductivity is None:
            assume("", "insulation", "insulation with no `conductivity` is taken as mineral wool")
        if has_emissivity:
            return
        if surface.insulation:
            assume("", "cladding", "the `emissivity` of cladding is taken as ", Amount(CLADDING_EMISSIVITY))
        else:
            assume("", "emissivity", "the `emissivity` of bare pipework is taken as usual for its material")

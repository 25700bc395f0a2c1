"""How much heat a metre of one kind of pipe loses."""

import math
from dataclasses import dataclass, field

from steamcheck.physics.heat_loss import pipe_heat_loss
from steamcheck.physics.heat_table import table_heat_loss


@dataclass(frozen=True, slots=True, kw_only=True)
class Surface:
    """A pipe as the air sees it. Pipes that are alike share one."""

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
        """W/m. The table is for steam pipes, so water lines give no pressure."""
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

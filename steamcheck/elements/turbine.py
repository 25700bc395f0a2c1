"""A turbine in the steam network: an edge, or a demand if it has a condenser."""

from typing import NamedTuple

from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import NO_STEAM, PipeworkElement, Steam
from steamcheck.elements.steam_flow import LinkResult
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.physics import water
from steamcheck.physics.site_balance import expanded

# At an equal setting it goes before a reducing valve, which would make no power of the same steam.
_LEAD = 1 + 1e-7
LEAST_WORK = 100.0  # J/kg
_LEAST_SHARE_OF_DROP = 0.3


class Expansion(NamedTuple):
    """The steam that enters a turbine and the steam that leaves it."""

    flow: float = 0.0
    inlet: Steam = NO_STEAM
    exhaust: Steam = NO_STEAM

    @property
    def work(self) -> float:
        """The J/kg that go to the shaft."""
        return self.inlet.enthalpy - self.exhaust.enthalpy


class TurbineData(NamedTuple):
    """What the steam network needs to know of a turbine."""

    outlet_pressure: float
    efficiency: float
    generator_efficiency: float | None
    max_flow: float | None
    flow: float | None
    power: float | None

    @property
    def has_given_flow(self) -> bool:
        return self.flow is not None or self.power is not None

    def expand(self, steam: Steam, pressure: float, flow: float) -> Expansion:
        pressure = min(pressure, steam.pressure)
        return Expansion(flow, steam, Steam(pressure, expanded(*steam, pressure, self.efficiency)))

    def given_flow(self, expansion: Expansion) -> float:
        """Return its `flow`, or the flow that makes its `power`; none where there is no drop to make that from."""
        if self.power is None:
            return self.flow or 0.0
        return (
            self.power / (expansion.work * (self.generator_efficiency or 1.0)) if expansion.work > LEAST_WORK else 0.0
        )


class TurbineElement(PipeworkElement):
    """A back-pressure turbine in the steam network. Wide open, it passes its `max_flow` or its given flow."""

    one_way = limits_flow = wets = True

    def __init__(self, link: Link, geometry: Geometry, atmosphere: float, turbine: TurbineData) -> None:
        super().__init__(link, geometry, atmosphere)
        self._turbine, self.expansion = turbine, Expansion()
        self.set_pressure = turbine.outlet_pressure * _LEAD
        self.has_given_flow = turbine.has_given_flow
        self.flow_limit = (turbine.flow or 0.0) if turbine.has_given_flow else turbine.max_flow

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        return self.linearise(steam, self._turbine.outlet_pressure, inflow)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        self.expansion = self._turbine.expand(steam, far_pressure, inflow)
        if self._turbine.power is not None:
            # A step on the way may leave next to no drop, for which the flow would be boundless.
            nominal = self._turbine.expand(steam, self._turbine.outlet_pressure, inflow)
            is_usable = self.expansion.work > _LEAST_SHARE_OF_DROP * nominal.work
            self.flow_limit = self._turbine.given_flow(self.expansion if is_usable else nominal)
        return LinkResult(*self.expansion.exhaust)


class CondenserDemand(SteamDemand):
    """A condensing turbine's draw on the steam network."""

    is_user = condenses = True
    drives_leg = False

    def __init__(self, link: Link, turbine: TurbineData) -> None:
        super().__init__(link)
        self._turbine, self.expansion = turbine, Expansion()

    def own_load(self) -> float:
        expansion = self._turbine.expand(self.steam, self._turbine.outlet_pressure, 0.0)
        self.expansion = expansion._replace(flow=self._turbine.given_flow(expansion))
        return self.expansion.flow

    def condensate(self) -> WaterStream:
        if not self.live:
            return NO_WATER
        return WaterStream(self.own, self.own * water.saturation(self.expansion.exhaust.pressure).h_liquid)

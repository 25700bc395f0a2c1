"""The edges of the steam network: sources, pipes and valves, each with its law and its latest state."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple

from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import SUPPLY_NODE, Link
from steamcheck.elements.steam_flow import LinkResult, march, pressure_floor, shed_heat
from steamcheck.physics import water
from steamcheck.physics.bounds import at_least
from steamcheck.physics.valves import choking_pressure, steam_capacity


class Steam(NamedTuple):
    """The state of steam, in Pa absolute and J/kg."""

    pressure: float
    enthalpy: float


NO_STEAM = Steam(0.0, 0.0)


class Element(ABC):
    """A link that steam flows through. The steam network writes its state; the element supplies the law.

    `flow` is at the written inlet, so `flow - condensed` leaves by the written outlet.
    """

    one_way = False
    length = 0.0
    set_pressure: float | None = None  # what it holds at its outlet
    inlet_setting: float | None = None  # what it holds at its inlet, by letting steam away
    limits_flow = False  # wide open it passes `flow_limit`, and not what the pressures would drive
    flow_limit: float | None = None
    has_given_flow = False  # it passes its `flow_limit` whatever is drawn, so another has to hold the pressure

    def __init__(self, link: Link, inlet: int) -> None:
        self.link = link
        self.tag = link.tag
        self.inlet = inlet
        self.outlet = link.outlet
        self.flow = 0.0
        self.condensed = 0.0
        self.result = LinkResult(0.0, 0.0)
        self.shut = False
        self.locked = False  # in a mesh: a source that just holds its pressure, or a valve that stays shut
        self.at_capacity = False

    @property
    def parts_zones(self) -> bool:
        """Whether the pressures at its two ends are held apart."""
        return self.set_pressure is not None or self.inlet_setting is not None

    @property
    def outflow(self) -> float:
        return self.flow - self.condensed

    @property
    def throughput(self) -> float:
        """The greater of the flows that enter by its two ends."""
        return max(self.flow, self.condensed - self.flow, 0.0)

    def inflow_to(self, node: int) -> float:
        """Return what it brings to one of its ends; negative if it takes steam away."""
        return self.outflow if self.outlet == node else -self.flow

    def other_end(self, node: int) -> int:
        return self.inlet + self.outlet - node

    @abstractmethod
    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        """Return the steam that leaves when this flow enters. A sweep of a branch calls it.

        Downstream of a choked element, where `unsupplied` is set, the pressure is only passed on.
        """

    @abstractmethod
    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        """Return the p₁² − p₂² that this flow needs on the level, and its slope. A Newton step in a loop calls it."""


class SourceElement(Element):
    """Supplies steam of a set state, up to its capacity: a boiler, or the vent of a flash vessel."""

    one_way = True
    limits_flow = True
    set_pressure: float

    def __init__(self, link: Link, steam: Steam, capacity: float | None, *, is_flash: bool = False) -> None:
        super().__init__(link, SUPPLY_NODE)
        self.set_pressure = steam.pressure
        self.enthalpy = steam.enthalpy
        self.flow_limit = capacity
        self.motive_steam = 0.0  # kg/s for pump-traps, whose lines are not drawn
        self.is_flash = is_flash  # its steam is free, and is vented if nothing takes it
        self.floats = False  # it is a little short, which a slightly lower pressure than it holds would make good

    @property
    def raised(self) -> float:
        """All the kg/s that it gives."""
        return self.flow + self.motive_steam

    def offer(self, capacity: float) -> float:
        """Set what the water side yields, and return by how much that has changed."""
        change, self.flow_limit = capacity - (self.flow_limit or 0.0), capacity
        return change

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        return LinkResult(self.set_pressure, self.enthalpy)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        return LinkResult(far_pressure, self.enthalpy)


class GivenFlowSource(SourceElement):
    """Gives its flow at whatever pressure results, as a waste-heat boiler does. `steam_at` is its state there."""

    has_given_flow = True

    def __init__(self, link: Link, flow: float, steam_at: Callable[[float], Steam], last_resort: float) -> None:
        """`last_resort` is the pressure that it is solved at if nothing else holds one."""
        super().__init__(link, steam_at(last_resort), flow)
        self._steam_at = steam_at

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        self.enthalpy = self._steam_at(far_pressure).enthalpy
        return LinkResult(far_pressure, self.enthalpy)


class VentElement(Element):
    """Lets steam out to the air above a pressure. It ends at the supply node, so it always lies in a mesh."""

    one_way = True

    def __init__(self, link: Link, setting: float) -> None:
        super().__init__(link, link.inlet)
        self.outlet, self.inlet_setting = SUPPLY_NODE, setting

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        return LinkResult(*steam)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        return LinkResult(*steam)


class PipeworkElement(Element):
    """An element with metal, which loses heat and so makes condensate."""

    separates = False  # it takes the mist out of the steam, if a trap drains it
    wets = False  # it may leave much water in the steam, which the next pipe then drops

    def __init__(self, link: Link, geometry: Geometry, atmosphere: float) -> None:
        super().__init__(link, link.inlet)
        self.geometry = geometry
        self.length = link.length
        self.climb = geometry.gradient * self.length
        self.share = geometry.share(link)
        self.atmosphere = atmosphere
        self.dries = False

    def metal_pressure(self, steam: Sequence[Steam]) -> float:
        """Return the pressure that the metal is warmed by: the mean along a pipe, and the higher side of a valve."""
        ends = steam[self.inlet].pressure, steam[self.outlet].pressure
        return sum(ends) / 2 if self.geometry.length else max(ends)

    def to_the_end(self, result: LinkResult, share: float = 1.0) -> LinkResult:
        """Add the condensate of the stretch that the steam did not reach, so that the next sweep sends enough."""
        if result.reached == 1:
            return result
        boiling = water.saturation(result.pressure)
        heat = self._heat_loss(boiling.temperature, result.pressure, share * (1 - result.reached))
        condensed = heat / (result.enthalpy - boiling.h_liquid)
        return result._replace(
            condensed=result.condensed + condensed,
            water_energy=result.water_energy + condensed * boiling.h_liquid,
            heat=result.heat + heat,
        )

    def _heat_loss(self, temperature: float, pressure: float, share: float) -> float:
        """Return the W that this share of it loses. It never gains any."""
        return at_least(share * self.share * self.geometry.heat_loss(temperature, pressure), 0.0)

    def _cool(self, steam: Steam, pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        """Strike the heat balance in one step, with the outlet at `pressure`."""
        state = water.state(*steam)
        boiling = water.saturation(steam.pressure)
        # Little steam cannot keep the metal superheated: it loses its superheat first.
        heat = self._heat_loss(boiling.temperature, steam.pressure, share)
        if (superheat := inflow * (steam.enthalpy - boiling.h_vapour)) > 0:
            flowing = self._heat_loss(state.temperature, steam.pressure, share)
            heat += (flowing - heat) * superheat / (superheat + flowing)
        return shed_heat(pressure, steam.enthalpy, inflow, heat, 1.0 if self.dries else state.dryness)


class PipeElement(PipeworkElement):
    """A stretch of pipe, along which `march` integrates the pressure and the enthalpy."""

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        if unsupplied or not (inflow or self.climb):
            return self.to_the_end(self._cool(steam, steam.pressure, inflow))
        floor = pressure_floor(steam.pressure, self.atmosphere)
        result = self._march(steam, inflow, self.share, self.climb if forward else -self.climb, floor)
        if result.choked:
            return self.outlet_state(steam, inflow, unsupplied=True)._replace(choked=True)
        return self.to_the_end(result)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        floor = pressure_floor(steam.pressure, self.atmosphere)
        result = self._march(steam, inflow, share * self.share, 0.0, floor)
        if result.choked:
            cooled = self._cool(steam, far_pressure, inflow, share)
            return cooled._replace(delta_p2=result.delta_p2, slope=result.slope, choked=True)
        return result

    def _march(self, steam: Steam, inflow: float, share: float, climb: float, floor: float) -> LinkResult:
        if not (self.dries and inflow):
            return march(self.geometry, share, steam.pressure, steam.enthalpy, inflow, climb, floor)
        dried = shed_heat(*steam, inflow, 0.0, 1.0)
        result = march(self.geometry, share, steam.pressure, dried.enthalpy, inflow - dried.condensed, climb, floor)
        return result._replace(
            condensed=result.condensed + dried.condensed, water_energy=result.water_energy + dried.water_energy
        )


class ValveElement(PipeworkElement):
    """Anything of no length. It follows the valve equation m = Kv · f(p₁, p₂, T₁), and so chokes as a valve does.

    One that `regulates` never chokes: if it is too small it gets its own finding, and the plant downstream is still
    checked. With a `set_pressure` it holds that at its outlet for as long as its inlet allows.
    """

    def __init__(
        self,
        link: Link,
        geometry: Geometry,
        atmosphere: float,
        *,
        one_way: bool,
        regulates: bool = False,
        set_pressure: float | None = None,
        separates: bool = False,
    ) -> None:
        super().__init__(link, geometry, atmosphere)
        self.one_way, self.regulates, self.set_pressure, self.separates = one_way, regulates, set_pressure, separates

    def capacity(self, steam: Steam, far_pressure: float, kv: float) -> float:
        """Return the kg/s that a valve of this Kv passes from the steam to the far pressure."""
        return steam_capacity(kv, steam.pressure, far_pressure, water.state(*steam).temperature, self.geometry.xt)

    def lowest_outlet(self, pressure: float) -> float:
        """Return the outlet pressure below which no more steam passes."""
        return max(choking_pressure(pressure, self.geometry.xt), pressure_floor(pressure, self.atmosphere))

    def outlet_state(
        self, steam: Steam, inflow: float, *, forward: bool = True, unsupplied: bool = False
    ) -> LinkResult:
        pressure, choked = steam.pressure, False
        if self.set_pressure is not None:
            pressure = min(pressure, self.set_pressure)
        elif self.geometry.kv and inflow and not unsupplied:
            outlet = self._open_outlet(steam, inflow, self.geometry.kv)
            if outlet is None and self.regulates:
                outlet = self.lowest_outlet(pressure)
            pressure, choked = outlet or pressure, outlet is None
        return self.to_the_end(self._cool(steam, pressure, inflow))._replace(choked=choked)

    def linearise(self, steam: Steam, far_pressure: float, inflow: float, share: float = 1.0) -> LinkResult:
        resistance = self.resistance(steam, far_pressure)
        cooled = self._cool(steam, far_pressure, inflow, share)
        return cooled._replace(delta_p2=resistance * inflow * inflow, slope=2 * resistance * inflow)

    def resistance(self, steam: Steam, far_pressure: float) -> float:
        """Return (p₁² − p₂²) / m² when wide open. It only doubles between no drop and a choked valve."""
        if not self.geometry.kv:
            return 0.0
        far_pressure = min(far_pressure, steam.pressure * (1 - 1e-6))
        return (steam.pressure**2 - far_pressure**2) / self.capacity(steam, far_pressure, self.geometry.kv) ** 2

    def _open_outlet(self, steam: Steam, inflow: float, kv: float) -> float | None:
        """Return the outlet pressure at which the open valve passes this flow, or `None` if it chokes first."""
        pressure, temperature = steam.pressure, water.state(*steam).temperature

        def surplus(root_of_drop: float) -> float:
            return steam_capacity(kv, pressure, pressure - root_of_drop**2, temperature, self.geometry.xt) / inflow - 1

        most = (pressure - self.lowest_outlet(pressure)) ** 0.5
        at_most = surplus(most)
        return pressure - _root(surplus, most, at_most) ** 2 if at_most >= 0 else None


def _root(function: Callable[[float], float], high: float, at_high: float) -> float:
    """Find the root of a rising function that is -1 at zero, by the Illinois method. scipy is too slow to import."""
    low, at_low, last_side = 0.0, -1.0, 0
    guess = high
    for _ in range(60):
        guess = (low * at_high - high * at_low) / (at_high - at_low)
        value = function(guess)
        if abs(value) < 1e-9 or (high - low) < 1e-4:
            break
        if value > 0:
            high, at_high, at_low, last_side = guess, value, at_low / 2 if last_side > 0 else at_low, 1
        else:
            low, at_low, at_high, last_side = guess, value, at_high / 2 if last_side < 0 else at_high, -1
    return guess

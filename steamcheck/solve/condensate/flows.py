"""Carries the water from the steam side through traps, return lines, vessels and pumps, and books where it ends."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from steamcheck.components import Boiler, Component, Consumer, Pump, Trap, Vessel
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water_flow import cooled, water_density
from steamcheck.physics import water
from steamcheck.plant.topology import Layout, Link
from steamcheck.solve.condensate.network import Outlet, ReturnNetwork, split
from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.steam.demands import SteamDemand

MAKEUP = "make-up water"
DIRECT_STEAM = "steam used directly"
UNDRAINED = "condensate that reaches no trap"
DISCHARGED = "condensate to drain"
RECOVERED = "water from vessels and to boilers"
VENTED = "flash steam vented"
PIPE_LOSS = "heat lost from condensate lines"


class VesselBalance(NamedTuple):
    """What happens in a vessel."""

    water: WaterStream  # that enters, make-up included
    flash: float
    steam: float  # that it needs to bring the water to the boil
    steam_enthalpy: float


class WaterFlows:
    def __init__(
        self,
        layout: Layout,
        geometries: dict[str, Geometry],
        returns: ReturnNetwork,
        demands: list[SteamDemand],
        atmosphere: float,
    ) -> None:
        self._layout, self._geometries, self._returns, self._demands = layout, geometries, returns, demands
        self._atmosphere = atmosphere
        self._heating = {demand.link.tag: demand for demand in demands if isinstance(demand.component, Vessel)}
        self.shares = {
            node: split([returns.weight(link) for link in links]) for node, links in returns.onward.items() if links
        }
        self.pressure: dict[int, float] = {}  # set by the pressure pass
        self.entering: dict[int, WaterStream] = {}  # by link
        self.leaving: dict[int, WaterStream] = {}
        self.vessels: dict[str, VesselBalance] = {}
        self.ledger: dict[str, WaterStream] = {}
        self.untrapped = NO_WATER  # handed over by the steam side, and then reaching no trap
        self._formed: dict[int, WaterStream] = {}
        self._behaviour: dict[type[Component], Callable[[Any, Link, WaterStream], WaterStream | None]] = {
            Trap: self._trap,
            Pump: self._pump,
            Vessel: self._vessel,
            Boiler: self._boiler,
        }

    def run(self, catchments: Catchments) -> None:
        self.ledger = defaultdict(WaterStream, {UNDRAINED: catchments.caught(None)})
        self._formed = {number: formed for demand in self._demands for number, formed in demand.leg_water.items()}
        arrived: dict[int, WaterStream] = defaultdict(WaterStream)
        self.untrapped = NO_WATER
        for demand in self._demands:
            handed = self._hand_over(demand, catchments.caught(demand))
            self._note_if_untrapped(demand.link, handed)
            arrived[demand.link.outlet] = arrived[demand.link.outlet].plus(handed)
        for node in self._returns.order:
            present = arrived[node]
            shares = dict(zip(self._returns.onward[node], self.shares.get(node, ()), strict=True))
            if not shares:
                self._book(self._fate(node), present)
            for link in self._returns.leaving.get(node, ()):
                component = self._layout.components[link.tag]
                entering = self.entering[link.number] = present.times(shares.get(link, 0.0))
                passed = self._behaviour.get(type(component), self._pipework)(component, link, entering)
                self.leaving[link.number] = passed or NO_WATER
                if passed:
                    arrived[link.outlet] = arrived[link.outlet].plus(passed)

    def _book(self, account: str, stream: WaterStream) -> None:
        self.ledger[account] = self.ledger[account].plus(stream)

    def _note_if_untrapped(self, link: Link, stream: WaterStream) -> None:
        if not self._returns.reaches_trap(link.outlet):
            self.untrapped = self.untrapped.plus(stream)

    def _fate(self, node: int) -> str:
        feeders = [self._layout.components[link.tag] for link in self._layout.arriving[node]]
        if any(isinstance(feeder, Vessel | Pump) for feeder in feeders):
            return RECOVERED
        is_open = self._returns.outlet[node] is Outlet.OPEN_END
        if node in self._returns.pushed and not is_open:
            return UNDRAINED
        return UNDRAINED if any(isinstance(feeder, Consumer) for feeder in feeders) else DISCHARGED

    def _hand_over(self, demand: SteamDemand, caught: WaterStream) -> WaterStream:
        """The water that passes from the steam side."""
        if not demand.live or not isinstance(demand.component, Consumer):
            return caught
        if not demand.condenses:
            self._book(DIRECT_STEAM, WaterStream(demand.own, demand.own * demand.steam.enthalpy))
            return caught
        return caught.plus(WaterStream(demand.own, demand.own * water.saturation(demand.steam.pressure).h_liquid))

    def _pipework(self, _: Component, link: Link, entering: WaterStream) -> WaterStream:
        if link.number in self._formed:
            self._note_if_untrapped(link, self._formed[link.number])
            return entering.plus(self._formed[link.number])
        if entering.mass <= 0:
            return entering
        geometry = self._geometries[link.tag]
        ends = (self.pressure.get(node, self._atmosphere) for node in (link.inlet, link.outlet))
        enthalpy = cooled(geometry, geometry.share(link), sum(ends) / 2, entering.enthalpy, entering.mass)
        self._book(PIPE_LOSS, WaterStream(energy=entering.energy - entering.mass * enthalpy))
        return entering._replace(energy=entering.mass * enthalpy)

    def _trap(self, trap: Trap, link: Link, entering: WaterStream) -> WaterStream:
        if trap.kind == "pump_trap" and link.inlet not in self._returns.pushed:
            entering = self._vent(entering, self._atmosphere)
        return WaterStream(entering.mass, entering.energy)

    def _pump(self, pump: Pump, link: Link, entering: WaterStream) -> WaterStream:
        pressure = self.pressure.get(link.inlet, self._atmosphere)
        entering = self._vent(entering, pressure)
        if link not in self._returns.onward[link.inlet]:
            return entering
        enthalpy = entering.enthalpy if entering.mass > 0 else water.saturation(pressure).h_liquid
        rate = pump.flow.mass_at(water_density(pressure, enthalpy))
        return WaterStream(entering.mass, entering.energy, excess_pump_flow=rate - entering.mass)

    def _vent(self, entering: WaterStream, pressure: float) -> WaterStream:
        """A pump takes only the water, so its own small receiver must vent the flash."""
        boiling = water.saturation(pressure)
        flash = max(entering.energy - entering.mass * boiling.h_liquid, 0.0) / boiling.latent
        vented = WaterStream(flash, flash * boiling.h_vapour)
        self._book(VENTED, vented)
        return entering.plus(vented.times(-1))

    def _vessel(self, vessel: Vessel, link: Link, entering: WaterStream) -> WaterStream:
        boiling = water.saturation(vessel.pressure)
        present = WaterStream(entering.mass, entering.energy)
        if vessel.makeup:
            cold = water.liquid(vessel.makeup.temperature)
            mass = vessel.makeup.flow.mass_at(1 / cold.v_liquid)
            makeup = WaterStream(mass, mass * cold.h_liquid)
            self._book(MAKEUP, makeup)
            present = present.plus(makeup)
        surplus = present.energy - present.mass * boiling.h_liquid
        flash, steam, steam_enthalpy = max(surplus, 0.0) / boiling.latent, 0.0, 0.0
        demand = self._heating.get(vessel.tag)
        if demand and demand.live and vessel.kind == "deaerator" and demand.steam.enthalpy > boiling.h_liquid:
            steam_enthalpy = demand.steam.enthalpy
            steam = max(-surplus, 0.0) / (steam_enthalpy - boiling.h_liquid)
        self.vessels[link.tag] = VesselBalance(present, flash, steam, steam_enthalpy)
        return present.plus(WaterStream(steam - flash, steam * steam_enthalpy - flash * boiling.h_vapour))

    def _boiler(self, _: Boiler, link: Link, entering: WaterStream) -> None:
        self._book(RECOVERED, entering)

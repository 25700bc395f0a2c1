"""Pressures on the condensate side: forward along each drain leg, and back from the end of each return line."""

from collections import defaultdict
from typing import NamedTuple

from steamcheck.components import Boiler, Conduit, Pump, Trap, Vessel
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam_flow import LOWEST_PRESSURE
from steamcheck.elements.water_flow import HIGHEST_PRESSURE, WaterResult, friction_drop, march_back, water_density
from steamcheck.physics import water
from steamcheck.physics.riser import RiserFlow, flooded_head, riser_flow
from steamcheck.plant.topology import Layout, Link
from steamcheck.solve.condensate.flows import WaterFlows
from steamcheck.solve.condensate.network import Outlet, ReturnNetwork
from steamcheck.solve.condensate.parallel_lines import ParallelLine, Split, find_confluences
from steamcheck.solve.steam.demands import SteamDemand


class LegPressure(NamedTuple):
    """A point of a drain leg."""

    source: float  # the pressure that pushes
    flooded: float  # what is left of it with every climb on the way full of water
    enthalpy: float


def climb_of(geometry: Geometry, link: Link) -> float:
    gradient = geometry.component.gradient if isinstance(geometry.component, Conduit) else 0.0
    return max(gradient * (link.end - link.start), 0.0)


class WaterPressures:
    def __init__(
        self,
        layout: Layout,
        geometries: dict[str, Geometry],
        returns: ReturnNetwork,
        demands: list[SteamDemand],
        condensate: WaterFlows,
        atmosphere: float,
    ) -> None:
        self._layout, self._geometries, self._returns, self._demands = layout, geometries, returns, demands
        self._condensate, self._atmosphere = condensate, atmosphere
        self.pressure = condensate.pressure
        self.pushed: dict[int, LegPressure] = {}
        self.results_by_link: dict[int, WaterResult] = {}  # by link
        self._friction: dict[int, float] = {}  # the part of a junction's pressure that is not weight or a vessel's
        self._confluences = find_confluences(returns, geometries)
        self._splits: dict[int, Split] = defaultdict(Split)

    def run(self) -> tuple[float, str]:
        """Returns the largest relative change of a pressure or of a split, and a component where it was."""
        before = dict(self.pressure)
        self._push()
        changes = {node: self._pull(node) for node in reversed(self._returns.order)}
        for node, pressure in self.pressure.items():
            changes[node] = max(changes[node], abs(pressure - before.get(node, 0.0)) / pressure)
        if not changes:
            return 0.0, ""
        worst_residual_at = max(changes, key=changes.__getitem__)
        return changes[worst_residual_at], (
            self._layout.leaving[worst_residual_at] or self._layout.arriving[worst_residual_at]
        )[0].tag

    def behind_trap(self, trap: Trap, link: Link) -> float | None:
        """Before its lift. `None` if a closed valve leaves the water no way out."""
        if self._returns.outlet[link.outlet] is Outlet.BLOCKED:
            return None
        drawn = self.pressure[link.outlet]
        if trap.back_pressure is None:
            return drawn
        return max(drawn, trap.back_pressure) if self._returns.onward[link.outlet] else trap.back_pressure

    def two_phase(self, link: Link, vapour: float) -> RiserFlow:
        """For a climbing drain leg. It is reported, but the trap is judged on the flooded riser."""
        geometry, flow = self._geometries[link.tag], self._condensate.leaving[link.number].mass
        pressure, length = self.pressure[link.inlet], geometry.friction_length * geometry.share(link)
        return riser_flow(flow, vapour, pressure, geometry.bore, climb_of(geometry, link), length, geometry.roughness)

    def _push(self) -> None:
        self.pushed = {}
        for demand in self._demands:
            if demand.live and not isinstance(demand.component, Vessel):
                pressure = demand.steam.pressure
                self._offer(demand.link.outlet, LegPressure(pressure, pressure, water.saturation(pressure).h_liquid))
        for node in self._returns.order:
            for link in self._returns.open_ahead(node):
                component, leaving = self._layout.components[link.tag], self._condensate.leaving[link.number]
                if isinstance(component, Vessel):
                    enthalpy = leaving.enthalpy if leaving.mass > 0 else water.saturation(component.pressure).h_liquid
                    self._offer(link.outlet, LegPressure(component.pressure, component.pressure, enthalpy))
                elif link.tag in self._geometries and node in self.pushed and link.outlet in self._returns.pushed:
                    self._offer(link.outlet, self._along_leg(link, self.pushed[node]))

    def _offer(self, node: int, pushed: LegPressure) -> None:
        """Where legs join, the weakest is the one that waterlogs."""
        if node in self._returns.pushed and (node not in self.pushed or pushed.flooded < self.pushed[node].flooded):
            self.pushed[node] = pushed
            self.pressure[node] = max(pushed.flooded, LOWEST_PRESSURE)

    def _along_leg(self, link: Link, pushed: LegPressure) -> LegPressure:
        geometry, flow = self._geometries[link.tag], self._condensate.leaving[link.number].mass
        liquid = water.state(pushed.source, min(pushed.enthalpy, water.saturation(pushed.source).h_liquid))
        head = flooded_head(climb_of(geometry, link), 1 / liquid.volume)
        loss = friction_drop(geometry, geometry.share(link), liquid, flow) + head
        speed = flow * liquid.volume / geometry.area if geometry.length else 0.0
        self.results_by_link[link.number] = WaterResult(pushed.flooded, speed, speed)
        return pushed._replace(flooded=pushed.flooded - loss)

    def _pull(self, node: int) -> float:
        """Sets the pressure that the lines ahead need. Returns how far their split has moved."""
        needs = {link: self._need(link) for link in self._returns.leaving.get(node, ())}
        if node in self._returns.pushed or self._returns.outlet[node] is Outlet.BLOCKED:
            return 0.0
        links = self._returns.onward[node]
        if not links:
            self.pressure[node] = self._atmosphere
            return 0.0
        shares = self._condensate.shares[node]
        lines = [
            ParallelLine(share, needs[link], self._friction_from(link))
            for link, share in zip(links, shares, strict=True)
        ]
        self.pressure[node] = sum(line.share * line.need for line in lines)
        self._friction[node] = sum(line.share * line.friction for line in lines)
        if len(lines) == 1:
            return 0.0
        shared = self._friction.get(self._confluences[node], 0.0) if node in self._confluences else 0.0
        better = self._splits[node].step([line._replace(friction=line.friction - shared) for line in lines])
        self._condensate.shares[node] = better
        return max(abs(new - old) for new, old in zip(better, shares, strict=True))

    def _friction_from(self, link: Link) -> float:
        """From its inlet to the end of the line."""
        result = self.results_by_link.get(link.number)
        if result is None:
            return 0.0
        own = result.inlet_pressure - result.head - self.pressure[link.outlet]
        return own + self._friction.get(link.outlet, 0.0)

    def _need(self, link: Link) -> float:
        """The pressure that a link needs at its inlet."""
        component = self._layout.components[link.tag]
        if isinstance(component, Vessel | Boiler):
            return component.pressure
        if isinstance(component, Pump) or (isinstance(component, Trap) and component.kind == "pump_trap"):
            return self._atmosphere
        if isinstance(component, Trap):
            return self.behind_trap(component, link) or self._atmosphere
        if link.outlet not in self.pressure or link.outlet in self._returns.pushed:
            return self._atmosphere
        result = self.results_by_link[link.number] = self.through(
            self._geometries[link.tag], link, self.pressure[link.outlet]
        )
        return min(result.inlet_pressure, HIGHEST_PRESSURE)

    def through(self, geometry: Geometry, link: Link, outlet_pressure: float) -> WaterResult:
        entering, leaving = self._condensate.entering[link.number], self._condensate.leaving[link.number]
        enthalpies = (water.saturation(min(outlet_pressure, self._atmosphere)).h_liquid,) * 2
        if entering.mass > 0:
            enthalpies = entering.enthalpy, leaving.enthalpy
        climb = climb_of(geometry, link)
        if entering.peak <= 0:
            head = flooded_head(climb, water_density(outlet_pressure, enthalpies[1]))
            return WaterResult(outlet_pressure + head, head=head)
        return march_back(geometry, geometry.share(link), climb, outlet_pressure, enthalpies, entering.peak)

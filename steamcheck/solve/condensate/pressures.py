"""Pressures on the condensate side: forward along each drain leg, and back from the end of each return line."""

from collections import defaultdict
from typing import NamedTuple

from steamcheck.components import Boiler, Conduit, Pump, Trap, Vessel
from steamcheck.elements.geometry import Part
from steamcheck.elements.steam_flow import LOWEST_PRESSURE
from steamcheck.elements.water_flow import HIGHEST_PRESSURE, Passing, friction_drop, march_back, water_density
from steamcheck.physics import water
from steamcheck.physics.riser import RiserFlow, flooded_head, riser_flow
from steamcheck.plant.topology import Layout, Link
from steamcheck.solve.condensate.flows import Condensate
from steamcheck.solve.condensate.network import Outlet, Routes
from steamcheck.solve.condensate.parallel_lines import Line, Split, find_confluences
from steamcheck.solve.steam.demands import Intake


class Pushed(NamedTuple):
    """A point of a drain leg."""

    source: float  # the pressure that pushes
    flooded: float  # what is left of it with every climb on the way full of water
    enthalpy: float


def climb_of(part: Part, link: Link) -> float:
    gradient = part.component.gradient if isinstance(part.component, Conduit) else 0.0
    return max(gradient * (link.end - link.start), 0.0)


class BackPressures:
    def __init__(
        self,
        layout: Layout,
        parts: dict[str, Part],
        routes: Routes,
        intakes: list[Intake],
        condensate: Condensate,
        atmosphere: float,
    ) -> None:
        self._layout, self._parts, self._routes, self._intakes = layout, parts, routes, intakes
        self._condensate, self._atmosphere = condensate, atmosphere
        self.pressure = condensate.pressure
        self.pushed: dict[int, Pushed] = {}
        self.passings: dict[int, Passing] = {}  # by link
        self._friction: dict[int, float] = {}  # the part of a junction's pressure that is not weight or a vessel's
        self._confluences = find_confluences(routes, parts)
        self._splits: dict[int, Split] = defaultdict(Split)

    def run(self) -> tuple[float, str]:
        """Returns the largest relative change of a pressure or of a split, and a component where it was."""
        before = dict(self.pressure)
        self._push()
        changes = {junction: self._pull(junction) for junction in reversed(self._routes.order)}
        for junction, pressure in self.pressure.items():
            changes[junction] = max(changes[junction], abs(pressure - before.get(junction, 0.0)) / pressure)
        if not changes:
            return 0.0, ""
        restless = max(changes, key=changes.__getitem__)
        return changes[restless], (self._layout.leaving[restless] or self._layout.arriving[restless])[0].tag

    def behind_trap(self, trap: Trap, link: Link) -> float | None:
        """Before its lift. `None` if a closed valve leaves the water no way out."""
        if self._routes.outlet[link.outlet] is Outlet.BLOCKED:
            return None
        drawn = self.pressure[link.outlet]
        if trap.back_pressure is None:
            return drawn
        return max(drawn, trap.back_pressure) if self._routes.onward[link.outlet] else trap.back_pressure

    def two_phase(self, link: Link, vapour: float) -> RiserFlow:
        """For a climbing drain leg. It is reported, but the trap is judged on the flooded riser."""
        part, flow = self._parts[link.tag], self._condensate.leaving[link.number].mass
        pressure, length = self.pressure[link.inlet], part.friction_length * part.share(link)
        return riser_flow(flow, vapour, pressure, part.bore, climb_of(part, link), length, part.roughness)

    def _push(self) -> None:
        self.pushed = {}
        for intake in self._intakes:
            if intake.live and not isinstance(intake.component, Vessel):
                pressure = intake.steam.pressure
                self._offer(intake.link.outlet, Pushed(pressure, pressure, water.saturation(pressure).h_liquid))
        for junction in self._routes.order:
            for link in self._routes.open_ahead(junction):
                component, leaving = self._layout.components[link.tag], self._condensate.leaving[link.number]
                if isinstance(component, Vessel):
                    enthalpy = leaving.enthalpy if leaving.mass > 0 else water.saturation(component.pressure).h_liquid
                    self._offer(link.outlet, Pushed(component.pressure, component.pressure, enthalpy))
                elif link.tag in self._parts and junction in self.pushed and link.outlet in self._routes.pushed:
                    self._offer(link.outlet, self._along_leg(link, self.pushed[junction]))

    def _offer(self, junction: int, pushed: Pushed) -> None:
        """Where legs join, the weakest is the one that waterlogs."""
        if junction in self._routes.pushed and (
            junction not in self.pushed or pushed.flooded < self.pushed[junction].flooded
        ):
            self.pushed[junction] = pushed
            self.pressure[junction] = max(pushed.flooded, LOWEST_PRESSURE)

    def _along_leg(self, link: Link, pushed: Pushed) -> Pushed:
        part, flow = self._parts[link.tag], self._condensate.leaving[link.number].mass
        liquid = water.state(pushed.source, min(pushed.enthalpy, water.saturation(pushed.source).h_liquid))
        head = flooded_head(climb_of(part, link), 1 / liquid.volume)
        loss = friction_drop(part, part.share(link), liquid, flow) + head
        speed = flow * liquid.volume / part.area if part.length else 0.0
        self.passings[link.number] = Passing(pushed.flooded, speed, speed)
        return pushed._replace(flooded=pushed.flooded - loss)

    def _pull(self, junction: int) -> float:
        """Sets the pressure that the lines ahead need. Returns how far their split has moved."""
        needs = {link: self._need(link) for link in self._routes.leaving.get(junction, ())}
        if junction in self._routes.pushed or self._routes.outlet[junction] is Outlet.BLOCKED:
            return 0.0
        links = self._routes.onward[junction]
        if not links:
            self.pressure[junction] = self._atmosphere
            return 0.0
        shares = self._condensate.shares[junction]
        lines = [Line(share, needs[link], self._friction_from(link)) for link, share in zip(links, shares, strict=True)]
        self.pressure[junction] = sum(line.share * line.need for line in lines)
        self._friction[junction] = sum(line.share * line.friction for line in lines)
        if len(lines) == 1:
            return 0.0
        shared = self._friction.get(self._confluences[junction], 0.0) if junction in self._confluences else 0.0
        better = self._splits[junction].step([line._replace(friction=line.friction - shared) for line in lines])
        self._condensate.shares[junction] = better
        return max(abs(new - old) for new, old in zip(better, shares, strict=True))

    def _friction_from(self, link: Link) -> float:
        """From its inlet to the end of the line."""
        passing = self.passings.get(link.number)
        if passing is None:
            return 0.0
        own = passing.inlet_pressure - passing.head - self.pressure[link.outlet]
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
        if link.outlet not in self.pressure or link.outlet in self._routes.pushed:
            return self._atmosphere
        passing = self.passings[link.number] = self.through(self._parts[link.tag], link, self.pressure[link.outlet])
        return min(passing.inlet_pressure, HIGHEST_PRESSURE)

    def through(self, part: Part, link: Link, outlet_pressure: float) -> Passing:
        entering, leaving = self._condensate.entering[link.number], self._condensate.leaving[link.number]
        enthalpies = (water.saturation(min(outlet_pressure, self._atmosphere)).h_liquid,) * 2
        if entering.mass > 0:
            enthalpies = entering.enthalpy, leaving.enthalpy
        climb = climb_of(part, link)
        if entering.peak <= 0:
            head = flooded_head(climb, water_density(outlet_pressure, enthalpies[1]))
            return Passing(outlet_pressure + head, head=head)
        return march_back(part, part.share(link), climb, outlet_pressure, enthalpies, entering.peak)

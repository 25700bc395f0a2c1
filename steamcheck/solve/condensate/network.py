"""The ways that water can take on the condensate side, and how it first divides between them."""

from enum import IntEnum

from steamcheck.components import Boiler, Consumer, Inline, Mounted, Pump, Trap, Vessel, is_closed
from steamcheck.physics.constants import BAR
from steamcheck.physics.traps import capacity_at
from steamcheck.plant.services import Service, nominal_size
from steamcheck.plant.topology import Layout, Link, Role


class Outlet(IntEnum):
    """Where a way leads. Water takes the best on offer, so a capped stub or a trap's bypass carries none."""

    BLOCKED = 0
    OPEN_END = 1
    VESSEL = 2
    PUMP = 3
    TRAP = 4


def rated_curve(trap: Trap) -> tuple[tuple[float, float], ...] | None:
    """`None` where the capacity is unknown, or is one figure for whatever the differential is."""
    if isinstance(trap.capacity, tuple):
        return trap.capacity
    return ((trap.rated_at, trap.capacity),) if trap.capacity is not None and trap.rated_at else None


def _nominal_capacity(trap: Trap) -> float:
    """At 1 bar; zero if unknown."""
    if curve := rated_curve(trap):
        return capacity_at(curve, BAR)
    return trap.capacity if isinstance(trap.capacity, float) else 0.0


def split(weights: list[float]) -> list[float]:
    """In proportion; evenly unless every weight is known."""
    total = sum(weights)
    return [weight / total for weight in weights] if all(weights) else [1 / len(weights)] * len(weights)


class ReturnNetwork:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        # Where the steam side hands water over: at a consumer, trap, drip leg, vessel or a tracer's end.
        self.handovers = [link for link in layout.links if self._is_handover(link)]
        self.leaving: dict[int, list[Link]] = {}
        for link in filter(self._carries_water, layout.links):
            self.leaving.setdefault(link.inlet, []).append(link)
        self.order = self._upstream_first()
        # The junctions whose pressure comes from behind, as in a drain leg, and not from the line ahead.
        self.pushed: set[int] = set()
        for node in self.order:
            if all(map(self._passes_push, layout.arriving[node])):
                self.pushed.add(node)

        self.outlet: dict[int, Outlet] = {}
        self.onward: dict[int, list[Link]] = {}
        self.size: dict[int, float] = {}  # what its traps pass at 1 bar; zero if unknown
        for node in reversed(self.order):
            links = self.leaving.get(node, [])
            ways = {link: self._way(link) for link in links}
            best = self.outlet[node] = max(ways.values(), default=Outlet.BLOCKED if links else Outlet.OPEN_END)
            self.onward[node] = [link for link, way in ways.items() if way is best and way]
            sizes = [self.weight(link) for link in self.onward[node]]
            self.size[node] = sum(sizes) if best >= Outlet.PUMP and all(sizes) else 0.0

    def weight(self, link: Link) -> float:
        component = self._layout.components[link.tag]
        if isinstance(component, Trap):
            return _nominal_capacity(component)
        if isinstance(component, Pump):
            return component.flow.mass_at(1000.0)
        if self._layout.service[link.tag] is Service.DRAIN:
            return self.size[link.outlet]
        return float(nominal_size(component) ** 2.5)  # as flow goes with bore at one drop

    def reaches_trap(self, node: int) -> bool:
        return self.outlet[node] is Outlet.TRAP

    def open_ahead(self, node: int) -> list[Link]:
        """Steam gets along a leg even where the trap at its end lets no water out."""
        return [link for link in self.leaving.get(node, ()) if not is_closed(self._layout.components[link.tag])]

    def _passes_push(self, link: Link) -> bool:
        component, service = self._layout.components[link.tag], self._layout.service[link.tag]
        if link.role is Role.HANDOVER:
            return not isinstance(component, Vessel)
        if service is Service.VENT or is_closed(component):
            return True
        return service is Service.DRAIN and (link.inlet in self.pushed or not isinstance(component, Inline))

    def _is_handover(self, link: Link) -> bool:
        return link.role is Role.HANDOVER or isinstance(self._layout.components[link.tag], Consumer)

    def _carries_water(self, link: Link) -> bool:
        component = self._layout.components[link.tag]
        if link.role is not Role.BODY or isinstance(component, Consumer | Mounted):
            return False
        if isinstance(component, Inline):
            return not self._layout.carries_steam(link.tag) and self._layout.service[link.tag] is not Service.VENT
        return not isinstance(component, Boiler) or bool(component.sources)

    def _way(self, link: Link) -> Outlet:
        component = self._layout.components[link.tag]
        if isinstance(component, Trap):
            return Outlet.TRAP if component.drains else Outlet.BLOCKED
        if isinstance(component, Pump):
            runs = component.flow.mass_at(1.0) > 0 and self.outlet[link.outlet]
            return Outlet.PUMP if runs else Outlet.BLOCKED
        if isinstance(component, Vessel | Boiler):
            return Outlet.VESSEL
        if is_closed(component):
            return Outlet.BLOCKED
        beyond = self.outlet[link.outlet]
        return beyond if self._layout.service[link.tag] is Service.DRAIN else min(beyond, Outlet.VESSEL)

    def _upstream_first(self) -> list[int]:
        """By depth-first search. A closed valve may lead back upstream, so the search does not pass one."""
        finished: list[int] = []
        seen: set[int] = set()
        links = [*self.handovers, *(link for links in self.leaving.values() for link in links)]
        for start in (*(link.outlet for link in links), *self.leaving):
            if start in seen:
                continue
            seen.add(start)
            stack = [(start, iter(self.open_ahead(start)))]
            while stack:
                link = next(stack[-1][1], None)
                if link is None:
                    finished.append(stack.pop()[0])
                elif link.outlet not in seen:
                    seen.add(link.outlet)
                    stack.append((link.outlet, iter(self.open_ahead(link.outlet))))
        return finished[::-1]

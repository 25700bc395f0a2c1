"""Sorts a layout's links for drawing: steam pipework, what hangs from it, what stands on it, and the water side."""

from collections import defaultdict
from typing import NamedTuple

from steamcheck.components import Boiler, Component, Consumer, Mounted, Pump, Trap, Vessel
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Layout, Link, Role
from steamcheck.report.model.nameplate import natural_order
from steamcheck.report.schematic.figure import Fluid

_FLUIDS: dict[Service, Fluid] = {Service.PUMPED: "pumped", Service.VENT: "vent"}
_LONGEST_TAIL = 6


class Traversal(NamedTuple):
    """A link as the pen passes it, which may be `against` the way it is written."""

    link: Link
    against: bool = False

    @property
    def near(self) -> int:
        return self.link.outlet if self.against else self.link.inlet

    @property
    def far(self) -> int:
        return self.link.inlet if self.against else self.link.outlet


class Sides:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.wet = self._wet_junctions()
        self.ways: dict[int, list[Traversal]] = defaultdict(list)  # on from each steam junction
        self.riders: dict[str, list[Link]] = defaultdict(list)  # devices on a boiler, consumer or vessel
        self.standing: dict[int, list[Link]] = defaultdict(list)  # devices on steam pipework, and vessels' vents
        self.strays: list[Link] = []  # traps that are joined to nothing
        for tag in sorted(layout.components, key=natural_order):
            for link in layout.links_of[tag]:
                self._sort(link)

    def component(self, link: Link) -> Component:
        return self.layout.components[link.tag]

    def is_a(self, part: Traversal, *types: type[Component]) -> bool:
        return isinstance(self.component(part.link), types)

    def is_pipework(self, link: Link) -> bool:
        return link.role is Role.BODY and self.layout.carries_steam(link.tag) and link.outlet not in self.wet

    def is_device(self, link: Link) -> bool:
        return isinstance(self.component(link), Mounted)

    def is_vessel(self, link: Link) -> bool:
        return isinstance(self.component(link), Vessel)

    def fluid(self, net: int) -> Fluid:
        if net not in self.wet:
            return "steam"
        services = (self.layout.service[link.tag] for link in self.layout.arriving[net] if link.role is Role.BODY)
        return _FLUIDS.get(next(services, Service.RETURN), "condensate")

    def fluid_behind(self, part: Traversal) -> Fluid:
        """A trap discharges condensate, even into a pumped line."""
        ends_a_tracer = self.layout.links_of[part.link.tag][-1].inlet == part.far and part.link.end > 0
        if part.against or not (part.far in self.wet or ends_a_tracer):
            return self.fluid(part.far)
        return _FLUIDS.get(self.layout.service[part.link.tag], "condensate")

    def far_net(self, part: Traversal) -> int:
        """The junction behind a part. A vessel's steam inlet is a net of its own, though it opens into the water."""
        return steam_inlet(part.link) if part.link.role is Role.HANDOVER and self.is_vessel(part.link) else part.far

    def tail(self, link: Link) -> list[Traversal]:
        """A link, and the pipework and traps that follow it before anything joins or leaves."""
        parts = [Traversal(link)]
        while len(parts) < _LONGEST_TAIL and not self.is_vessel(link):
            arriving, leaving = self.layout.arriving[link.outlet], self.layout.leaving[link.outlet]
            if len(arriving) != 1 or len(leaving) != 1:
                break
            link = leaving[0]
            if isinstance(self.component(link), Vessel | Pump | Boiler | Mounted) or self.is_tapped(link.tag):
                break
            parts.append(Traversal(link))
        return parts

    def laid_flat(self, parts: list[Traversal]) -> list[Traversal | Link]:
        """Parts with the devices that stand between them."""
        stations: list[Traversal | Link] = [*parts[:1]]
        for part in parts[1:]:
            stations += self.standing.get(part.near, ())
            stations.append(part)
        return stations

    def is_joined(self, net: int) -> bool:
        """Whether more than one link meets there."""
        return net < 0 or len(self.layout.arriving[net]) + len(self.layout.leaving[net]) > 1

    def is_tapped(self, tag: str) -> bool:
        return any(link.role is Role.BODY and link.start > 0 for link in self.layout.links_of[tag][:3])

    def _wet_junctions(self) -> set[int]:
        layout = self.layout
        wet = {link.outlet for link in layout.links if not self._gives_steam(link)}
        wet |= {layout.inlet(tag) for tag, component in layout.components.items() if _takes_water(component)}
        queue = list(wet)
        for junction in queue:
            for link in layout.leaving[junction]:
                if link.outlet not in wet and link.role is not Role.VENT and not self._is_boiler(link):
                    wet.add(link.outlet)
                    queue.append(link.outlet)
        return wet

    def _is_boiler(self, link: Link) -> bool:
        return isinstance(self.component(link), Boiler)

    def _gives_steam(self, link: Link) -> bool:
        if link.role is Role.BODY:
            return self.layout.carries_steam(link.tag) or self._is_boiler(link)
        return link.role is Role.VENT

    def _sort(self, link: Link) -> None:
        component = self.component(link)
        if host := self._host(link):
            self.riders[host].append(link)
        elif link.role is Role.VENT or self._is_boiler(link):
            if link.outlet in self.wet:
                return
            if link.role is Role.VENT:
                self.standing[link.outlet].append(link)
            else:
                self.ways[link.outlet].append(Traversal(link, against=True))
        elif link.inlet in self.wet:
            if isinstance(component, Trap) and not component.sources:
                self.strays.append(link)
        elif isinstance(component, Mounted):
            self.standing[link.inlet].append(link)
        else:
            self.ways[link.inlet].append(Traversal(link))
            if self.is_pipework(link):
                self.ways[link.outlet].append(Traversal(link, against=True))

    def _host(self, link: Link) -> str | None:
        device = self.component(link)
        if not isinstance(device, Mounted) or len(device.sources) != 1:
            return None
        host = self.layout.components[device.sources[0]]
        in_a_leg = isinstance(host, Boiler | Consumer) and link.inlet not in self.wet
        return host.tag if isinstance(host, Vessel) or (in_a_leg and not self.is_joined(link.outlet)) else None


def steam_inlet(handover: Link) -> int:
    return -1 - handover.number


def _takes_water(component: Component) -> bool:
    return isinstance(component, Boiler | Trap | Vessel | Pump)

"""Classifies a layout's links for drawing: steam pipework, what hangs from it or stands on it, and the water side."""

from collections import defaultdict
from typing import NamedTuple

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base import ports
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.link import Link, Role
from steamcheck.plant.topology import Layout
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.schematic.figure import Fluid

_FLUIDS: dict[Service, Fluid] = {Service.PUMPED: "pumped", Service.VENT: "vent"}
_LONGEST_CHAIN = 6


class Traversal(NamedTuple):
    """A link with the direction in which a walk passes it: from outlet to inlet if `is_reversed`."""

    link: Link
    is_reversed: bool = False

    @property
    def from_node(self) -> int:
        return self.link.outlet if self.is_reversed else self.link.inlet

    @property
    def to_node(self) -> int:
        return self.link.inlet if self.is_reversed else self.link.outlet


class DrawingGraph:
    """A layout indexed for drawing, with its steam side as an undirected graph."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.water_nodes = self._find_water_nodes()
        self.incident: dict[int, list[Traversal]] = defaultdict(list)  # the traversals from each steam node
        self.on_equipment: dict[str, list[Link]] = defaultdict(list)  # devices on a boiler, consumer or vessel
        self.on_pipework: dict[int, list[Link]] = defaultdict(list)  # devices on steam pipework, and vessels' vents
        self.unconnected_traps: list[Link] = []
        for tag in sorted(layout.components, key=natural_order):
            for link in layout.links_of[tag]:
                self._classify(link)

    def component(self, link: Link) -> Component:
        return self.layout.owner(link)

    def is_in(self, link: Link, *groups: Group) -> bool:
        """Whether a link's component has one of these duties."""
        return not self.component(link).groups.isdisjoint(groups)

    def is_boiler(self, link: Link) -> bool:
        return link.role is Role.BODY and self.component(link).raises_steam()

    def is_check_valve(self, link: Link) -> bool:
        return self.is_in(link, Group.PIPEWORK) and not self.component(link).barrier.passes_back

    def is_pipework(self, link: Link) -> bool:
        """Whether a link has steam at both ends, so that it can lie in a steam line."""
        return link.role is Role.BODY and self.layout.carries_steam(link.tag) and link.outlet not in self.water_nodes

    def is_device(self, link: Link) -> bool:
        """Whether a link is a mounted device, such as a safety valve, or is drawn as one because it vents."""
        return self.is_in(link, Group.MOUNTED) or vents_to_air(self.layout, link.tag)

    def side_link(self, tag: str, role: Role) -> Link | None:
        """Return a component's link of this role, if that side port is in use."""
        sides = self.layout.links_of[tag][: len(self.layout.components[tag].ports.sides)]
        return next((link for link in sides if link.role is role), None)

    def ends_a_leak_off(self, link: Link) -> bool:
        """Whether a link is the last of a line that leads a pump's water back upstream."""
        leak_offs = self.layout.leak_offs
        return link in leak_offs and leak_offs.isdisjoint(self.layout.leaving[link.outlet])

    def is_vessel(self, link: Link) -> bool:
        return self.is_in(link, Group.VESSEL)

    def fluid(self, net: int) -> Fluid:
        """Return the fluid in a net, which sets the style of its lines."""
        if net not in self.water_nodes:
            return "steam"
        services = (self.layout.service[link.tag] for link in self.layout.arriving[net] if link.role is Role.BODY)
        return _FLUIDS.get(next(services, Service.RETURN), "condensate")

    def fluid_at_end(self, traversal: Traversal) -> Fluid:
        """Return the fluid where a traversal ends. A trap discharges condensate, even into a pumped line."""
        ends_a_tracer = (
            self.layout.links_of[traversal.link.tag][-1].inlet == traversal.to_node and traversal.link.end > 0
        )
        if traversal.is_reversed or not (traversal.to_node in self.water_nodes or ends_a_tracer):
            return self.fluid(traversal.to_node)
        if vents_to_air(self.layout, traversal.link.tag):
            return "vent"
        return _FLUIDS.get(self.layout.service[traversal.link.tag], "condensate")

    def end_net(self, traversal: Traversal) -> int:
        """Return the net where a traversal ends. A vessel's steam inlet is a net apart from its water's node."""
        return (
            steam_inlet(traversal.link)
            if traversal.link.role is Role.HANDOVER and self.is_vessel(traversal.link)
            else traversal.to_node
        )

    def downstream_chain(self, link: Link) -> list[Traversal]:
        """Return a link with the pipework and traps downstream of it, until anything joins or leaves."""
        path = [Traversal(link)]
        while len(path) < _LONGEST_CHAIN and not self.is_vessel(link):
            arriving, leaving = self.layout.arriving[link.outlet], self.layout.leaving[link.outlet]
            if len(arriving) != 1 or len(leaving) != 1:
                break
            link = leaving[0]
            if (
                self.is_in(link, Group.VESSEL, Group.PUMP, Group.MOUNTED)
                or link.role is Role.INJECTION
                or self.is_boiler(link)
                or self.is_tapped(link.tag)
            ):
                break
            path.append(Traversal(link))
        return path

    def with_devices(self, path: list[Traversal]) -> list[Traversal | Link]:
        """Return a path with the devices that stand at its inner nodes inserted in order."""
        members: list[Traversal | Link] = [*path[:1]]
        for traversal in path[1:]:
            members += self.on_pipework.get(traversal.from_node, ())
            members.append(traversal)
        return members

    def is_joined(self, net: int) -> bool:
        """Whether more than one link meets at a net."""
        return net < 0 or len(self.layout.arriving[net]) + len(self.layout.leaving[net]) > 1

    def is_tapped(self, tag: str) -> bool:
        """Whether a pipe has a tap between its ends."""
        return any(link.role is Role.BODY and link.start > 0 for link in self.layout.links_of[tag][:3])

    def _find_water_nodes(self) -> set[int]:
        """Return the nodes where water arises or is taken, and all downstream of them up to a vent or boiler."""
        layout = self.layout
        sources = {link.outlet for link in layout.links if not self._gives_steam(link)}
        sources |= {layout.inlet(tag) for tag, component in layout.components.items() if _takes_water(component)}
        passable = (link for link in layout.links if link.role is not Role.VENT and not self.is_boiler(link))
        flow: nx.DiGraph[int] = nx.DiGraph()
        flow.add_nodes_from(sources)
        flow.add_edges_from((link.inlet, link.outlet) for link in passable)
        return {node for layer in nx.bfs_layers(flow, list(sources)) for node in layer}

    def _gives_steam(self, link: Link) -> bool:
        if link.role is Role.BODY:
            is_an_end = self.side_link(link.tag, Role.BLEED) is not None or vents_to_air(self.layout, link.tag)
            return self.is_boiler(link) or (self.layout.carries_steam(link.tag) and not is_an_end)
        return link.role is Role.VENT

    def _classify(self, link: Link) -> None:
        """Enter a link in the index that it belongs to. Most links of the water side belong to none."""
        component = self.component(link)
        if link.role in (Role.BLEED, Role.INJECTION):
            return
        if host := self._host(link):
            self.on_equipment[host].append(link)
        elif link.role is Role.VENT or self.is_boiler(link):
            if link.outlet in self.water_nodes:
                return
            if link.role is Role.VENT:
                self.on_pipework[link.outlet].append(link)
            else:
                self.incident[link.outlet].append(Traversal(link, is_reversed=True))
        elif link.inlet in self.water_nodes:
            if self.is_in(link, Group.TRAP) and not component.sources:
                self.unconnected_traps.append(link)
        elif self.is_device(link):
            self.on_pipework[link.inlet].append(link)
        else:
            self.incident[link.inlet].append(Traversal(link))
            if self.is_pipework(link):
                self.incident[link.outlet].append(Traversal(link, is_reversed=True))

    def _host(self, link: Link) -> str | None:
        """Return the tag of the boiler, consumer or vessel on whose symbol a device is drawn, if any."""
        device = self.component(link)
        if not self.is_device(link) or len(device.sources) != 1:
            return None
        host = self.layout.components[device.sources[0]]
        in_a_leg = (host.raises_steam() or host.uses_steam()) and link.inlet not in self.water_nodes
        # A vessel's drain hangs from its outlet, since its caption is beneath it.
        is_on_top = Group.VESSEL in host.groups and not self.is_in(link, Group.MANUAL_DRAIN)
        return host.tag if is_on_top or (in_a_leg and not self.is_joined(link.outlet)) else None


def vents_to_air(layout: Layout, tag: str) -> bool:
    """Whether a component is a surplus valve with nothing after it but a stack."""
    if Group.SURPLUS not in layout.components[tag].groups:
        return False
    return layout.carries_steam(tag) and layout.leads_nowhere(tag)


def steam_inlet(handover: Link) -> int:
    """Return the net of a vessel's steam inlet. It is negative, so that it differs from every node."""
    return -1 - handover.number


def _takes_water(component: Component) -> bool:
    return component.ports.inlet is ports.Fluid.WATER

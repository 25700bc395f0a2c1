"""How components are joined: as the file writes it, and as a network of nodes with links between them.

A node is a point with one pressure. A component is one link from its inlet to its outlet and one for each side port
that is in use; a pipe is cut into one link for each stretch between its taps.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from operator import attrgetter, itemgetter

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import STEAM_DRAIN, Barrier, Connection, Fluid, Service
from steamcheck.elements.link import Link, Role
from steamcheck.graphs import flood, merged
from steamcheck.plant.leak_offs import leak_offs
from steamcheck.plant.neighbours import neighbours
from steamcheck.plant.services import Services
from steamcheck.plant.type_index import TypeIndex

# A tag with the name of one of its ports, or with the distance of a tap.
_Terminal = tuple[str, str | float]
# The terminals at the two ends of a link, its role, and the metres at which it starts and ends.
_Passage = tuple[str | float, str | float, Role, float, float]
_LinkTest = Callable[[Link], bool]
Steps = Callable[[int], list[int]]  # gives the nodes that are one step on from a node


class Layout:
    """The components of one load case, and the graphs of them. Every tag that a component names must exist.

    `graph` has a node for each tag and an edge for each connection. `steps` leads along the links that a
    question allows, and `types` selects components by their class. `in_order` has the components in the order of tags.
    Nodes and links are numbered in that order, so that the order of the file cannot reach a result.
    """

    def __init__(self, components: Iterable[Component]) -> None:
        self.components = {component.tag: component for component in components}
        self.in_order = in_order = sorted(self.components.values(), key=attrgetter("tag"))
        self.types = TypeIndex(in_order)
        self.connections = sorted(self._connections(), key=itemgetter(0, 1))
        self.graph: nx.DiGraph[str] = nx.empty_graph([each.tag for each in in_order], nx.DiGraph)
        self.graph.add_edges_from(each[:2] for each in self.connections)
        self._services = Services(self.components, self.types, self.graph, self.connections)
        self.service = self._services.carried
        self._carries_steam = {tag: self._is_steam_line(each) for tag, each in self.components.items()}

        self.links: list[Link] = []
        self.links_of: dict[str, list[Link]] = {}  # side links first, then the body from inlet to outlet
        self._bodies: dict[str, list[Link]] = {}  # of the components that have several links
        self._owners: list[Component] = []  # by link
        # The network's incidence lists, by node and in the order of links, for loops that run once for every link.
        self.leaving: list[list[Link]] = []
        self.arriving: list[list[Link]] = []
        self._taps: dict[str, set[float]] = defaultdict(set)
        self._add_links(in_order, list(map(self._terminals, self.connections)))

    @cached_property
    def leak_offs(self) -> frozenset[Link]:
        """The links by which a pump's discharge returns to the tank that it draws from."""
        return leak_offs(self._water_links, self.components, self.leaving, self.arriving)

    @cached_property
    def _water_links(self) -> list[Link]:
        def is_wet(component: Component) -> bool:
            is_steam = component.ports.inlet is Fluid.STEAM or self.service[component.tag] is Service.STEAM
            return not is_steam and not component.is_closed

        bodies = (link for link in self.links if link.role is Role.BODY and link.inlet != link.outlet)
        return [link for link in bodies if is_wet(self.owner(link))]

    def steps(self, forward: _LinkTest = lambda _: False, backward: _LinkTest = lambda _: False) -> Steps:
        """Return the steps that are allowed along a link, and against it.

        The tests run at every visit to a node, so a caller that searches the same links often should cache them.
        """

        def onward(node: int) -> list[int]:
            along = [link.outlet for link in self.leaving[node] if forward(link)]
            return along + [link.inlet for link in self.arriving[node] if backward(link)]

        return onward

    def bodies(self, tag: str) -> list[Link]:
        return self._bodies.get(tag) or self.links_of[tag]

    def owner(self, link: Link) -> Component:
        return self._owners[link.number]

    def inlet(self, tag: str) -> int:
        return self.bodies(tag)[0].inlet

    def outlet(self, tag: str) -> int:
        return self.links_of[tag][-1].outlet

    def barrier(self, link: Link) -> Barrier:
        """Return how pressure gets through a link."""
        component = self.owner(link)
        if link.role is Role.BODY:
            return component.barrier
        return next((side for side in component.ports.sides if side.role is link.role), STEAM_DRAIN).barrier

    def carries_steam(self, tag: str) -> bool:
        """Tell whether steam flows through a component's body. It does through a tracer, though only water leaves."""
        return self._carries_steam[tag]

    def leads_nowhere(self, tag: str) -> bool:
        """Tell whether nothing follows a component, or only a stack to the open air and its drains."""
        for link in self.leaving[self.outlet(tag)]:
            if self.service[link.tag] is not Service.VENT and Group.TRAP not in self.owner(link).groups:
                return False
        return True

    def sources_of(self, tag: str) -> list[str]:
        """Return what a component comes from. In place of a point stands what that comes from."""
        sources = neighbours(self.components, lambda each: self.components[each].sources, tag)
        return [source.tag for source in sources]

    def mounted_on(self, tag: str) -> list[Component]:
        """Return the devices and traps that sit on a component, or on a point that comes from it."""
        followers = neighbours(self.components, self.graph.successors, tag)
        return [follower for follower in followers if not follower.groups.isdisjoint((Group.MOUNTED, Group.TRAP))]

    def problems(self) -> Iterator[tuple[str, str, str]]:
        """Yield the connections that cannot be solved, each as a tag, the field to change, and what is wrong."""
        for connection in self.connections:
            source, target = self.components[connection.source], self.components[connection.target]
            if problem := self._connection_problem(connection, source, target):
                yield *self._written_at(connection), problem
            problem = None if connection.source_port else source.problem_if_followed()
            if problem and Group.MOUNTED not in target.groups:
                yield target.tag, "from", f"{source.tag} {problem}"
        yield from self._duty_problems()
        points = self.types.where(lambda kind: kind.is_point)
        place = merged((link.inlet, link.outlet) for tag in points for link in self.links_of[tag])
        for link in self.links:
            is_one_place = place.get(link.inlet, link.inlet) == place.get(link.outlet, link.outlet)
            if link.inlet == link.outlet or (is_one_place and not self.owner(link).is_point):
                yield self._short_circuit(link)
        water: nx.DiGraph[int] = nx.DiGraph()
        water.add_edges_from(
            (link.inlet, link.outlet, {"tag": link.tag}) for link in self._water_links if link not in self.leak_offs
        )
        for circle in nx.strongly_connected_components(water):
            if len(circle) > 1:
                tags = sorted({edge["tag"] for edge in water.subgraph(circle).edges.values()})
                through = ", ".join(tags[:8])
                yield tags[0], "from", f"condensate would run in a circle through {through}; write it the way it flows"

    def _written_at(self, connection: Connection) -> tuple[str, str]:
        """Return the tag and the field that make a connection."""
        for tag in connection[:2]:
            for name, each in self.components[tag].side_connections():
                if each == connection:
                    return tag, name
        return connection.target, "from"

    def _duty_problems(self) -> Iterator[tuple[str, str, str]]:
        """Yield the components that have no flow of their own, and feed nothing that would give them one."""
        if following := [each for each in self.components.values() if each.follows_demand]:
            feeds = (link.inlet for link in self.links if self._draws_water(link))
            feeding = set(flood(feeds, self.steps(backward=self._is_water)))
            for component in following:
                if self.outlet(component.tag) not in feeding:
                    yield component.tag, "", f"a {component.type} needs `flow`, unless it feeds a boiler or a spray"

    def _draws_water(self, link: Link) -> bool:
        return link.role is Role.INJECTION or (link.role is Role.BODY and self.owner(link).raises_steam())

    def _is_water(self, link: Link) -> bool:
        return link.role is Role.BODY and self.service[link.tag] is not Service.STEAM

    def _connections(self) -> Iterator[Connection]:
        for tag, component in self.components.items():
            # `port` stands for each source that has it. A mounted device sits on the body whatever it says.
            port = None if Group.MOUNTED in component.groups else component.port
            for source in map(self.components.__getitem__, component.sources):
                yield Connection(source.tag, tag, port if port and source.ports.side(port) else None)
            for _, each in component.side_connections():
                if each.source in self.components and each.target in self.components:
                    yield each

    def _is_steam_line(self, component: Component) -> bool:
        passes_steam = self.service[component.tag] is Service.STEAM and component.ports.inlet is not Fluid.WATER
        return passes_steam or component.condenses_along()

    def _short_circuit(self, link: Link) -> tuple[str, str, str]:
        """Blame the `from` list that did it. It makes one node of all that it names, which is easily overlooked."""
        merges = (each.tag for each in self.leaving[link.inlet] if len(self.components[each.tag].sources) > 1)
        tag = next((merge for merge in merges if link.tag in self.components[merge].sources), link.tag)
        return (
            tag,
            "from",
            f"this joins the outlet of {link.tag} to its own inlet, so that nothing would pass through it",
        )

    def _connection_problem(self, connection: Connection, source: Component, target: Component) -> str | None:
        side = target.ports.side(connection.target_port)
        wanted = side.fluid if side else target.ports.inlet
        taker = f"the {side.name} of a {target.type}" if side else f"a {target.type}"
        if self._services.through(connection) is not Service.STEAM:
            vents = [port.name for port in source.ports.sides if port.role is Role.VENT]
            hint = f"; for its flash steam add `port: {vents[0]}`" if vents else ""
            return f"{taker} takes steam, but none comes from {source.tag}{hint}" if wanted is Fluid.STEAM else None
        if wanted is Fluid.WATER and (side or not _steam_inlet(target)):
            return f"{taker} takes water, but {source.tag} carries steam"
        may_take_steam = target.tag in self._services.vent_stacks or target.tag in self._services.drip_legs
        if target.is_inline() and not (self.carries_steam(target.tag) or may_take_steam or source.is_closed):
            return f"live steam from {source.tag} joins a condensate line; put a trap, vessel or closed valve between"
        return None

    def _terminals(self, connection: Connection) -> tuple[_Terminal, _Terminal]:
        target = self.components[connection.target]
        return self._source_terminal(connection, target), self._target_terminal(connection, target)

    def _source_terminal(self, connection: Connection, target: Component) -> _Terminal:
        source = connection.source
        if connection.source_port:
            return source, connection.source_port
        if target.at is not None and target.at < self.components[source].laid_length and not connection.target_port:
            if target.at <= 0:
                return source, "in"
            self._taps[source].add(target.at)
            return source, target.at
        # A device on a consumer or tracer sits on its steam space.
        if Group.MOUNTED in target.groups and len(hosts := self.sources_of(target.tag)) == 1:
            if self.components[hosts[0]].uses_steam():
                return hosts[0], "in"
            if hosts[0] in self._services.last_tracers and self.service[source] is not Service.STEAM:
                return hosts[0], "end"
        return source, "out"

    def _target_terminal(self, connection: Connection, target: Component) -> _Terminal:
        takes_water = target.ports.inlet is Fluid.WATER or target.tag in self._services.drip_legs
        if not connection.target_port and takes_water and self._services.through(connection) is Service.STEAM:
            return target.tag, _steam_inlet(target) or "in"
        return target.tag, connection.target_port or "in"

    def _add_links(self, components: list[Component], joints: list[tuple[_Terminal, _Terminal]]) -> None:
        """Make the links of these components, with one node for each set of joined terminals."""
        joined = merged(joints)
        sides_in_use = {terminal for joint in joints for terminal in joint if terminal[1] not in ("in", "out")}
        nodes: dict[_Terminal, int] = {}

        def node(terminal: _Terminal) -> int:
            number = nodes.setdefault(joined.get(terminal, terminal), len(nodes))
            if number == len(self.leaving):
                self.leaving.append([])
                self.arriving.append([])
            return number

        for component in components:
            tag = component.tag
            links = self.links_of[tag] = []
            for inlet, outlet, role, start, end in self._passages(component, sides_in_use):
                link = Link(len(self.links), tag, node((tag, inlet)), node((tag, outlet)), role, start, end)
                for collection in (self.links, links, self.leaving[link.inlet], self.arriving[link.outlet]):
                    collection.append(link)
                self._owners.append(component)
            if len(links) > 1:
                self._bodies[tag] = [link for link in links if link.role is Role.BODY]

    def _passages(self, component: Component, sides_in_use: set[_Terminal]) -> Iterator[_Passage]:
        """Yield the ways through a component, each of which becomes a link."""
        tag = component.tag
        for side in component.ports.sides:
            if (tag, side.name) in sides_in_use or component.always_uses(side.name):
                # Water stays out of the node of the main inlet, so that steam and water meet only in the elements.
                inside = "in" if side.fluid is Fluid.STEAM else f"inside {side.name}"
                inlet, outlet = (side.name, inside) if side.is_inlet else (inside, side.name)
                yield inlet, outlet, side.role, 0.0, 0.0
        is_last_tracer, length = tag in self._services.last_tracers, component.laid_length
        stops: list[tuple[str | float, float]] = [("in", 0.0)]
        stops += [(at, at) for at in sorted(self._taps.get(tag, ()))]
        stops.append(("end" if is_last_tracer else "out", length))
        for (inlet_stop, start), (outlet_stop, end) in pairwise(stops):
            yield inlet_stop, outlet_stop, Role.BODY, start, end
        if is_last_tracer:
            yield "end", "out", Role.HANDOVER, length, length


def _steam_inlet(component: Component) -> str | None:
    """Return the side port by which a component that takes water lets a steam line in."""
    return next((side.name for side in component.ports.sides if side.role is Role.HANDOVER), None)

"""How components are joined: as written (`graph`), and as junctions with links between them.

A junction is a point with one pressure. A pipe is cut into one link for each stretch between its taps.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from steamcheck.components import (
    Boiler,
    Component,
    Conduit,
    Consumer,
    Inline,
    Mounted,
    Pump,
    Tracer,
    Trap,
    Vessel,
    is_closed,
)
from steamcheck.plant.services import Service, Services

# A tag with the name of one of its connections, or with the distance of a tap.
_Port = tuple[str, str | float]


class Role(Enum):
    BODY = auto()  # the component itself, or one stretch of it
    HANDOVER = auto()  # of no length: where a steam line gives its water to a trap, drip leg or vessel
    VENT = auto()  # a vessel's way out for flash steam


class Link(NamedTuple):
    number: int  # its index in `Layout.links`
    tag: str
    inlet: int
    outlet: int
    role: Role = Role.BODY
    start: float = 0.0  # metres along a pipe
    end: float = 0.0


class Layout:
    """The components of one load case. Every tag in a `from` must exist.

    Junctions and links are numbered in the order of tags, so that the order of the file cannot reach a result.
    """

    def __init__(self, components: Iterable[Component]) -> None:
        self.components = {component.tag: component for component in components}
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        tags = sorted(self.components)
        self.graph.add_nodes_from(tags)
        self.graph.add_edges_from((source, tag) for tag in tags for source in sorted(self.components[tag].sources))
        self._services = Services(self.components, self.graph)
        self.service = self._services.carried

        self.links: list[Link] = []
        self.links_of: dict[str, list[Link]] = {}  # in order from inlet to outlet
        self.leaving: list[list[Link]] = []  # by junction, in the written direction
        self.arriving: list[list[Link]] = []
        self._nodes: dict[_Port, int] = {}
        self._joined: dict[_Port, _Port] = {}
        self._taps: dict[str, set[float]] = defaultdict(set)
        for source, tag in self.graph.edges:
            self._join(self._source_port(source, tag), self._inlet_port(source, tag))
        for tag in tags:
            self._add_links(self.components[tag])

    def bodies(self, tag: str) -> list[Link]:
        return [link for link in self.links_of[tag] if link.role is Role.BODY]

    def inlet(self, tag: str) -> int:
        return self.bodies(tag)[0].inlet

    def outlet(self, tag: str) -> int:
        return self.links_of[tag][-1].outlet

    def carries_steam(self, tag: str) -> bool:
        """Whether this is pipework on the steam side. A tracer is, though only water leaves it."""
        component = self.components[tag]
        return isinstance(component, Inline) and (self.service[tag] is Service.STEAM or isinstance(component, Tracer))

    def takes_steam(self, tag: str) -> bool:
        """Whether a steam line leads into this vessel, trap or drip leg."""
        return self.links_of[tag][0].role is Role.HANDOVER

    def mounted_on(self, tag: str) -> list[Component]:
        followers = (self.components[follower] for follower in self.graph.successors(tag))
        return [follower for follower in followers if isinstance(follower, Mounted | Trap)]

    def faults(self) -> Iterator[tuple[str, str]]:
        """Connections that cannot be solved, each as a tag and what is wrong with its `from`."""
        for source, tag in self.graph.edges:
            if fault := self._connection_fault(self.components[source], self.components[tag]):
                yield tag, fault
        water: nx.DiGraph[int] = nx.DiGraph()
        for link in self.links:
            component = self.components[link.tag]
            is_wet = self.service[link.tag] is not Service.STEAM and not isinstance(component, Consumer | Tracer)
            if link.inlet == link.outlet:
                yield self._short_circuit(link)
            elif is_wet and link.role is Role.BODY and not is_closed(component):
                water.add_edge(link.inlet, link.outlet, tag=link.tag)
        for circle in nx.strongly_connected_components(water):
            if len(circle) > 1:
                tags = sorted({edge["tag"] for edge in water.subgraph(circle).edges.values()})
                yield (
                    tags[0],
                    f"condensate would run in a circle through {', '.join(tags[:8])}; write it the way it flows",
                )

    def _short_circuit(self, link: Link) -> tuple[str, str]:
        """A `from` list makes one point of all that it names, which is easily overlooked."""
        merges = (each.tag for each in self.leaving[link.inlet] if len(self.components[each.tag].sources) > 1)
        tag = next((merge for merge in merges if link.tag in self.components[merge].sources), link.tag)
        return tag, f"this joins the outlet of {link.tag} to its own inlet, so that nothing would pass through it"

    def _connection_fault(self, source: Component, taker: Component) -> str | None:
        given = self._services.between(source.tag, taker.tag)
        if given is not Service.STEAM:
            if isinstance(taker, Consumer | Tracer):
                hint = "; for its flash steam add `port: vent`" if isinstance(source, Vessel) else ""
                return f"a {taker.type} takes steam, but none comes from {source.tag}{hint}"
            return None
        if isinstance(taker, Boiler | Pump):
            return f"a {taker.type} takes water, but {source.tag} carries steam"
        is_wet = (
            isinstance(taker, Inline)
            and not self.carries_steam(taker.tag)
            and taker.tag not in self._services.vent_stacks
        )
        if is_wet and taker.tag not in self._services.drip_legs and not is_closed(source):
            return f"live steam from {source.tag} joins a condensate line; put a trap, vessel or closed valve between"
        return None

    def _source_port(self, source: str, tag: str) -> _Port:
        origin, taker = self.components[source], self.components[tag]
        if isinstance(origin, Conduit) and taker.at is not None and taker.at < origin.length:
            if taker.at <= 0:
                return source, "in"
            self._taps[source].add(taker.at)
            return source, taker.at
        if isinstance(taker, Mounted) and isinstance(origin, Consumer):
            return source, "in"
        if isinstance(taker, Mounted) and source in self._services.last_tracers:
            return source, "end"
        if isinstance(origin, Vessel) and taker.port == "vent" and not isinstance(taker, Mounted):
            return source, "vent"
        return source, "out"

    def _inlet_port(self, source: str, tag: str) -> _Port:
        takes_water = isinstance(self.components[tag], Trap | Vessel) or tag in self._services.drip_legs
        return tag, "steam" if takes_water and self._services.between(source, tag) is Service.STEAM else "in"

    def _root(self, port: _Port) -> _Port:
        while (parent := self._joined.get(port, port)) != port:
            grandparent = self._joined[parent]
            self._joined[port], port = grandparent, grandparent
        return port

    def _join(self, first: _Port, second: _Port) -> None:
        first, second = self._root(first), self._root(second)
        self._joined.setdefault(first, first)
        self._joined[second] = first

    def _node(self, port: _Port) -> int:
        number = self._nodes.setdefault(self._root(port), len(self._nodes))
        if number == len(self.leaving):
            self.leaving.append([])
            self.arriving.append([])
        return number

    def _add_links(self, component: Component) -> None:
        tag = component.tag
        links = self.links_of[tag] = []

        def add(inlet: str | float, outlet: str | float, role: Role, start: float = 0.0, end: float = 0.0) -> None:
            ends = self._node((tag, inlet)), self._node((tag, outlet))
            link = Link(len(self.links), tag, *ends, role, start, end)
            for collection in (self.links, links, self.leaving[link.inlet], self.arriving[link.outlet]):
                collection.append(link)

        if (tag, "steam") in self._joined:
            add("steam", "in", Role.HANDOVER)
        if (tag, "vent") in self._joined:
            add("in", "vent", Role.VENT)
        if not isinstance(component, Conduit):
            add("in", "out", Role.BODY)
            return
        is_last_tracer = tag in self._services.last_tracers
        stops: list[tuple[str | float, float]] = [("in", 0.0)]
        stops += [(at, at) for at in sorted(self._taps.get(tag, ()))]
        stops.append(("end" if is_last_tracer else "out", component.length))
        for (inlet, start), (outlet, end) in pairwise(stops):
            add(inlet, outlet, Role.BODY, start, end)
        if is_last_tracer:
            add("end", "out", Role.HANDOVER, component.length, component.length)

"""Divides the steam side into protected systems: stretches of pipework in which one pressure stands."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.link import Link, Role
from steamcheck.graphs import flood, merged, reachable
from steamcheck.plant.topology import Layout


@dataclass(eq=False)
class ProtectedSystem:
    """The safety valves on one stretch of pipework, and the ways by which a higher pressure can get in."""

    safety_valves: list[Component] = field(default_factory=list)
    inlets: list[tuple[Link, int]] = field(default_factory=list)  # with the node on the far side


class ProtectedSystems:
    """The connected components of what is open both ways. With `isolated`, every stop valve is taken as shut."""

    def __init__(self, layout: Layout, *, isolated: bool) -> None:
        self._layout, self._isolated = layout, isolated
        self._joined = merged((link.inlet, link.outlet) for link in layout.links if self._is_open(link))
        self._systems: dict[int, ProtectedSystem] = defaultdict(ProtectedSystem)
        self._fed_through_check_valves: nx.DiGraph[ProtectedSystem] = nx.DiGraph()
        self._onward = cache(layout.steps(self._passes_along, self._passes_against))
        self._back = cache(layout.steps(self._passes_against, self._passes_along))
        for link in layout.links:
            self._note(link)

    def around(self, node: int) -> ProtectedSystem:
        return self._systems[self._joined.get(node, node)]

    def inlets(self, system: ProtectedSystem) -> list[tuple[Link, int]]:
        """Return the ways in. Steam comes through a check valve freely, yet no safety valve upstream of one helps."""
        feeding = reachable(self._fed_through_check_valves, [system])
        return sorted((inlet for each in feeding for inlet in each.inlets), key=lambda inlet: inlet[0].number)

    def between(self, start: int, ends: Iterable[int]) -> set[str]:
        """Return the pipework with a side inlet that steam passes on its way from one node to any of these."""
        if not self._injected:
            return set()
        reached, leading = set(flood([start], self._onward)), set(flood(ends, self._back))
        return {link.tag for link in self._injected if link.inlet in reached and link.outlet in leading}

    @cached_property
    def _injected(self) -> set[Link]:
        layout = self._layout
        return {
            link
            for link in layout.links
            if link.role is Role.BODY and any(side.role is Role.INJECTION for side in layout.owner(link).ports.sides)
        }

    def _passes_along(self, link: Link) -> bool:
        """Tell whether steam can go through a link as it is written, and stay within its system."""
        is_shut = self._layout.owner(link).is_closed or self._layout.barrier(link).sets_pressure
        return self._is_open(link) or (self._is_steam_body(link) and not is_shut)

    def _passes_against(self, link: Link) -> bool:
        """Tell whether steam can go back through a link. It is taken to pass a spray only as written."""
        return self._is_open(link) and link not in self._injected

    def _note(self, link: Link) -> None:
        component, barrier = self._layout.owner(link), self._layout.barrier(link)
        upstream, downstream = self.around(link.inlet), self.around(link.outlet)
        if component.is_closed and barrier.passes_back:
            upstream.inlets.append((link, link.outlet))
        if component.is_closed or barrier.sets_pressure:
            downstream.inlets.append((link, link.inlet))
        elif Group.SAFETY_VALVE in component.groups:
            upstream.safety_valves.append(component)
        elif barrier.passes_forward and not barrier.passes_back and self._is_steam_body(link):
            self._fed_through_check_valves.add_edge(downstream, upstream)

    def _is_steam_body(self, link: Link) -> bool:
        return link.role is Role.BODY and self._layout.carries_steam(link.tag)

    def _is_open(self, link: Link) -> bool:
        """Tell whether pressure gets through a link in both directions."""
        component = self._layout.owner(link)
        if component.is_closed or (self._isolated and component.isolates()):
            return False
        if component.is_point:
            return True
        # A lead from a vessel's vent has the service of a vent line.
        if component.is_inline() and self._layout.service[link.tag] is Service.VENT:
            return component.barrier.passes_back
        # What is mounted on a vessel is joined to its outlet, so the whole vessel counts as one space.
        return Group.VESSEL in component.groups or (component.barrier.passes_back and self._is_steam_body(link))

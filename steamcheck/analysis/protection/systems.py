"""Divides the steam side into enclosures: stretches of pipework in which one pressure stands."""

from dataclasses import dataclass, field

from steamcheck.components import (
    Boiler,
    CheckValve,
    IsolationValve,
    Regulator,
    SafetyValve,
    Vessel,
    is_closed,
)
from steamcheck.graphs import reached
from steamcheck.plant.topology import Layout, Link, Role


@dataclass(eq=False)
class ProtectedSystem:
    safety_valves: list[SafetyValve] = field(default_factory=list)
    inlets: list[tuple[Link, int]] = field(default_factory=list)  # with the junction on the far side
    behind_check_valves: list[int] = field(default_factory=list)  # junctions from which steam can come in


class ProtectedSystems:
    """With `isolated`, every open isolation valve is taken as shut. Each enclosure is surveyed once, on demand."""

    def __init__(self, layout: Layout, *, isolated: bool) -> None:
        self._layout = layout
        self._isolated = isolated
        self._by_node: dict[int, ProtectedSystem] = {}

    def around(self, node: int) -> ProtectedSystem:
        return self._by_node.get(node) or self._survey(node)

    def inlets(self, enclosure: ProtectedSystem) -> list[tuple[Link, int]]:
        """Steam enters through a check valve as if it were not there, though no safety valve behind one can help."""
        feeding = reached([enclosure], lambda each: map(self.around, each.behind_check_valves))
        return sorted((inlet for each in feeding for inlet in each.inlets), key=lambda inlet: inlet[0].number)

    def _survey(self, start: int) -> ProtectedSystem:
        layout = self._layout
        enclosure = self._by_node[start] = ProtectedSystem()
        nodes = [start]
        for node in nodes:
            for link in (*layout.leaving[node], *layout.arriving[node]):
                other = link.inlet + link.outlet - node
                self._note(enclosure, link, other)
                if other not in self._by_node and self._is_open(link):
                    self._by_node[other] = enclosure
                    nodes.append(other)
        return enclosure

    def _note(self, enclosure: ProtectedSystem, link: Link, other: int) -> None:
        component, is_arriving = self._layout.components[link.tag], link.inlet == other
        is_source = isinstance(component, Boiler | Regulator | Vessel) and link.role is Role.BODY
        if is_closed(component) or (is_source and is_arriving):
            enclosure.inlets.append((link, other))
        elif isinstance(component, SafetyValve) and not is_arriving:
            enclosure.safety_valves.append(component)
        elif isinstance(component, CheckValve) and is_arriving and self._layout.carries_steam(link.tag):
            enclosure.behind_check_valves.append(other)

    def _is_open(self, link: Link) -> bool:
        """Both ways."""
        component = self._layout.components[link.tag]
        if isinstance(component, IsolationValve) and (self._isolated or is_closed(component)):
            return False
        is_pipework = self._layout.carries_steam(link.tag) and not isinstance(component, Regulator | CheckValve)
        return is_pipework or isinstance(component, Vessel)

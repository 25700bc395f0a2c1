"""Works out from the graph alone where steam ends and condensate begins."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from enum import StrEnum

import networkx as nx

from steamcheck.components import (
    Boiler,
    Component,
    Conduit,
    Consumer,
    Inline,
    Mounted,
    Pump,
    Regulator,
    Riser,
    Separator,
    Tracer,
    Trap,
    Vessel,
    is_closed,
)
from steamcheck.graphs import reached

# Our own limits for telling a trap's connection from a small steam branch.
_DRIP_LEG_DN = 25
_DRIP_LEG_RISER_DN = 40  # a wider riser lets the water fall back past the steam
_DRIP_LEG_LENGTH = 5.0


class Service(StrEnum):
    STEAM = "steam"
    DRAIN = "drain"  # water on its way to a trap or pump, under the pressure behind it
    RETURN = "return"  # water that may flash, against the pressure ahead of it
    PUMPED = "pumped"
    VENT = "vent"  # behind a safety valve or air vent, or from a flash vessel's vent to the open air


def nominal_size(component: Component) -> float:
    """DN, or the bore in mm where there is none; zero if neither is known."""
    if isinstance(component, Conduit) and component.bore:
        return component.dn or component.bore * 1000
    return getattr(component, "dn", None) or 0


def _level_length(component: Component) -> float:
    return component.length if isinstance(component, Conduit) and not isinstance(component, Riser) else 0.0


class Services:
    """`carried` is the service of what leaves each component, a vessel's vent aside."""

    def __init__(self, components: Mapping[str, Component], graph: nx.DiGraph[str]) -> None:
        self._components = components
        self._graph = graph
        takers = self._of_type(Consumer, Tracer)
        feeds_a_taker = self._behind(takers)
        self.last_tracers = {
            tag
            for tag in self._of_type(Tracer)
            if not any(follower in feeds_a_taker for follower in graph.successors(tag) if self._at_end(follower))
        }
        wet = self._ahead({*self._of_type(Consumer, Trap, Vessel, Pump), *self.last_tracers})
        self.vent_stacks = self._vent_stacks() - wet
        vented = (self._ahead(self._of_type(Mounted)) - wet) | self.vent_stacks
        self.drip_legs = self._drip_leg_heads(wet | vented)
        wet |= self._ahead(self.drip_legs)
        trapped = self._ahead(self._of_type(Trap))
        draining = (wet - trapped) & self._behind(self._of_type(Trap, Pump), origins=True)

        self.carried = dict.fromkeys(components, Service.STEAM)
        for tags, service in (
            (vented, Service.VENT),
            (wet, Service.RETURN),
            (draining, Service.DRAIN),
            (self._ahead(self._of_type(Pump) | self._steam_driven_pumps()), Service.PUMPED),
        ):
            self.carried.update(dict.fromkeys(tags, service))

    def between(self, source: str, follower: str) -> Service:
        """What `follower` gets from `source`."""
        return Service.STEAM if self._takes_steam(source, follower) else self.carried[source]

    def _takes_steam(self, source: str, follower: str) -> bool:
        origin, taker = self._components[source], self._components[follower]
        if isinstance(origin, Vessel):
            return taker.port == "vent"
        return isinstance(origin, Tracer) and taker.at is not None and taker.at < origin.length

    def _at_end(self, follower: str) -> bool:
        return self._components[follower].at is None

    def _of_type(self, *types: type[Component]) -> set[str]:
        return {tag for tag, component in self._components.items() if isinstance(component, types)}

    def _is_plain(self, tag: str) -> bool:
        component = self._components[tag]
        return isinstance(component, Inline) and not isinstance(component, Tracer)

    def _ahead(self, origins: Iterable[str]) -> set[str]:
        """The origins, and the pipework that their water runs into."""
        return reached(
            origins,
            lambda tag: (
                follower
                for follower in self._graph.successors(tag)
                if self._is_plain(follower) and not self._takes_steam(tag, follower)
            ),
        )

    def _behind(self, ends: set[str], *, origins: bool = False) -> set[str]:
        """The ends, and the pipework that leads to them; with `origins`, also what feeds that pipework."""
        found = reached(ends, lambda tag: filter(self._is_plain, self._graph.predecessors(tag)))
        if origins:
            found |= {source for tag in found for source in self._graph.predecessors(tag)}
        return found

    def _steam_driven_pumps(self) -> set[str]:
        """Pump-traps under a receiver. One on a consumer passes water that is still hot enough to flash."""
        receivers = [tag for tag, each in self._components.items() if isinstance(each, Vessel) and each.kind != "flash"]
        followers = (self._components[tag] for feed in self._ahead(receivers) for tag in self._graph.successors(feed))
        return {each.tag for each in followers if isinstance(each, Trap) and each.kind == "pump_trap"}

    def _vent_stacks(self) -> set[str]:
        """Pipework from a flash vessel's vent that leads to no user and joins no other steam."""
        stacks: set[str] = set()
        for tag, component in self._components.items():
            if component.port == "vent" and len(component.sources) == 1 and self._is_plain(tag):
                stack = self._ahead([tag])
                followers = [self._components[each] for member in stack for each in self._graph.successors(member)]
                if all(
                    isinstance(each, Mounted | Trap) or (each.tag in stack and len(each.sources) == 1)
                    for each in followers
                ):
                    stacks |= stack
        return stacks

    def _drip_leg_heads(self, not_steam: set[str]) -> set[str]:
        """The first component of each short, small branch that leads from a steam line to traps and nothing else."""
        run_to_trap = {tag: 0.0 for tag in self._of_type(Trap) if self._graph.in_degree(tag) == 1}
        queue = list(run_to_trap)
        awaited: dict[str, set[str]] = {}  # the followers that are not yet known to lead only to traps
        for member in queue:
            (tag,) = self._graph.predecessors(member)
            component = self._components[tag]
            if tag in run_to_trap or tag in not_steam or not self._fits_drip_leg(component):
                continue
            if tag not in awaited:
                awaited[tag] = set(self._open_followers(tag))
            awaited[tag].discard(member)
            if not awaited[tag]:
                run = _level_length(component) + max(run_to_trap[each] for each in self._open_followers(tag))
                if run <= _DRIP_LEG_LENGTH:
                    run_to_trap[tag] = run
                    queue.append(tag)
        heads = {tag for tag in run_to_trap if self._is_plain(tag) and self._may_head_drip_leg(tag, run_to_trap[tag])}
        return heads - self._ahead(follower for tag in heads for follower in self._graph.successors(tag))

    def _open_followers(self, tag: str) -> list[str]:
        """A closed blowdown valve does not count, unless there is nothing else."""
        followers = list(self._graph.successors(tag))
        return [follower for follower in followers if not is_closed(self._components[follower])] or followers

    def _fits_drip_leg(self, component: Component) -> bool:
        if len(component.sources) != 1 or not self._is_plain(component.tag):
            return False
        limit = _DRIP_LEG_RISER_DN if isinstance(component, Riser) else _DRIP_LEG_DN
        return not isinstance(component, Separator | Regulator) and nominal_size(component) <= limit

    def _may_head_drip_leg(self, tag: str, level_run: float) -> bool:
        component = self._components[tag]
        host = self._components[component.sources[0]]
        if isinstance(host, Boiler | Vessel):
            return False
        # A pipe as wide as the line that it continues is that line's last few metres.
        return not level_run or isinstance(component, Riser) or nominal_size(component) < nominal_size(host)

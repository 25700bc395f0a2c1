"""Works out from the components' ports alone where steam ends and condensate begins."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Connection, Fluid, Service
from steamcheck.graphs import flood
from steamcheck.plant.neighbours import neighbours
from steamcheck.plant.type_index import TypeIndex

# Our own limits for telling a trap's connection from a small steam branch.
_DRIP_LEG_DN = 25
_DRIP_LEG_RISER_DN = 40  # a wider riser lets the water fall back past the steam
_DRIP_LEG_LENGTH = 5.0
_POCKET_DEPTH = 2.0
_POCKET_LEG_DN = 50  # downstream of a pocket, which shows that the branch is a drain
_STEEP_FALL = 0.7  # height over length


class Services:
    """Spreads the fluid of each outlet through the inline components downstream of it.

    `carried` is the service of what leaves each component by its main outlet. Whatever no water reaches is steam.
    """

    def __init__(
        self,
        components: Mapping[str, Component],
        types: TypeIndex,
        graph: nx.DiGraph[str],
        connections: list[Connection],
    ) -> None:
        self._components, self._types = components, types
        # What enters by a side port, as spray does, leaves the service of the main flow as it is.
        if sides := [each[:2] for each in connections if each.target_port]:
            connections = [each for each in connections if not each.target_port]
            graph = nx.DiGraph(nx.restricted_view(graph, (), set(sides) - {each[:2] for each in connections}))
        self._graph = graph
        self._inline = types.where(lambda kind: kind.is_inline())
        self._tracers = types.where(lambda kind: kind.condenses_along())
        into_inline = [each for each in connections if each.target in self._inline]
        self._onward: dict[str, list[str]] = {}  # the inline components that each main outlet leads into
        bled = set()
        for connection in into_inline:
            if (fluid := self._side_fluid(connection)) is None:
                self._onward.setdefault(connection.source, []).append(connection.target)
            elif fluid is Fluid.WATER:
                bled.add(connection.target)
        self._traps = types.in_group(Group.TRAP)
        pumps = types.in_group(Group.PUMP)

        self.last_tracers = self._last_tracers()
        water_outlets = types.where(lambda kind: kind.ports.outlet is Fluid.WATER) - self._tracers
        wet = self._downstream(water_outlets | self.last_tracers | bled)
        self.vent_stacks = self._vent_stacks(into_inline) - wet
        exhausts = types.where(lambda kind: kind.ports.outlet is Fluid.EXHAUST)
        vented = (self._downstream(exhausts) - wet) | self.vent_stacks
        self._dead_legs = self._find_dead_legs() if self._traps else set()
        self.drip_legs = self._drip_leg_heads(wet | vented)
        wet |= self._downstream(self.drip_legs)
        wet |= self._beyond_closed_bypasses(wet)
        legs = self._upstream(self._traps | pumps)
        legs |= {source for tag in legs for source in graph.predecessors(tag)}
        legs |= self._dead_legs & self._downstream(self.drip_legs)

        self.carried = dict.fromkeys(components, Service.STEAM)
        for tags, service in (
            (vented, Service.VENT),
            (wet, Service.RETURN),
            ((wet - self._downstream(self._traps)) & legs, Service.DRAIN),
            (self._downstream(pumps | self._steam_driven_pumps()), Service.PUMPED),
        ):
            self.carried.update(dict.fromkeys(tags, service))

    def through(self, connection: Connection) -> Service:
        """Return what the target of a connection gets from its source."""
        fluid = self._side_fluid(connection)
        if fluid is None:
            return self.carried[connection.source]
        return Service.STEAM if fluid is Fluid.STEAM else Service.RETURN

    def _side_fluid(self, connection: Connection) -> Fluid | None:
        """Return what a connection takes from a side port or a tracer's tap, or `None` for the main outlet."""
        source, target, port, _ = connection
        if port and (side := self._components[source].ports.side(port)):
            return side.fluid
        at = self._components[target].at if source in self._tracers else None
        return Fluid.STEAM if at is not None and at < self._components[source].laid_length else None

    def _where(self, holds: Callable[[Component], bool]) -> set[str]:
        return {tag for tag, component in self._components.items() if holds(component)}

    def _downstream(self, origins: Iterable[str], short_of: Container[str] = ()) -> set[str]:
        """Return the origins, and the inline components that their main outlets lead into."""
        return set(flood(origins, lambda tag: self._onward.get(tag, ()), lambda tag: tag not in short_of))

    def _upstream(self, ends: set[str]) -> set[str]:
        """Return the ends, and the inline components that lead to them."""
        return set(flood(ends, self._graph.predecessors, lambda tag: tag in self._inline))

    def _last_tracers(self) -> set[str]:
        """Return the tracers whose end feeds nothing that needs steam, and so gives only water."""
        takers = self._types.where(lambda kind: kind.ports.inlet is Fluid.STEAM) if self._tracers else set()
        feeding = self._upstream(takers)
        return {
            tag
            for tag in self._tracers
            if not any(each in feeding and self._components[each].at is None for each in self._graph.successors(tag))
        }

    def _steam_driven_pumps(self) -> set[str]:
        """Return the pump-traps under a receiver. One on a consumer passes water that is still hot enough to flash."""
        feeds = self._downstream(self._where(lambda each: each.collects_water))
        return {tag for feed in feeds for tag in self._graph.successors(feed) if self._components[tag].lifts_water}

    def _vent_stacks(self, into_inline: list[Connection]) -> set[str]:
        """Return the pipework from a vent or a surplus valve that leads to no user and joins no other steam."""
        stacks: set[str] = set()
        surplus_valves = self._types.in_group(Group.SURPLUS)
        for connection in into_inline:
            is_vent = connection.source_port and self._side_fluid(connection) is Fluid.STEAM
            if (is_vent or connection.source in surplus_valves) and self._graph.in_degree(connection.target) == 1:
                stack = self._downstream([connection.target])
                if any(self._components[member].ports.inlet is Fluid.STEAM for member in stack):
                    continue
                followers = (each for member in stack for each in self._graph.successors(member))
                if all(
                    self._sits_on(each) or (each in stack and self._graph.in_degree(each) == 1) for each in followers
                ):
                    stacks |= stack
        return stacks

    def _beyond_closed_bypasses(self, wet: set[str]) -> set[str]:
        """Return the pipework that leads from a closed steam valve to a condensate line, and joins nothing else."""
        closed, graph, found = self._where(lambda each: each.is_closed), self._graph, set()
        wet_lines, ends = wet & self._inline, wet | closed
        for valve in closed - wet:
            tail = self._downstream([valve], short_of=ends) - {valve}
            sources = {each for tag in tail for each in graph.predecessors(tag)} - tail
            targets = {each for tag in tail for each in graph.successors(tag)} - tail
            if targets and sources <= closed and targets <= wet_lines:
                found |= tail
        return found

    def _sits_on(self, tag: str) -> bool:
        return tag in self._traps or Group.MOUNTED in self._components[tag].groups

    def _drip_leg_heads(self, not_steam: set[str]) -> set[str]:
        """Return the first component of each short, small branch that leads from a steam line to traps alone."""
        run_to_trap = {tag: 0.0 for tag in self._traps if self._graph.in_degree(tag) == 1}
        queue = list(run_to_trap)
        awaited: dict[str, set[str]] = {}  # the followers that are not yet known to lead only to traps
        needs_pocket: set[str] = set()  # those too wide to be a drip leg, unless a pocket is upstream
        for member in queue:
            (tag,) = self._graph.predecessors(member)
            component = self._components[tag]
            if tag in run_to_trap or tag in not_steam or not _fits_drip_leg(component):
                continue
            if tag not in awaited:
                awaited[tag] = set(self._open_followers(tag))
            awaited[tag].discard(member)
            if not awaited[tag]:
                level = _level_run(component)
                run = level + max(run_to_trap[each] for each in self._open_followers(tag))
                if run <= _DRIP_LEG_LENGTH:
                    run_to_trap[tag] = run
                    queue.append(tag)
                    is_wide = _is_wide(component) or not needs_pocket.isdisjoint(self._open_followers(tag))
                    if is_wide and not _is_pocket(component):
                        needs_pocket.add(tag)
        heads = {tag for tag, run in run_to_trap.items() if tag in self._inline and self._may_head_drip_leg(tag, run)}
        heads -= needs_pocket
        return heads - self._downstream(follower for tag in heads for follower in self._graph.successors(tag))

    def _find_dead_legs(self) -> set[str]:
        """Return the short pipework that ends at caps or closed valves alone, as a dirt leg or a bypass does."""
        fitting = self._where(lambda each: _fits_drip_leg(each) and not each.is_closed)
        awaited = {
            tag: {each for each in self._graph.successors(tag) if not self._is_shut_off(each)} for tag in fitting
        }
        runs: dict[str, float] = {}
        queue = [tag for tag, followers in awaited.items() if not followers]
        for tag in queue:
            onward = max((runs.get(each, 0.0) for each in self._graph.successors(tag)), default=0.0)
            if (run := self._components[tag].laid_length + onward) <= _POCKET_DEPTH:
                runs[tag] = run
                for source in awaited.keys() & self._graph.predecessors(tag):
                    if tag in awaited[source]:
                        awaited[source].remove(tag)
                        queue += [] if awaited[source] else [source]
        return set(runs)

    def _open_followers(self, tag: str) -> list[str]:
        """Return what comes from a component. A closed valve or a dead leg counts only if there is nothing else."""
        followers = list(self._graph.successors(tag))
        return [each for each in followers if each not in self._dead_legs and not self._is_shut_off(each)] or followers

    def _is_shut_off(self, tag: str) -> bool:
        component = self._components[tag]
        ways = neighbours(self._components, self._graph.successors, tag) if component.is_point else [component]
        return all(way.is_closed or Group.MANUAL_DRAIN in way.groups for way in ways)

    def _may_head_drip_leg(self, tag: str, level_run: float) -> bool:
        component = self._components[tag]
        hosts = neighbours(self._components, self._graph.predecessors, tag)
        if component.is_point or any(host.is_supply() for host in hosts):
            return False
        # A pipe as wide as the line that it continues is that line's last few metres.
        return (
            not level_run
            or component.is_vertical
            or _is_pocket(component)
            or any(component.nominal_size < host.nominal_size for host in hosts)
        )


def _fits_drip_leg(component: Component) -> bool:
    if len(component.sources) != 1 or not component.is_inline():
        return False
    limit = _DRIP_LEG_RISER_DN if component.is_vertical else _POCKET_LEG_DN
    fits = component.nominal_size <= limit or _is_pocket(component)
    return fits and component.groups.isdisjoint((Group.SEPARATOR, Group.REGULATOR))


def _is_wide(component: Component) -> bool:
    return component.nominal_size > _DRIP_LEG_DN and not component.is_vertical


def _is_pocket(component: Component) -> bool:
    """Tell whether a component is a short pipe that points down. Water falls through it whatever its size."""
    return component.laid_length <= _POCKET_DEPTH and component.gradient <= -_STEEP_FALL


def _level_run(component: Component) -> float:
    return 0.0 if component.is_vertical or component.gradient <= -_STEEP_FALL else component.laid_length

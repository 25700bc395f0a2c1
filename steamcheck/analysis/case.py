"""A converged load case, with the answers about the whole network that components and analyses ask for."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from typing import TypeVar

import networkx as nx

from steamcheck.analysis.drain_legs import condensate_sources, least_drain_pressures
from steamcheck.analysis.headers import last_header
from steamcheck.analysis.protection.highest_pressure import HighestSteam, highest_steam
from steamcheck.analysis.water_heads import supply_pressure
from steamcheck.components import Component
from steamcheck.components.base.context import AnyElement, SteamUse
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import Element, PipeworkElement, Steam
from steamcheck.elements.stream import WaterStream
from steamcheck.graphs import flood
from steamcheck.results.collector import ResultCollector
from steamcheck.solve.coupling import ConvergedState

_Element = TypeVar("_Element", bound=AnyElement)


class AnalysedCase:
    """Implements `SolvedCase`, where each method is described. Whatever takes a walk is worked out once, on demand."""

    def __init__(self, state: ConvergedState, collector: ResultCollector) -> None:
        self.state, self.collector = state, collector
        self.layout, self.water, self.network = state.layout, state.water, state.steam.network
        self.atmosphere, self.flow_tolerance = collector.site.atmosphere, state.flow_tolerance

    def elements(self, tag: str, kind: type[_Element]) -> list[_Element]:
        own = self.state.elements[tag]
        if tag in self.network.unreached and issubclass(kind, Element):
            own = [element for element in own if not isinstance(element, PipeworkElement)]
        return [element for element in own if isinstance(element, kind)]

    def geometry(self, tag: str) -> Geometry | None:
        return self.state.geometries.get(tag)

    def component(self, tag: str) -> Component:
        return self.layout.components[tag]

    def sources_of(self, tag: str) -> list[str]:
        return self.layout.sources_of(tag)

    def mounted_on(self, tag: str) -> list[Component]:
        return self.layout.mounted_on(tag)

    def carries_steam(self, tag: str) -> bool:
        return self.layout.carries_steam(tag)

    def steam_at(self, node: int) -> Steam:
        return self.state.steam.steam[node]

    def is_unsupplied(self, node: int) -> bool:
        return bool(self.state.steam.unsupplied[node])

    def is_modulated(self, node: int) -> bool:
        return node in self._modulated

    def supplies_to(self, node: int) -> int:
        return self._supplies.get(node, 0)

    def last_header(self, tag: str) -> str:
        return last_header(self.layout, tag)

    def pump_trap_upstream(self, node: int) -> Component | None:
        while len(arriving := self.layout.arriving[node]) == 1:
            component, node = self.component(arriving[0].tag), arriving[0].inlet
            if not component.is_inline() or self.water.is_leg(node) or len(self.layout.leaving[node]) > 2:
                return component if Group.TRAP in component.groups and component.lifts_water else None
        return None

    def water_supply_pressure(self, node: int) -> float | None:
        return supply_pressure(self, node)

    def feeds_a_load(self, node: int) -> bool:
        return node in self._leading_to_loads

    def is_load_known(self, node: int) -> bool:
        return node not in self._unknown_loads

    def carries_a_load(self, tag: str) -> bool | None:
        inlet, outlet = self.layout.inlet(tag), self.layout.outlet(tag)
        if self.carries_steam(tag) and not self.is_load_known(outlet):
            return None
        flow = float(self.collector.figures[tag].values.get("flow_kg_h", 0.0)) / 3600
        if abs(flow) <= self.flow_tolerance:
            return False
        if self.carries_steam(tag):
            return (outlet if flow > 0 else inlet) in self._leading_to_loads
        return self.layout.service[tag] in (Service.PUMPED, Service.VENT) or inlet in self._draining_loads

    def condensing_in_own_lines(self, source: Element) -> float:
        return self.state.steam.condensing_in(self.network.fed_by_flash_alone[source])

    def leg_origin(self, node: int) -> SteamDemand | None:
        return self.state.leg_origins.get(node)

    def least_drain_pressure(self, node: int) -> float | None:
        return self._least_drain_pressures.get(node)

    def condensate_sources(self, tag: str) -> list[tuple[str, WaterStream]]:
        return self._condensate_sources.get(tag, [])

    def highest_steam(self, tag: str) -> Steam | None:
        return self.highest.get(self.layout.inlet(tag))

    @cached_property
    def steam_use(self) -> SteamUse:
        demands = self.state.steam.demands
        raised = sum(source.raised for source in self.network.sources)
        raised -= sum(each.condensed for each in self.network.pipework if each.condensed < 0)  # spray
        vented = sum(vent.flow for vent in self.network.vents)
        drives = (element.motive for element in self.water.network.elements)
        motive = sum(each.vented for each in drives if each and not each.is_from_outside)
        return SteamUse(
            raised, sum(each.own for each in demands) + motive + vented, sum(each.leaked for each in demands)
        )

    @property
    def highest(self) -> dict[int, Steam]:
        """By node, the steam with any valve opened or failed."""
        return self._highest.steam

    @property
    def unlimited(self) -> dict[int, str]:
        """The nodes whose pressure can rise beyond `highest`, each with the data that would tell how far."""
        return self._highest.needs

    @cached_property
    def _highest(self) -> HighestSteam:
        return highest_steam(self.state, self)

    @cached_property
    def _least_drain_pressures(self) -> dict[int, float]:
        return least_drain_pressures(self.water)

    @cached_property
    def _condensate_sources(self) -> dict[str, list[tuple[str, WaterStream]]]:
        return condensate_sources(self.state)

    @cached_property
    def _supplies(self) -> dict[int, int]:
        supplies: list[Element] = [*self.network.sources]
        zones: nx.Graph[int] = nx.Graph()
        for element in self.network.pipework:
            if self.component(element.tag).barrier.sets_pressure:
                supplies.append(element)
            else:
                zones.add_edge(element.inlet, element.outlet)
        fed = Counter(supply.outlet for supply in supplies)
        zones.add_nodes_from(fed)
        counts: dict[int, int] = {}
        for zone in nx.connected_components(zones):
            counts |= dict.fromkeys(zone, sum(fed[node] for node in zone))
        return counts

    @cached_property
    def _modulated(self) -> set[int]:
        layout = self.layout

        def is_plain(link: Link) -> bool:
            return layout.carries_steam(link.tag) and not layout.owner(link).barrier.sets_pressure

        valves = filter(layout.carries_steam, layout.types.in_group(Group.MODULATING))
        return set(flood(map(layout.outlet, valves), layout.steps(is_plain)))

    @cached_property
    def _loads(self) -> list[Link]:
        """The links at which steam is put to use: by a consumer, a vessel or a tracer."""
        tracers = (each.link for each in self.network.pipework if each.geometry.is_heater)
        vents = (vent.link for vent in self.network.vents if vent.flow > self.flow_tolerance)
        return [*(each.link for each in self.state.steam.demands if each.live and each.own), *tracers, *vents]

    @cached_property
    def _leading_to_loads(self) -> set[int]:
        return self.network.leading_to(link.inlet for link in self._loads)

    @cached_property
    def _draining_loads(self) -> set[int]:
        """The nodes of the water side that the condensate of a load, or the water of a vessel, can reach."""
        layout = self.layout
        vessels = map(layout.outlet, layout.types.in_group(Group.VESSEL))
        wet = layout.steps(lambda link: link.outlet not in self.network.live)
        return set(flood([*(layout.outlet(link.tag) for link in self._loads), *vessels], wet))

    @cached_property
    def _unknown_loads(self) -> set[int]:
        """The nodes that feed nothing but demands whose load is not stated, and which so draw nothing."""
        demands, leading_to = self.state.steam.demands, self.network.leading_to
        unknown = [each.link.inlet for each in demands if not (each.own or each.is_load_known)]
        return leading_to(unknown) - self._leading_to_loads if unknown else set()

"""Finds which way the water runs in each steam pipe: downhill where there is a slope, else with the steam."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import networkx as nx

from steamcheck.elements.steam import PipeworkElement
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.solve.steam.sweep import SteamSolver

_STEEP = 0.1


@dataclass(eq=False, slots=True)
class DrainEdge:
    """The way that water runs along an element of the steam side, or along a part of one."""

    element: PipeworkElement
    source: int
    target: int
    length: float
    warmup: float  # kg/s, of the whole element
    steam: float  # how much goes the same way
    against_steam: bool = False
    downhill: bool = False
    climbs: bool = False  # the steam goes up it, or up what follows it
    share: float = 1.0  # of its element

    @property
    def water(self) -> WaterStream:
        """The condensate that forms in it, by the latest sweep."""
        result = self.element.result
        if result.condensed < 0:  # spray has evaporated in it
            return NO_WATER
        return WaterStream(result.condensed, result.water_energy, self.warmup).times(self.share)

    @property
    def level_length(self) -> float:
        """Its length on a plan. Water does not lie in a vertical pipe, so height adds nothing to a run."""
        gradient = self.element.geometry.gradient
        return self.length * math.sqrt(1 - gradient**2) if abs(gradient) > _STEEP else self.length

    @property
    def size(self) -> float:
        return self.element.geometry.nominal_size

    @property
    def rank(self) -> tuple[float, float, int]:
        """The order of the ways on from a tee: the water takes the largest pipe, then the one with most steam."""
        return -self.size, -round(self.steam, 6), self.element.link.number


def shared_nodes(elements: Iterable[PipeworkElement]) -> dict[int, int]:
    """Return, for each end of a point, the one node that stands for that place. No water runs along a point."""
    points = nx.Graph([(each.inlet, each.outlet) for each in elements if each.geometry.is_point])
    return {node: place[0] for place in map(sorted, nx.connected_components(points)) for node in place}


def drain_edges(
    solver: SteamSolver, shared: dict[int, int], warmup_time: float, flow_tolerance: float
) -> Iterator[DrainEdge]:
    """Yield the edges. Where two streams of steam meet inside a level pipe, that is a node numbered below zero."""
    network = solver.network
    for element in network.pipework:
        if element.geometry.is_point:
            continue
        inlet, outlet = shared.get(element.inlet, element.inlet), shared.get(element.outlet, element.outlet)
        length = element.length
        warmup = element.share * element.geometry.warmup_load(element.metal_pressure(solver.steam), warmup_time)
        by_inlet, by_outlet = element.flow > flow_tolerance, element.outflow < -flow_tolerance
        is_forward = element.one_way or by_inlet
        if not (is_forward or by_outlet):  # away from the supply, and where both ends are as far from it, as written
            is_forward = network.supply_distance[element.inlet] <= network.supply_distance[element.outlet]
        # A tracer is narrow enough for the steam to drive its water uphill.
        climb = 0.0 if element.geometry.is_heater else element.climb
        flow = element.throughput

        if element.shut:
            yield DrainEdge(element, ~element.link.number, inlet, length, warmup, 0.0, against_steam=True)
        elif climb:
            ends = (outlet, inlet) if climb > 0 else (inlet, outlet)
            against = is_forward == (climb > 0) and not (by_inlet and by_outlet)
            yield DrainEdge(element, *ends, length, warmup, flow, against, downhill=True, climbs=against)
        elif by_inlet and by_outlet and length:
            meeting, near = ~element.link.number, element.result.reached
            yield DrainEdge(element, inlet, meeting, length * near, warmup, element.flow, share=near)
            yield DrainEdge(element, outlet, meeting, length * (1 - near), warmup, -element.outflow, share=1 - near)
        else:
            yield DrainEdge(element, *((inlet, outlet) if is_forward else (outlet, inlet)), length, warmup, flow)

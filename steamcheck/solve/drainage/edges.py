"""Which way the water runs in each stretch of steam pipe: downhill where there is a slope, else with the steam."""

from collections.abc import Iterator
from dataclasses import dataclass

from steamcheck.components import Tracer
from steamcheck.elements.steam import PipeElement, PipeworkElement
from steamcheck.elements.stream import WaterStream
from steamcheck.plant.services import nominal_size
from steamcheck.solve.steam.demands import metal_warmup
from steamcheck.solve.steam.network import SteamNetwork


@dataclass(eq=False, slots=True)
class DrainEdge:
    element: PipeworkElement
    source: int
    target: int
    length: float
    warmup: float
    steam: float  # how much goes the same way
    against_steam: bool = False
    downhill: bool = False
    climbs: bool = False  # the steam goes up it, or up what follows it
    share: float = 1.0  # of its passage

    @property
    def water(self) -> WaterStream:
        """What forms in it, by the latest sweep."""
        result = self.element.result
        return WaterStream(result.condensed, result.water_energy, self.warmup).times(self.share)

    @property
    def size(self) -> float:
        return nominal_size(self.element.geometry.component)

    @property
    def rank(self) -> tuple[float, float, int]:
        """Of the ways on from a tee, the water takes the first by this."""
        return -self.size, -round(self.steam, 6), self.element.link.number


def drain_edges(network: SteamNetwork, warmup_time: float, flow_tolerance: float) -> Iterator[DrainEdge]:
    """Where two streams of steam meet inside a level pipe, the meeting point is a junction numbered below zero."""
    steam, order = network.state.steam, network.supply_order()
    for element in network.pipework:
        inlet, outlet, result = element.inlet, element.outlet, element.result
        warmup = element.share * metal_warmup(element.geometry, element.metal_pressure(steam), warmup_time)
        length = element.length
        by_inlet, by_outlet = element.flow > flow_tolerance, element.outflow < -flow_tolerance
        is_forward = element.one_way or (by_inlet if by_inlet or by_outlet else order[inlet] <= order[outlet])
        # A tracer is narrow enough for the steam to drive its water uphill.
        climb = (
            element.climb
            if isinstance(element, PipeElement) and not isinstance(element.geometry.component, Tracer)
            else 0.0
        )
        flow = element.throughput

        if element.shut:
            yield DrainEdge(element, ~element.link.number, inlet, length, warmup, 0.0, against_steam=True)
        elif climb:
            ends = (outlet, inlet) if climb > 0 else (inlet, outlet)
            against = is_forward == (climb > 0) and not (by_inlet and by_outlet)
            yield DrainEdge(element, *ends, length, warmup, flow, against, downhill=True, climbs=against)
        elif by_inlet and by_outlet and length:
            meeting, near = ~element.link.number, result.reached
            yield DrainEdge(element, inlet, meeting, length * near, warmup, element.flow, share=near)
            yield DrainEdge(element, outlet, meeting, length * (1 - near), warmup, -element.outflow, share=1 - near)
        else:
            yield DrainEdge(element, *((inlet, outlet) if is_forward else (outlet, inlet)), length, warmup, flow)

"""Which way the water runs in each stretch of steam pipe: downhill where there is a slope, else with the steam."""

from collections.abc import Iterator
from dataclasses import dataclass

from steamcheck.components import Tracer
from steamcheck.elements.steam import Duct, Pipework
from steamcheck.elements.stream import Parcel
from steamcheck.plant.services import nominal_size
from steamcheck.solve.steam.demands import metal_warmup
from steamcheck.solve.steam.network import SteamNetwork


@dataclass(eq=False, slots=True)
class Runnel:
    passage: Pipework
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
    def water(self) -> Parcel:
        """What forms in it, by the latest sweep."""
        transit = self.passage.transit
        return Parcel(transit.condensed, transit.water_energy, self.warmup).times(self.share)

    @property
    def size(self) -> float:
        return nominal_size(self.passage.part.component)

    @property
    def rank(self) -> tuple[float, float, int]:
        """Of the ways on from a tee, the water takes the first by this."""
        return -self.size, -round(self.steam, 6), self.passage.link.number


def lay_runnels(network: SteamNetwork, warmup_time: float, noise: float) -> Iterator[Runnel]:
    """Where two streams of steam meet inside a level pipe, the meeting point is a junction numbered below zero."""
    steam, order = network.state.steam, network.supply_order()
    for passage in network.pipework:
        inlet, outlet, transit = passage.inlet, passage.outlet, passage.transit
        warmup = passage.share * metal_warmup(passage.part, passage.metal_pressure(steam), warmup_time)
        length = passage.length
        by_inlet, by_outlet = passage.flow > noise, passage.outflow < -noise
        is_forward = passage.one_way or (by_inlet if by_inlet or by_outlet else order[inlet] <= order[outlet])
        # A tracer is narrow enough for the steam to drive its water uphill.
        climb = passage.climb if isinstance(passage, Duct) and not isinstance(passage.part.component, Tracer) else 0.0
        flow = passage.throughput

        if passage.shut:
            yield Runnel(passage, ~passage.link.number, inlet, length, warmup, 0.0, against_steam=True)
        elif climb:
            ends = (outlet, inlet) if climb > 0 else (inlet, outlet)
            against = is_forward == (climb > 0) and not (by_inlet and by_outlet)
            yield Runnel(passage, *ends, length, warmup, flow, against, downhill=True, climbs=against)
        elif by_inlet and by_outlet and length:
            meeting, near = ~passage.link.number, transit.reached
            yield Runnel(passage, inlet, meeting, length * near, warmup, passage.flow, share=near)
            yield Runnel(passage, outlet, meeting, length * (1 - near), warmup, -passage.outflow, share=1 - near)
        else:
            yield Runnel(passage, *((inlet, outlet) if is_forward else (outlet, inlet)), length, warmup, flow)

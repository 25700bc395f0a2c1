"""Finds the pipe that each valve or flange sits in, so that it can be lagged like that pipe."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from steamcheck.elements.surface import Surface
from steamcheck.plant.topology import Layout, Link


def find_hosts(layout: Layout, pipes: Mapping[str, Surface], sizes: Mapping[str, int | None]) -> dict[str, Surface]:
    """For the fittings whose DN `sizes` gives, through other fittings if need be.

    Each junction offers its largest pipe. Of the offers at its two ends, a fitting takes the one of its own size.
    """
    hosts: dict[str, Surface] = {}
    offered = _offers((layout.bodies(tag), surface) for tag, surface in pipes.items())
    while offered and len(hosts) < len(sizes):
        choices: dict[str, list[Surface]] = defaultdict(list)
        for node, surface in offered.items():
            for link in (*layout.leaving[node], *layout.arriving[node]):
                if link.tag in sizes and link.tag not in hosts:
                    choices[link.tag].append(surface)
        for tag, surfaces in choices.items():
            hosts[tag] = min([each for each in surfaces if each.dn == sizes[tag]] or surfaces, key=_rank)
        offered = _offers((layout.links_of[tag], hosts[tag]) for tag in choices)
    return hosts


def _offers(surfaces: Iterable[tuple[list[Link], Surface]]) -> dict[int, Surface]:
    offers: dict[int, Surface] = {}
    for links, surface in surfaces:
        for node in (end for link in links for end in (link.inlet, link.outlet)):
            if offers.setdefault(node, surface) is not surface:
                offers[node] = min(offers[node], surface, key=_rank)
    return offers


def _rank(surface: Surface) -> tuple[float, ...]:
    """The largest first; of two such, the one that loses more. So no tag decides."""
    shelter = surface.insulation, -(surface.conductivity or 0.0), surface.ambient, -surface.wind, -surface.emissivity
    return -surface.dn, surface.stated is not None, *shelter

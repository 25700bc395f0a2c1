"""Asks each component for its geometry and its elements."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from steamcheck.components import Component
from steamcheck.components.base.context import AnyElement, ElementContext, GeometryContext
from steamcheck.components.base.ports import Service
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.surface import Surface, Surfaces
from steamcheck.plant.topology import Layout
from steamcheck.results.collector import ResultCollector


class GeometryBuilder:
    """Builds the geometry of all pipework but vent lines: pipes first, since a fitting is lagged like its pipe."""

    def __init__(self, layout: Layout, collector: ResultCollector) -> None:
        self._layout, self._collector = layout, collector
        self._surfaces = Surfaces(collector)

    def build(self) -> dict[str, Geometry]:
        layout = self._layout
        solved = [each for each in layout.in_order if layout.service[each.tag] is not Service.VENT]
        others = [each for each in solved if not each.laid_length]
        pipes = self._geometries((each for each in solved if each.laid_length), {})
        surfaces = {tag: each.surface for tag, each in pipes.items() if each.surface and not each.is_heater}
        hosts = self._hosts(surfaces, {each.tag for each in others if each.is_inline()})
        return pipes | self._geometries(others, hosts)

    def _geometries(self, components: Iterable[Component], hosts: Mapping[str, Surface]) -> dict[str, Geometry]:
        layout, geometries = self._layout, {}
        for component in components:
            tag = component.tag
            place = layout.service[tag], layout.carries_steam(tag), hosts.get(tag)
            if geometry := component.geometry(GeometryContext(self._collector, self._surfaces, *place)):
                geometries[tag] = geometry
        return geometries

    def _hosts(self, pipes: Mapping[str, Surface], fittings: set[str]) -> dict[str, Surface]:
        """Find the pipe that each fitting sits in, through other fittings if need be.

        Each node offers its largest pipe. Of the offers at its two ends, a fitting takes the one of its own size.
        """
        layout = self._layout
        hosts: dict[str, Surface] = {}
        offered = _offers((layout.bodies(tag), surface) for tag, surface in pipes.items()) if fittings else {}
        while offered and len(hosts) < len(fittings):
            choices: dict[str, list[Surface]] = defaultdict(list)
            for node, surface in offered.items():
                for link in (*layout.leaving[node], *layout.arriving[node]):
                    if link.tag in fittings and link.tag not in hosts:
                        choices[link.tag].append(surface)
            for tag, surfaces in choices.items():
                dn = layout.components[tag].nominal_dn
                hosts[tag] = min([each for each in surfaces if each.dn == dn] or surfaces, key=_rank)
            offered = _offers((layout.links_of[tag], hosts[tag]) for tag in choices)
        return hosts


def build_elements(
    layout: Layout, geometries: Mapping[str, Geometry], collector: ResultCollector
) -> dict[str, list[AnyElement]]:
    """Return each component's elements, in the order of the layout's links."""
    elements = {}
    top_supply = max((each.supply_pressure for each in layout.components.values()), default=0.0)
    for tag, links in layout.links_of.items():
        context = ElementContext(
            collector,
            links,
            layout.service[tag],
            layout.carries_steam(tag),
            geometries.get(tag),
            top_supply,
            layout.leads_nowhere,
        )
        elements[tag] = list(layout.owner(links[0]).elements(context))
    return elements


def _offers(surfaces: Iterable[tuple[list[Link], Surface]]) -> dict[int, Surface]:
    offers: dict[int, Surface] = {}
    for links, surface in surfaces:
        for node in (end for link in links for end in (link.inlet, link.outlet)):
            if offers.setdefault(node, surface) is not surface:
                offers[node] = min(offers[node], surface, key=_rank)
    return offers


def _rank(surface: Surface) -> tuple[float | str, ...]:
    """Put the largest first, and of two such the one that loses more, so that no tag decides."""
    shelter = surface.insulation, -(surface.conductivity or 0.0), surface.ambient, -surface.wind, -surface.emissivity
    ground = (surface.burial.depth, -surface.burial.soil) if surface.burial else (0.0, 0.0)
    return -surface.dn, surface.stated is not None, *shelter, *ground, surface.material or ""

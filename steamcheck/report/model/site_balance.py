"""A solved case reduced to its headers, and the flows into, between and out of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum
from typing import NamedTuple

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.graphs import flood
from steamcheck.plant.topology import Layout
from steamcheck.report.model.ordering import natural_order

FEED_WATER = -1  # the key of the water side, which is balanced as a header is

_SMALL_ZONE = 0.1  # of the steam raised
_MOST_ALIKE = 3  # between the same two ends, before they are summed
_NEGLIGIBLE = 1e-4  # of the steam raised


class Kind(Enum):
    """What a flow is, in the order of the drawing."""

    BOILER = "boiler"
    TURBINE = "turbine"
    REDUCING = "reducing valve"
    SURPLUS = "surplus valve"
    HEATING = "heated vessel"
    FLASH = "flash vessel"
    USERS = "user"
    SPRAY = "spray"
    RETURNED = "returned condensate"
    MAKEUP = "make-up"
    FEED = "raised as steam"
    BLOWDOWN = "blowdown"
    VENTED = "vents and overflow"
    REMAINDER = "remainder"


class Flow(NamedTuple):
    """A flow in kg/h from one header to another. An end that is `None` lies outside the headers."""

    kind: Kind
    source: int | None
    target: int | None
    flow: float
    tags: tuple[str, ...] = ()
    power: float | None = None  # kW
    fuel: float | None = None
    is_control: bool = False  # it passes a valve that follows the load of its user


class Header(NamedTuple):
    """A pressure zone, with the tag, pressure (bara) and temperature (°C) of the part that stands for it."""

    key: int
    tag: str
    pressure: float
    temperature: float | None


class SiteBalance(NamedTuple):
    """The headers from the highest pressure down, and all flows."""

    headers: list[Header]
    flows: list[Flow]

    @property
    def is_a_site(self) -> bool:
        """Whether there is more to show than one header with its users."""
        return len(self.headers) > 1 or any(each.power is not None or each.fuel is not None for each in self.flows)


def site_balance(layout: Layout, results: Mapping[str, Mapping[str, float]]) -> SiteBalance:
    """Reduce one case. `results` are its public figures by tag."""
    site = _Site(layout, results)
    headers = site.headers()
    ends = {None, FEED_WATER, *headers}
    flows = [each for each in site.steam_flows() if {each.source, each.target} <= ends and each.source != each.target]
    raised = sum(each.flow for each in flows if each.kind is Kind.BOILER)
    parents = _small_zones(headers.values(), flows, raised)
    flows = list(_summed([*_folded(flows, parents), *site.water_flows()]))
    flows += _remainders(flows, _NEGLIGIBLE * raised)
    used = {end for each in flows for end in (each.source, each.target)}
    kept = sorted((each for each in headers.values() if each.key in used), key=lambda each: (-each.pressure, each.key))
    order = list(Kind)
    return SiteBalance(kept, sorted(flows, key=lambda each: order.index(each.kind)))


class _Site:
    """Finds the pressure zones: the nodes that open steam pipework joins without passing a regulator."""

    def __init__(self, layout: Layout, results: Mapping[str, Mapping[str, float]]) -> None:
        self._layout, self._results = layout, results
        self._components = [layout.components[tag] for tag in sorted(layout.components, key=natural_order)]
        self._zones: nx.utils.UnionFind[int] = nx.utils.UnionFind()
        for component in filter(self._is_open_pipework, self._components):
            for link in layout.bodies(component.tag):
                self._zones.union(link.inlet, link.outlet)

    def headers(self) -> dict[int, Header]:
        """Return the zones that are under pressure. Each is known by its junction or pipe of greatest flow."""
        candidates: dict[int, list[tuple[tuple[bool, bool, float], Header]]] = defaultdict(list)
        for component in self._components:
            tag, figures = component.tag, self._results.get(component.tag, {})
            is_line = self._is_open_pipework(component)
            is_source = component.raises_steam() or (self._is_regulator(component) and not self._is_an_end(tag))
            if (is_line or is_source) and (pressure := figures.get("p_out_bara")):
                key = self._zones[self._layout.outlet(tag)]
                rank = is_line and component.is_point, is_line and component.laid_length > 0, abs(self._flow(tag))
                candidates[key].append((rank, Header(key, tag, pressure, figures.get("t_out_c"))))
            if (vent := self._side(tag, Role.VENT)) and (pressure := figures.get("p_out_bara")):
                takers = (each.tag for each in self._layout.leaving[vent.outlet])
                if any(
                    self._layout.carries_steam(each) or "steam_kg_h" in self._results.get(each, {}) for each in takers
                ):
                    key = self._zones[vent.outlet]
                    candidates[key].append(((False, False, 0.0), Header(key, tag, pressure, None)))
        return {key: max(ranked, key=lambda each: each[0])[1] for key, ranked in candidates.items()}

    def steam_flows(self) -> Iterator[Flow]:
        for component in self._components:
            tag, figures = component.tag, self._results.get(component.tag, {})
            inlet, outlet = self._zones[self._layout.inlet(tag)], self._zones[self._layout.outlet(tag)]
            if component.raises_steam():
                yield Flow(Kind.BOILER, None, outlet, self._flow(tag), (tag,), fuel=figures.get("fuel_kw"))
            elif component.uses_steam():
                yield Flow(Kind.USERS, inlet, None, self._flow(tag), (tag,))
            elif self._is_regulator(component):
                valve = Kind.SURPLUS if Group.SURPLUS in component.groups else Kind.REDUCING
                kind, target = (
                    Kind.TURBINE if "power_kw" in figures else valve,
                    None if self._is_an_end(tag) else outlet,
                )
                is_control = Group.MODULATING in component.groups
                yield Flow(kind, inlet, target, self._flow(tag), (tag,), figures.get("power_kw"), is_control=is_control)
            if "spray_kg_h" in figures:
                yield Flow(Kind.SPRAY, None, outlet, figures["spray_kg_h"], (tag,))
            if "steam_kg_h" in figures and (heating := self._side(tag, Role.HANDOVER)):
                yield Flow(Kind.HEATING, self._zones[heating.inlet], FEED_WATER, figures["steam_kg_h"], (tag,))
            if vent := self._side(tag, Role.VENT):
                used = figures.get("flash_kg_h", 0.0) - figures.get("vented_kg_h", 0.0)
                yield Flow(Kind.FLASH, None, self._zones[vent.outlet], used, (tag,))

    def water_flows(self) -> Iterator[Flow]:
        """Yield what enters and leaves the tanks, and the pumps and lines downstream of them."""
        tanks = [each.tag for each in self._components if each.collects_water]
        if not tanks:
            return
        boilers = [each.tag for each in self._components if each.raises_steam()]
        sprayed = [each.tag for each in self._components if self._side(each.tag, Role.INJECTION)]

        def total(tags: list[str], *names: str) -> float:
            return sum(self._results.get(tag, {}).get(name, 0.0) for tag in tags for name in names)

        entering = {Kind.RETURNED: self._returned(tanks), Kind.MAKEUP: total(tanks, "makeup_kg_h")}
        leaving = {
            Kind.FEED: total(boilers, "flow_kg_h"),
            Kind.BLOWDOWN: total(boilers, "blowdown_kg_h"),
            Kind.SPRAY: total(sprayed, "spray_kg_h"),
            Kind.VENTED: total(tanks, "vented_kg_h", "overflow_kg_h"),
        }
        yield from (Flow(kind, None, FEED_WATER, flow) for kind, flow in entering.items() if flow)
        yield from (Flow(kind, FEED_WATER, None, flow) for kind, flow in leaving.items() if flow)

    def _returned(self, tanks: list[str]) -> float:
        """Return the water that reaches the tanks, counted once however many of them it passes."""
        layout = self._layout

        def carries_water(link: Link) -> bool:
            return link.role is Role.BODY and not layout.owner(link).raises_steam()

        inside = set(flood(map(layout.inlet, tanks), layout.steps(carries_water)))
        total = 0.0
        for link in layout.links:
            if link.outlet in inside and link.inlet not in inside:
                figures = self._results.get(link.tag, {})
                if link.role is Role.BLEED:
                    total += figures.get("returned_kg_h", 0.0) + figures.get("blowdown_kg_h", 0.0)
                elif link.role is Role.BODY:
                    is_vessel = Group.VESSEL in layout.owner(link).groups
                    total += self._flow(link.tag) - (figures.get("flash_kg_h", 0.0) if is_vessel else 0.0)
        return total

    def _flow(self, tag: str) -> float:
        return self._results.get(tag, {}).get("flow_kg_h", 0.0)

    def _side(self, tag: str, role: Role) -> Link | None:
        return next((link for link in self._layout.links_of[tag] if link.role is role), None)

    def _is_regulator(self, component: Component) -> bool:
        return Group.REGULATOR in component.groups and self._layout.carries_steam(component.tag)

    def _is_open_pipework(self, component: Component) -> bool:
        is_open = not component.is_closed and Group.REGULATOR not in component.groups
        return is_open and component.is_line() and self._layout.carries_steam(component.tag)

    def _is_an_end(self, tag: str) -> bool:
        """Whether its steam leaves the headers, to a condenser or to the air."""
        is_surplus = Group.SURPLUS in self._layout.components[tag].groups
        return bool(self._side(tag, Role.BLEED)) or (is_surplus and self._layout.leads_nowhere(tag))


def _small_zones(headers: Iterable[Header], flows: list[Flow], raised: float) -> dict[int | None, int | None]:
    """Return the header that each small zone is folded into.

    Such a zone gets all its steam through valves from one other, and passes none on to a header. It takes little, or
    it serves only one vessel or user.
    """
    entering: dict[int | None, list[Flow]] = defaultdict(list)
    leaving: dict[int | None, list[Flow]] = defaultdict(list)
    for each in flows:
        entering[each.target].append(each)
        leaving[each.source].append(each)
    parents: dict[int | None, int | None] = {}
    for header in sorted(headers, key=lambda each: each.pressure):
        feeds = [each for each in entering[header.key] if each.kind is not Kind.SPRAY]
        if len({each.source for each in feeds}) != 1 or any(each.kind is not Kind.REDUCING for each in feeds):
            continue
        draws = leaving[header.key]
        if any(
            each.kind is not Kind.USERS and each.kind is not Kind.HEATING and each.target not in parents
            for each in draws
        ):
            continue
        is_its_own = len(draws) == 1 and (draws[0].kind is Kind.HEATING or all(each.is_control for each in feeds))
        if is_its_own or sum(each.flow for each in feeds) <= _SMALL_ZONE * raised:
            parents[header.key] = feeds[0].source
    for key in reversed(parents):
        parents[key] = parents.get(parents[key], parents[key])
    return parents


def _folded(flows: list[Flow], parents: Mapping[int | None, int | None]) -> Iterator[Flow]:
    for each in flows:
        source, target = (parents.get(end, end) for end in (each.source, each.target))
        if source != target:
            yield each._replace(source=source, target=target)


def _summed(flows: list[Flow]) -> Iterator[Flow]:
    """Sum whatever there is too much of to draw singly."""
    alike: dict[tuple[Kind, int | None, int | None], list[Flow]] = defaultdict(list)
    for each in flows:
        alike[each.kind, each.source, each.target].append(each)
    for (kind, source, target), group in alike.items():
        if len(group) <= _MOST_ALIKE:
            yield from group
            continue
        power, fuel = (_known_sum(each.power for each in group), _known_sum(each.fuel for each in group))
        tags = tuple(tag for each in group for tag in each.tags)
        yield Flow(kind, source, target, sum(each.flow for each in group), tags, power, fuel)


def _known_sum(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None


def _remainders(flows: list[Flow], least: float) -> list[Flow]:
    """Return what closes each header: steam that condenses or leaks, and water that the plant file does not follow."""
    gained: dict[int | None, float] = defaultdict(float)
    for each in flows:
        gained[each.target] += each.flow
        gained[each.source] -= each.flow
    return [
        Flow(Kind.REMAINDER, key, None, rest) if rest > 0 else Flow(Kind.REMAINDER, None, key, -rest)
        for key, rest in gained.items()
        if key is not None and abs(rest) > least
    ]

"""What the solver and the analyses tell a component when they call it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeVar

from steamcheck.components.base.ports import Service
from steamcheck.elements.boiler import BoilerWater
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import Element, Steam
from steamcheck.elements.stream import WaterStream
from steamcheck.elements.surface import Surface, Surfaces
from steamcheck.elements.water import WaterElement, WaterSide
from steamcheck.results.collector import ResultCollector
from steamcheck.results.workings import Working

if TYPE_CHECKING:
    from steamcheck.components.base.component import Component

AnyElement = Element | SteamDemand | WaterElement | BoilerWater
_Element = TypeVar("_Element", bound=AnyElement)


class GeometryContext(NamedTuple):
    """The surroundings in which a component works out its dimensions."""

    collector: ResultCollector
    surfaces: Surfaces
    service: Service
    carries_steam: bool
    host: Surface | None  # of the pipe that a fitting sits in


class ElementContext(NamedTuple):
    """The place in the network for which a component makes its elements."""

    collector: ResultCollector
    links: list[Link]
    service: Service
    carries_steam: bool
    geometry: Geometry | None
    top_supply: float  # the highest `supply_pressure` in the plant
    leads_nowhere: Callable[[str], bool]  # nothing follows the component with this tag, or only a stack to the open air

    @property
    def atmosphere(self) -> float:
        return self.collector.site.atmosphere

    @property
    def body(self) -> Link:
        """The link from its main inlet to its main outlet. A pipe with taps has several, of which this is the first."""
        return next(link for link in self.links if link.role is Role.BODY)

    def side(self, role: Role) -> Link | None:
        """Return the link of a side port, if anything is joined to it."""
        return next((link for link in self.links if link.role is role), None)


class SteamUse(NamedTuple):
    """The kg/s of steam in the whole plant."""

    raised: float  # by boilers, flash vessels and spray
    used: float  # by consumers, vessels, pump-traps and vents
    lost: float  # through failed traps


class FuelUse(NamedTuple):
    """The W of fuel, `None` if unknown, that raise some kg/s of steam."""

    heat: float | None
    steam: float


class Relief(NamedTuple):
    """The safety valves for which a relief flow is asked."""

    set_pressure: float
    relieving_pressure: float
    upstream: Steam | None  # the highest on the far side of the component that is asked
    mounted_on: tuple[str, ...]  # the source of steam that they sit on, if any


class ReliefScenario(NamedTuple):
    """What one failure sends to the safety valves.

    A flow of `None` is unknown, and `needs` says what would tell. A flow with `needs` is the least that it can be.
    """

    flow: float | None
    cause: str
    working: Working | None = None
    needs: str = ""
    is_additive: bool = False  # it happens together with the others of its kind, as boilers fire together
    given_flow: float = 0.0  # what comes this way whatever is drawn, and so also while something else fails
    enthalpy: float | None = None  # where that is less than the highest upstream


class SolvedCase(Protocol):
    """What a component may read of a solved load case, and where it writes its results."""

    @property
    def collector(self) -> ResultCollector: ...

    @property
    def atmosphere(self) -> float: ...

    @property
    def flow_tolerance(self) -> float:
        """A flow below this counts as none."""

    @property
    def water(self) -> WaterSide: ...

    @property
    def steam_use(self) -> SteamUse: ...

    def elements(self, tag: str, kind: type[_Element]) -> list[_Element]:
        """Return a component's elements of one class, inlet first. Pipework that no steam reaches has none."""

    def geometry(self, tag: str) -> Geometry | None:
        """Return the dimensions of pipework that is solved."""

    def component(self, tag: str) -> Component: ...

    def sources_of(self, tag: str) -> list[str]: ...

    def mounted_on(self, tag: str) -> list[Component]: ...

    def carries_steam(self, tag: str) -> bool: ...

    def steam_at(self, node: int) -> Steam: ...

    def is_unsupplied(self, node: int) -> bool:
        """Tell whether the steam for a node chokes on its way."""

    def is_modulated(self, node: int) -> bool:
        """Tell whether the nearest regulator upstream of a node follows the load."""

    def supplies_to(self, node: int) -> int:
        """Count the boilers, flash vessels and regulators that feed the pressure zone of a node."""

    def last_header(self, tag: str) -> str:
        """Return the main at which a supply's excess steam ends up, past any surplus valves; or else its own tag."""

    def pump_trap_upstream(self, node: int) -> Component | None:
        """Return the pump-trap whose whole discharge, and nothing else, comes to a node through a few fittings."""

    def water_supply_pressure(self, node: int) -> float | None:
        """Return the pressure that the pump or vessel upstream has left at a water node, if the file tells it."""

    def feeds_a_load(self, node: int) -> bool:
        """Tell whether steam may pass a node on its way to a user that draws some."""

    def is_load_known(self, node: int) -> bool:
        """Tell whether the file says enough of what a node feeds for its flow to mean anything."""

    def carries_a_load(self, tag: str) -> bool | None:
        """Tell whether more passes through pipework than lines condense, or return `None` if that is not known."""

    def condensing_in_own_lines(self, source: Element) -> float:
        """Return the kg/s that condense in the pipework which only this source supplies."""

    def leg_origin(self, node: int) -> SteamDemand | None:
        """Return the demand whose steam stands at a node of a drain leg."""

    def least_drain_pressure(self, node: int) -> float | None:
        """Return the least pressure at a node of a drain leg that gets the water out."""

    def condensate_sources(self, tag: str) -> list[tuple[str, WaterStream]]:
        """Return the components whose condensate reaches the end of a drain leg, each with its share."""

    def highest_steam(self, tag: str) -> Steam | None:
        """Return the steam at a component's inlet with any valve opened or failed."""

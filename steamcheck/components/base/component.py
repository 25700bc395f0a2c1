"""The interface between a component type and the rest of steamcheck."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field
from typing import Any, ClassVar

from steamcheck.components.base.context import (
    AnyElement,
    ElementContext,
    FuelUse,
    GeometryContext,
    Relief,
    ReliefScenario,
    SolvedCase,
)
from steamcheck.components.base.fields import Exposed, Readings, exposed, measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Barrier, Connection, Fluid, Ports
from steamcheck.components.base.presentation import Schedule, Symbol, joined, spoken
from steamcheck.data.pipes import NPS_BY_DN, inches
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import Steam
from steamcheck.measures import Display
from steamcheck.problems import Location
from steamcheck.record import record
from steamcheck.results.balance import BalanceTerm
from steamcheck.results.collector import Infeasibility, ResultCollector
from steamcheck.results.quantities import Quantity
from steamcheck.settings import RuleSetting
from steamcheck.site import Site

# The name of a field in the file, with what is wrong with it.
FieldProblems = Iterator[tuple[str, str]]


@record
class Component(ABC):
    """One item of a plant: its fields, and all that the other stages need to know of its type.

    The class variables and the abstract methods have no default, because a wrong guess at any of them would let a
    faulty plant pass. `register` refuses a type that leaves one out. Every other member has a default that is safe.
    """

    type: ClassVar[str]
    ports: ClassVar[Ports]
    barrier: ClassVar[Barrier]
    groups: ClassVar[frozenset[Group]]
    quantities: ClassVar[tuple[Quantity, ...]]  # every result that it can have
    symbols: ClassVar[tuple[Symbol, ...]]
    listed_in: ClassVar[Schedule]
    compared: ClassVar[tuple[str, ...]] = ()  # the results that the report compares between load cases
    is_point: ClassVar[bool] = False  # it only names a place, so what is joined to it is joined to its neighbours

    tag: str
    sources: tuple[str, ...] = exposed(())  # `from`
    at: float | None = measured("m")
    port: str | None = None  # the side outlet of its source that it comes from
    note: str = ""
    rules: tuple[RuleSetting, ...] = exposed(())
    measured: Readings | None = exposed(None, build=Readings, has_readings=Exposed("has_readings"))
    where: Location = field(default=Location(""), compare=False, repr=False, metadata={"exposed": {}})
    # Where each given field's value stands, by its name in the file; in `defaults` or a case if it came from there.
    places: Mapping[str, Location] = field(default_factory=dict, compare=False, repr=False, metadata={"exposed": {}})

    def attribute(self, path: str) -> Any:
        """Return the field or property at a dotted path, or `None` if it or a step on the way is not there."""
        if "." not in path:
            return getattr(self, path, None)
        value: Any = self
        for name in path.split("."):
            value = getattr(value, name, None)
        return value

    @property
    def has_readings(self) -> bool:
        return self.measured is not None

    # Loading

    def validate(self, site: Site) -> FieldProblems:
        """Yield the fields that contradict each other.

        A value that has been refused already is `None`, or `UNKNOWN` if it is required; `places` still has its name.
        """
        yield from ()

    def notices(self, *, is_fed: bool) -> Iterator[str]:
        """Yield what is allowed, but may be an oversight."""
        yield from ()

    def problem_if_unconnected(self, *, is_whole_plant: bool) -> str | None:
        """Say what is wrong if nothing is joined to it, where its type allows it to go without `from`."""
        return None

    # Topology

    def side_connections(self) -> Iterator[tuple[str, Connection]]:
        """Yield the connections that fields other than `from` make, each with the name of that field."""
        yield from ()

    def always_uses(self, port: str) -> bool:
        """Tell whether a side port needs its link even if nothing is joined to it."""
        return False

    def problem_if_followed(self) -> str | None:
        """Say why nothing can come from its main outlet, if that is so."""
        return None

    @property
    def follows_demand(self) -> bool:
        """Whether it has no flow of its own, and passes the water that boilers and sprays downstream draw."""
        return False

    def offers(self, port: str) -> bool:
        """Tell whether another component may name this side outlet as its `port`."""
        side = self.ports.side(port)
        return side is not None and not side.is_inlet

    @property
    def is_closed(self) -> bool:
        return False

    @property
    def laid_length(self) -> float:
        return 0.0

    @property
    def gradient(self) -> float:
        """The height gained per length, in the written direction."""
        return 0.0

    @property
    def is_vertical(self) -> bool:
        return False

    @property
    def nominal_dn(self) -> int | None:
        return None

    @property
    def nominal_size(self) -> float:
        """Its DN, or its bore in mm where it has none; zero if neither is known."""
        return self.nominal_dn or 0

    @property
    def supply_pressure(self) -> float:
        """The pressure at which it is set to raise steam; zero if it raises none."""
        return 0.0

    @property
    def lifts_water(self) -> bool:
        """Whether it moves water against a pressure above that at its inlet."""
        return Group.PUMP in self.groups

    @property
    def collects_water(self) -> bool:
        """Whether water leaves it with its flash steam gone, so that what lifts it from there makes a pumped line."""
        return False

    # What its ports imply

    @classmethod
    def is_inline(cls) -> bool:
        """Tell whether it passes on the fluid that it is given."""
        return cls.ports.outlet is Fluid.ANY

    @classmethod
    def is_line(cls) -> bool:
        """Tell whether it is a piece of a line: inline, or a conduit."""
        return cls.ports.outlet is Fluid.ANY or Group.CONDUIT in cls.groups

    @classmethod
    def raises_steam(cls) -> bool:
        """Tell whether it turns water into steam, as a boiler does."""
        return cls.ports.inlet is Fluid.WATER and cls.ports.outlet is Fluid.STEAM

    @classmethod
    def uses_steam(cls) -> bool:
        """Tell whether the steam side ends at its inlet, as at a consumer."""
        return cls.ports.inlet is Fluid.STEAM and cls.ports.outlet is Fluid.WATER and Group.CONDUIT not in cls.groups

    @classmethod
    def condenses_along(cls) -> bool:
        """Tell whether it is a conduit that takes steam and gives water, as a tracer does."""
        return cls.ports.outlet is Fluid.WATER and Group.CONDUIT in cls.groups

    @classmethod
    def is_supply(cls) -> bool:
        """Tell whether it has a pressure of its own, as boilers and vessels have, so that a plant can start at it."""
        return cls.ports.inlet is Fluid.WATER and cls.barrier.sets_pressure

    @classmethod
    def isolates(cls) -> bool:
        """Tell whether it is a stop valve: either wide open or shut."""
        return cls.ports.outlet is Fluid.ANY and cls.barrier.can_shut and not cls.barrier.sets_pressure

    # Solving

    def geometry(self, context: GeometryContext) -> Geometry | None:
        """Return the dimensions of its pipework, and list the defaults that they take."""
        return None

    @abstractmethod
    def elements(self, context: ElementContext) -> Iterable[AnyElement]:
        """Return its parts of the steam and water networks. A link that gets no element passes nothing."""

    @abstractmethod
    def results(self, case: SolvedCase) -> None:
        """Record its own results. Those of pipe and valve elements, and its highest pressure, are recorded for it."""

    @abstractmethod
    def balance_terms(self, case: SolvedCase) -> Iterable[BalanceTerm]:
        """Return the mass and energy that cross the plant's boundary at it. If one is left out, the run fails."""

    def fuel_use(self, case: SolvedCase) -> FuelUse | None:
        """Return the fuel that it burns for the steam that it raises, if it burns any."""
        return None

    def is_modulated(self, case: SolvedCase) -> bool:
        """Tell whether the steam pressure in it falls with its load."""
        return False

    def load_share_at(self, case: SolvedCase, pressure: float) -> float | None:
        """Return the share of its load at which its steam has been throttled to this pressure, if that is known."""
        return None

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        """Say why it cannot do what the plant asks of it, if it cannot."""
        return None

    # Protection

    @abstractmethod
    def pressure_source(self, case: SolvedCase) -> Steam | None:
        """Return the highest steam that it can make by itself, or `None` if it only passes pressure on."""

    @abstractmethod
    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return what it delivers when it fails. It is asked if its barrier sets a pressure, or if it is closed."""

    @property
    def lacks_pressure_limit(self) -> bool:
        """Whether it can raise the pressure beyond its `pressure_source`, until something relieves it."""
        return False

    def added_in_relief(self, case: SolvedCase, steam: Steam, flow: float) -> float:
        """Return the kg/s that it adds to this flow of steam on its way to a safety valve."""
        return 0.0

    def relief_setting(self, atmosphere: float) -> float | None:
        """Return the pressure above which it lets steam out of the plant, if it does."""
        return None

    def relief_capacity(self, case: SolvedCase, steam: Steam, back_pressure: float) -> float | None:
        """Record and return the kg/s of this steam that it relieves, if that is known. Safety valves are asked."""
        return None

    def breaking_vacuum(self, collector: ResultCollector) -> float | None:
        """Return how far below the atmosphere it lets air in, if it does."""
        return None

    @property
    def pressure_rating(self) -> str | None:
        return None

    # Reporting

    @property
    def symbol(self) -> Symbol:
        return self.symbols[0]

    @property
    def name(self) -> str:
        """What a reader would call it."""
        return spoken(self.type)

    @property
    def description(self) -> str:
        """What it is, for a schedule that holds several types."""
        return self.name

    @property
    def is_leaking(self) -> bool:
        """Whether it is known to lose live steam, even where the amount is not."""
        return False

    @property
    def loss_cause(self) -> str:
        """Why it loses the steam that its `steam_loss_kg_h` gives."""
        return f"bare {spoken(self.type)}"

    def size_label(self, display: Display) -> str:
        """Return its size as the reader would order it, or nothing if the file gives none."""
        if not (dn := self.nominal_dn):
            return ""
        return f"DN{dn}" if display.system == "si" or dn not in NPS_BY_DN else f'{inches(dn)}"'

    def nameplate(self, display: Display) -> Iterator[str]:
        """Yield the few short lines that stand under its tag in a drawing. Empty ones are left out."""
        yield joined(self.size_label(display), "closed" if self.is_closed else "")


@record
class Sized(Component):
    """A component with a nominal size and a pressure rating."""

    dn: int | None = None
    rating: str | None = None  # spelt "PN16" or "Class 150"
    material: str | None = None

    @property
    def nominal_dn(self) -> int | None:
        return self.dn

    @property
    def pressure_rating(self) -> str | None:
        return self.rating

"""How a component is joined to others, and which way pressure can pass through it."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from steamcheck.elements.link import Role


class Service(StrEnum):
    """What a line carries. It follows from the ports that the line is joined to."""

    STEAM = "steam"
    DRAIN = "drain"  # water on its way to a trap or pump, under the pressure upstream of it
    RETURN = "return"  # water that may flash, against the pressure downstream of it
    PUMPED = "pumped"
    VENT = "vent"  # from a safety valve or air vent, or from a flash vessel's vent to the open air


class Fluid(Enum):
    """What a port takes or gives."""

    STEAM = auto()
    WATER = auto()
    ANY = auto()  # it takes what it is given; as an outlet, it passes that on
    EXHAUST = auto()  # nothing in normal running


class Barrier(NamedTuple):
    """How pressure gets through a component. Overpressure and relief are worked out from this alone."""

    passes_forward: bool  # opened or failed, it lets the pressure at its inlet through to its outlet
    passes_back: bool
    can_shut: bool  # so a safety valve on one side does not protect the other
    sets_pressure: bool  # it sets the pressure at its outlet, so a safety valve there must pass its `relief_flow`


OPEN = Barrier(passes_forward=True, passes_back=True, can_shut=False, sets_pressure=False)
NON_RETURN = OPEN._replace(passes_back=False)


class SidePort(NamedTuple):
    """A further connection, with a link of its own. For steam, that joins it to the node at the main inlet."""

    name: str
    role: Role
    barrier: Barrier
    offered_by: str = ""  # completes "only ...", for someone who names it where it does not exist

    @property
    def is_inlet(self) -> bool:
        return self.role in (Role.HANDOVER, Role.INJECTION)

    @property
    def fluid(self) -> Fluid:
        return Fluid.STEAM if self.role in (Role.HANDOVER, Role.VENT) else Fluid.WATER


class Ports(NamedTuple):
    """The connections of a type: what its main inlet takes, what its main outlet gives, and any side ports.

    Steam that `from` leads to a main inlet for water enters by the side port whose role is `HANDOVER`. Without such a
    port it is refused.
    """

    inlet: Fluid
    outlet: Fluid
    sides: tuple[SidePort, ...] = ()

    def side(self, name: str | None) -> SidePort | None:
        return next((port for port in self.sides if port.name == name), None) if name else None


# Where a steam line gives its water to a trap or a drip leg.
STEAM_DRAIN = SidePort("steam", Role.HANDOVER, NON_RETURN)


class Connection(NamedTuple):
    """Joins a port of one component to a port of another. A port that is not named is the main one."""

    source: str
    target: str
    source_port: str | None = None
    target_port: str | None = None

"""The edges of the plant's network."""

from enum import Enum, auto
from typing import NamedTuple

# One more node, upstream of every source of steam. As an index it is the last item of a list by node.
SUPPLY_NODE = -1


class Role(Enum):
    """What a link is to its component: its body, or the way in or out by a side port."""

    BODY = auto()  # from the main inlet to the main outlet, or one stretch of that
    HANDOVER = auto()  # a steam line gives its water, and perhaps steam, to a trap, drip leg or vessel
    VENT = auto()  # steam leaves by a side port, as flash steam leaves a vessel
    INJECTION = auto()  # water enters by a side port, as spray does
    BLEED = auto()  # water leaves by a side port, as blowdown does


class Link(NamedTuple):
    """A way through one component from node to node, in the direction in which it is written."""

    number: int  # its index in `Layout.links`
    tag: str
    inlet: int
    outlet: int
    role: Role = Role.BODY
    start: float = 0.0  # metres along a pipe
    end: float = 0.0

    @property
    def length(self) -> float:
        return self.end - self.start

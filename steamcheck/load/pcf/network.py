"""The centre lines of the parts, as straight segments between numbered joints."""

from __future__ import annotations

from dataclasses import dataclass, field

import networkx as nx

from steamcheck.load.pcf.catalogue import Device, closes
from steamcheck.load.pcf.parts import Drawing, Part, Point, Terminal
from steamcheck.problems import Problem

STEEP = 0.2  # height over length, from which a pipe changes level and is not laid to a fall
_SHUT_ENDS = ("END-POSITION-CLOSED", "END-POSITION-DRAIN", "END-POSITION-VENT")


@dataclass(eq=False, slots=True)
class Segment:
    """A straight piece of a part, or the whole of a part that becomes a component."""

    part: Part
    start: int
    end: int
    length: float
    rise: float
    sizes: tuple[int, int]  # the DN at its start and at its end
    flow: int = 0  # 1 if the file says that it flows from start to end, -1 if the other way
    fitting: str = ""
    device: Device | None = None
    bypasses: str = ""  # the type of what it is a bypass valve for
    stretch: float = 1.0  # its laid length over its straight one; an elbow's arc cuts its corner

    @property
    def dn(self) -> int:
        return min(self.sizes) or max(self.sizes)

    @property
    def gradient(self) -> float:
        return self.rise / self.length

    def is_a(self, *types: str) -> bool:
        return self.device is not None and self.device.type in types

    def turn_round(self) -> None:
        self.start, self.end, self.rise, self.flow = self.end, self.start, -self.rise, -self.flow
        self.sizes = self.sizes[1], self.sizes[0]


@dataclass
class Network:
    """The joined parts. Each edge of `graph` has its `segment`, and `notices` collects what the user should know."""

    drawing: Drawing
    points: list[Point]  # by joint
    graph: nx.Graph[int] = field(default_factory=nx.Graph)
    terminals: dict[int, Terminal] = field(default_factory=dict)
    shut: set[int] = field(default_factory=set)  # joints with a cap or the like that has no length
    notices: list[Problem] = field(default_factory=list)

    @property
    def segments(self) -> list[Segment]:
        return [edge["segment"] for _, _, edge in self.graph.edges(data=True)]

    def segments_at(self, joint: int) -> list[Segment]:
        return [edge["segment"] for edge in self.graph[joint].values()]

    def is_open(self, joint: int) -> bool:
        """Tells whether the pipework ends at a joint with nothing to shut it."""
        if len(self.graph[joint]) != 1 or joint in self.shut or closes(self.segments_at(joint)[0].part):
            return False
        return joint not in self.terminals or self.terminals[joint].keyword not in _SHUT_ENDS

    def name_at(self, joint: int) -> str:
        """Returns the equipment or pipeline that the file names at a joint, or ""."""
        return self.terminals[joint].name if joint in self.terminals else ""

    def equipment_at(self, joint: int) -> str:
        """Returns the equipment that is connected at a joint, without the name of its nozzle, or ""."""
        terminal = self.terminals.get(joint)
        if not terminal or terminal.keyword != "END-CONNECTION-EQUIPMENT":
            return ""
        return terminal.name.strip("/").partition("/")[0]

    def place(self, joint: int) -> str:
        return self.drawing.written(self.points[joint])

    def notice(self, part: Part, message: str) -> None:
        self.notices.append(Problem(part.where, message))

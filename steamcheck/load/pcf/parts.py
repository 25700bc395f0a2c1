"""What a PCF file holds. Lengths are in metres, with z up."""

from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.problems import Location

Point = tuple[float, float, float]


class End(NamedTuple):
    """A point at which a part can be joined. `dn` is 0 if its bore is no known size."""

    point: Point
    dn: int


@dataclass(eq=False, slots=True)
class Part:
    """A pipe, fitting or valve. `attributes` holds the text of those keywords that the import uses."""

    keyword: str
    where: Location
    line: str
    ends: list[End] = field(default_factory=list)
    branches: list[End] = field(default_factory=list)
    centre: Point | None = None
    flow: int = 0  # 1 from the first end to the second, -1 the other way, 0 if not stated
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def skey(self) -> str:
        """The symbol key, whose first two letters tell the kind of part."""
        return self.attributes.get("SKEY", "").upper()

    @property
    def tag(self) -> str:
        return self.attributes.get("TAG") or self.attributes.get("NAME", "")

    @property
    def description(self) -> str:
        return self.attributes.get("ITEM-DESCRIPTION") or self.attributes.get("DESCRIPTION", "")

    @property
    def is_pipe(self) -> bool:
        return self.keyword.startswith("PIPE")

    @property
    def is_olet(self) -> bool:
        """Whether it is a branch that sits on another part, and so has no ends of its own."""
        return not self.ends

    @property
    def is_context(self) -> bool:
        """Whether it belongs to another drawing, and is repeated here to show where the line goes on."""
        return "CONTINUATION" in self.attributes or self.attributes.get("STATUS", "").startswith("DOTTED")

    def __str__(self) -> str:
        return f"{self.keyword} {self.tag}".strip()


class Terminal(NamedTuple):
    """What a file says of an end of its pipeline, such as the equipment that is connected there."""

    keyword: str
    point: Point
    name: str


@dataclass
class Drawing:
    """The content of one or more files. `unit` is that of the first file's coordinates, in metres."""

    parts: list[Part] = field(default_factory=list)
    terminals: list[Terminal] = field(default_factory=list)
    unit: float = 0.0

    def written(self, point: Point) -> str:
        """Returns a point as `--source` takes it."""
        return ",".join(f"{round(each / self.unit, 1) + 0.0:.12g}" for each in point)

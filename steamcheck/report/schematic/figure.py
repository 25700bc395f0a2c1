"""The primitives of a drawing, and the figures that group them. Lengths are in pixels, and y grows downward."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from steamcheck.components.base.presentation import Symbol
from steamcheck.report.schematic.lettering import LINE_HEIGHT, Caption
from steamcheck.settings import Severity

Fluid = Literal["steam", "condensate", "pumped", "vent", "undrawn"]
Heading = Literal["right", "left", "down", "up"]

CLEARANCE = 12  # between a caption and whatever stands beside it


class Item(NamedTuple):
    """The symbol and caption of a component, or of a connector if there is no `tag`.

    Connectors that continue each other have the same `connector_key`.
    """

    symbol: Symbol
    caption: Caption
    tag: str = ""
    severity: Severity | None = None
    connector_key: Hashable = None
    leaving: bool = False


class Placement(NamedTuple):
    """An item at a position, with the direction in which it points and the top left corner of its caption."""

    item: Item
    x: int
    y: int
    heading: Heading
    caption_x: int
    caption_y: int
    centred: bool = False


class Wire(NamedTuple):
    """A horizontal or vertical segment. It is `heavy` where it is a pipe of the plant and not a mere connection."""

    x1: int
    y1: int
    x2: int
    y2: int
    fluid: Fluid
    heavy: bool = False


class Drop(NamedTuple):
    """An open end that points down, with nothing beneath it. Drops of one `net` are still to be joined."""

    net: int
    x: int
    y: int
    fluid: Fluid
    is_feed: bool = False  # a boiler's feed


@dataclass(slots=True)
class Figure:
    """A group of primitives and nested figures in local coordinates, with a bounding box that holds the origin."""

    placements: list[Placement] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)
    drops: list[Drop] = field(default_factory=list)
    inner: list[tuple["Figure", int, int]] = field(default_factory=list)
    left: int = 0
    right: int = 0
    top: int = 0
    bottom: int = 0

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    def cover(self, left: int, right: int, top: int, bottom: int) -> None:
        """Grow the bounding box to hold a rectangle."""
        self.left, self.right = min(self.left, left), max(self.right, right)
        self.top, self.bottom = min(self.top, top), max(self.bottom, bottom)

    def wire(self, x1: int, y1: int, x2: int, y2: int, fluid: Fluid, heavy: bool = False) -> None:
        if (x1, y1) != (x2, y2):
            self.wires.append(Wire(x1, y1, x2, y2, fluid, heavy))
            self.cover(min(x1, x2), max(x1, x2), min(y1, y2), max(y1, y2))

    def put(self, placement: Placement) -> None:
        self.placements.append(placement)
        left, right, top, bottom = placement.item.symbol.reach(vertical=placement.heading in ("down", "up"))
        self.cover(placement.x - left, placement.x + right, placement.y - top, placement.y + bottom)
        caption = placement.item.caption
        self.cover(
            placement.caption_x,
            placement.caption_x + caption.width,
            placement.caption_y,
            placement.caption_y + caption.height,
        )

    def place(self, figure: "Figure", x: int, y: int) -> None:
        """Nest another figure, with its origin at (x, y)."""
        self.inner.append((figure, x, y))
        self.cover(x + figure.left, x + figure.right, y + figure.top, y + figure.bottom)

    def flattened(self) -> "Figure":
        """Return a copy without nesting, in which every primitive has this figure's coordinates."""
        flat = Figure(left=self.left, right=self.right, top=self.top, bottom=self.bottom)
        stack = [(self, 0, 0)]
        while stack:
            figure, dx, dy = stack.pop()
            flat.placements += [
                Placement(item, x + dx, y + dy, heading, caption_x + dx, caption_y + dy, centred)
                for item, x, y, heading, caption_x, caption_y, centred in figure.placements
            ]
            flat.wires += [
                Wire(x1 + dx, y1 + dy, x2 + dx, y2 + dy, fluid, heavy) for x1, y1, x2, y2, fluid, heavy in figure.wires
            ]
            flat.drops += [drop._replace(x=drop.x + dx, y=drop.y + dy) for drop in figure.drops]
            stack += [(inner, x + dx, y + dy) for inner, x, y in reversed(figure.inner)]
        return flat


def horizontal(item: Item, heading: Heading) -> Figure:
    """Draw an item for a horizontal line through the origin, with its caption above."""
    figure = Figure()
    top = -max(item.symbol.above, 9) - 3 - item.caption.height
    is_pipe = item.symbol.name == "pipe"
    figure.put(Placement(item, 0, 0, heading, -5 if is_pipe else -item.caption.width // 2, top, centred=not is_pipe))
    return figure


def vertical(item: Item, heading: Heading) -> Figure:
    """Draw an item for a vertical line through the origin, with its caption to the right."""
    figure = Figure()
    _, right, top, _ = item.symbol.reach(vertical=True)
    top = max(top, LINE_HEIGHT)  # so that symbols of one kind hang at one height, whatever their captions
    figure.put(Placement(item, 0, 0, heading, max(right, 9) + 6, -min(item.caption.height // 2, top)))
    return figure

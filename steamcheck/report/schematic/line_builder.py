"""Keeps the things along one steam line clear of each other."""

from steamcheck.report.schematic.figure import CLEARANCE, Figure

STEP = 16  # between two things that meet a line
_FAR_LEFT = -(10**6)


class LineBuilder:
    """Builds one horizontal line from left to right, and tracks the room taken on, above and beneath it."""

    def __init__(self, *, hung: bool) -> None:
        """A line is `hung` if it is a branch whose left end joins another line from beneath."""
        self.figure = Figure()
        self.x = 0
        self.heavy = False
        self._free = STEP if hung else 0  # on the line itself
        self._above = 0 if hung else _FAR_LEFT
        self._beneath = _FAR_LEFT
        self._tops: list[tuple[int, int]] = []  # the x and the height of all that is above

    def inline(self, figure: Figure, half_length: int, *, is_pipe: bool = False) -> None:
        """Add a symbol in the line, which is heavy from a pipe's symbol to the next that is no pipe."""
        x = max(self._free + half_length, self._above + CLEARANCE - figure.left) if self._free else 0
        if x and is_pipe != self.heavy:
            self._draw_to(x - half_length - 6)
            self.heavy = is_pipe
        self._draw_to(x)
        self.heavy = is_pipe
        self._place_above(figure, x)
        self._free = x + half_length + 10

    def stand(self, figure: Figure, least: int = 0) -> None:
        """Add a figure on top of the line, at the first free x that is no less than `least`."""
        self._draw_to(max(self._free, self._above + CLEARANCE - figure.left, least))
        self._place_above(figure, self.x)
        self._free = self.x + STEP

    def hang(self, figure: Figure, depth: int = 0, *, in_place: bool = False) -> None:
        """Add a figure `depth` beneath the line. With `in_place` it hangs from the last symbol if there is room."""
        self._draw_to(max(self.x if in_place else self._free, self._beneath + CLEARANCE - figure.left))
        self.figure.wire(self.x, 0, self.x, depth, "steam")
        self.figure.place(figure, self.x, depth)
        self._beneath = self.x + figure.right
        self._free = max(self._free, self.x + STEP)

    def clear_beneath(self, figure: Figure) -> None:
        """Advance until `figure` could hang from the next inline symbol."""
        self._free = max(self._free, self._beneath + CLEARANCE - figure.left - 9)

    def bridge(self, start: int, span: Figure, span_end: int) -> None:
        """Draw the loop closure `span` over everything that stands between x = `start` and here."""
        self.stand(Figure(), least=start + max(span_end, span.right + CLEARANCE))
        y = min((top for x, top in self._tops if x >= start), default=0) - span.bottom - 12
        self.figure.place(span, start, y)
        self.figure.wire(start, 0, start, y, "steam")
        self.figure.wire(start + span_end, y, self.x, y, "steam", span.wires[-1].heavy)
        self.figure.wire(self.x, y, self.x, 0, "steam")
        self._tops.append((start, y + span.top))

    def extend_to_end(self) -> None:
        """Extend the line past its last symbol and caption."""
        self._draw_to(max(self._free, self._above))

    def _place_above(self, figure: Figure, x: int) -> None:
        self.figure.place(figure, x, 0)
        if not figure.placements or figure.placements[0].item.caption.lines:
            self._above = x + figure.right
        self._tops.append((x, figure.top))

    def _draw_to(self, x: int) -> None:
        self.figure.wire(self.x, 0, x, 0, "steam", self.heavy)
        self.x = x

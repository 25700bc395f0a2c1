"""Writes sheets as SVG."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from steamcheck.report.markup import escaped
from steamcheck.report.schematic.figure import Figure, Fluid, Heading, Placement, Wire
from steamcheck.report.schematic.lettering import BADGE_WIDTH, LINE_HEIGHT, Text
from steamcheck.report.schematic.sheets import ConnectorGroup, Drawing, Sheet
from steamcheck.report.schematic.symbols import SYMBOLS

MARGIN = 16

STYLE = """
.plan{font-family:Arial,Helvetica,"Liberation Sans",sans-serif;font-size:10.5px;fill:#49535d;color:#1d252c}
.plan .w{fill:none;stroke:currentColor;stroke-width:1.3}
.plan .steam{stroke-linecap:square}
.plan .w.heavy{stroke-width:3}
.plan .condensate{color:#1565a8;stroke-dasharray:6 3}
.plan .pumped{color:#1b7355;stroke-dasharray:11 3 2 3}
.plan .vent{color:#6b7580;stroke-dasharray:2 3}
.plan .undrawn{color:#1565a8;stroke-dasharray:1 4;stroke-linecap:round;stroke-width:1.8}
.plan .tee{fill:currentColor}
.plan use{fill:#fff;stroke:currentColor;stroke-width:1.3;stroke-linejoin:round}
.plan .t{font-size:11.5px;font-weight:700;fill:currentColor}
.plan .f,.plan .c,.plan .n{fill:currentColor}
.plan .n{font-weight:700;font-size:9.5px;text-anchor:middle}
.plan .error{color:#b3261e}.plan .warning{color:#955300}.plan .note{color:#3d5a80}
"""

BADGES = {
    "error": '<path d="M-2.3-5.5h4.6l3.2 3.2v4.6l-3.2 3.2h-4.6l-3.2-3.2v-4.6Z" fill="currentColor" stroke="none"/>'
    '<path d="M-2.3-2.3l4.6 4.6M2.3-2.3l-4.6 4.6" stroke="#fff" stroke-width="1.5"/>',
    "warning": '<path d="M0-6L6.3 5H-6.3Z" fill="currentColor" stroke="none"/>'
    '<path d="M0-2.2V1.5M0 2.6V4" stroke="#fff" stroke-width="1.5"/>',
    "note": '<circle r="5" fill="#fff" stroke="currentColor" stroke-width="1.2"/>'
    '<path d="M0-.8V3M0-3.2V-1.8" stroke="currentColor" stroke-width="1.4"/>',
}

_FLUID_NAMES: dict[Fluid, str] = {
    "steam": "Steam",
    "condensate": "Condensate",
    "pumped": "Pumped water",
    "vent": "Vent",
    "undrawn": "Return whose traps and pipes are not described",
}
# An actuator points up in a horizontal line, and away from the caption in a vertical one.
_TURNS: dict[Heading, str] = {"left": "-1 0 0 1", "down": "0 1 1 0", "up": "0 -1 1 0"}
_HOP = 4


class Hyperlinks:
    """The anchors that a drawing's symbols lead to. Without `component`, only connectors are links."""

    def __init__(self, prefix: str = "", component: Callable[[str], str] | None = None) -> None:
        self._prefix = prefix
        self.component = component

    def sheet(self, number: int) -> str:
        return f"{self._prefix}sheet-{number}"


def definitions() -> str:
    """Return the `<defs>` of all symbols and badges, which a document needs once."""
    shapes = {name: symbol.markup for name, symbol in SYMBOLS.items()} | BADGES
    return "<defs>" + "".join(f'<g id="s-{name}">{markup}</g>' for name, markup in shapes.items()) + "</defs>"


def sheet_body(sheet: Sheet, drawing: Drawing, links: Hyperlinks) -> str:
    """Return the elements of one sheet, in the coordinates of its figure."""
    figure = sheet.figure
    placements = (_placement(placement, sheet, drawing, links) for placement in figure.placements)
    return "\n".join((*_wires(figure.wires), *_tees(figure), *placements))


def legend(drawing: Drawing) -> tuple[str, int]:
    """Return the markup and the height of a key to what the drawing uses."""
    items = [placement.item for sheet in drawing.sheets for placement in sheet.figure.placements]
    fluids = {wire.fluid for sheet in drawing.sheets for wire in sheet.figure.wires}
    names, severities = {item.symbol.name for item in items}, {item.severity for item in items}
    entries = [
        (f'<path class="w heavy {fluid}" d="M-17 0H17"/>', 17, title)
        for fluid, title in _FLUID_NAMES.items()
        if fluid in fluids
    ]
    for symbol in (symbol for name, symbol in SYMBOLS.items() if name in names):
        scale = 0.6 if symbol.along > 15 else 1
        use = f'<use href="#s-{symbol.name}" transform="scale({scale})"/>'
        entries.append((use, round(symbol.along * scale), symbol.title))
    entries += [(f'<use class="{name}" href="#s-{name}"/>', 6, name.title()) for name in BADGES if name in severities]
    parts, x, y = [], 0, 20
    for markup, half_width, title in entries:
        text = Text(title)
        if x + 2 * half_width + 6 + text.width > drawing.width:
            x, y = 0, y + 34
        parts.append(f'<g transform="translate({x + half_width} {y})">{markup}{_text(text, half_width + 6, 4)}</g>')
        x += 2 * half_width + 6 + text.width + 20
    return "\n".join(parts), y + 20


def _wires(wires: list[Wire]) -> Iterator[str]:
    vertical = [wire for wire in wires if wire.x1 == wire.x2]
    outlines: dict[str, list[str]] = defaultdict(list)
    for wire in wires:
        outlines[f"{wire.fluid} heavy" if wire.heavy else wire.fluid].append(_outline(wire, vertical))
    for style, parts in outlines.items():
        yield f'<path class="w {style}" d="{"".join(parts)}"/>'


def _outline(wire: Wire, vertical: list[Wire]) -> str:
    """Return a wire's path data. A horizontal wire hops over the vertical ones that it only crosses."""
    if wire.x1 == wire.x2:
        return f"M{wire.x1} {wire.y1}V{wire.y2}"
    left, right = sorted((wire.x1, wire.x2))
    crossed = sorted(
        other.x1 for other in vertical if left < other.x1 < right and _is_inside(wire.y1, other.y1, other.y2)
    )
    hops = "".join(f"H{x - _HOP}a{_HOP} {_HOP + 1} 0 0 1 {2 * _HOP} 0" for x in crossed)
    return f"M{left} {wire.y1}{hops}H{right}"


def _is_inside(value: int, one_end: int, other_end: int) -> bool:
    return one_end < value < other_end or other_end < value < one_end


def _tees(figure: Figure) -> Iterator[str]:
    """Draw a dot wherever three or more lines meet outside a symbol."""
    ends = Counter(end for wire in figure.wires for end in (wire[:2], wire[2:4]))
    fluids = {end: wire.fluid for wire in figure.wires for end in (wire[:2], wire[2:4])}
    symbols = {(placement.x, placement.y) for placement in figure.placements}
    for (x, y), count in ends.items():
        if (x, y) not in symbols and (count > 2 or any(_passes(wire, x, y) for wire in figure.wires)):
            yield f'<circle class="tee {fluids[x, y]}" cx="{x}" cy="{y}" r="2.8"/>'


def _passes(wire: Wire, x: int, y: int) -> bool:
    if wire.y1 == wire.y2 == y:
        return _is_inside(x, wire.x1, wire.x2)
    return wire.x1 == wire.x2 == x and _is_inside(y, wire.y1, wire.y2)


def _placement(placement: Placement, sheet: Sheet, drawing: Drawing, links: Hyperlinks) -> str:
    item = placement.item
    if not item.tag:
        return _connector(placement, sheet.number, drawing.connector_groups[item.connector_key], links)
    content = f"<title>{escaped(item.tag)}</title>{_symbol(placement)}{_caption(placement, item.caption.lines)}"
    marked = f' class="{item.severity}"' if item.severity else ""
    if links.component and item.caption.lines:
        return f'<a href="#{links.component(item.tag)}"{marked}>{content}</a>'
    return f"<g{marked}>{content}</g>"


def _connector(placement: Placement, sheet: int, group: ConnectorGroup, links: Hyperlinks) -> str:
    facing, alike = (group.arriving, group.leaving) if placement.item.leaving else (group.leaving, group.arriving)
    others = facing or [number for number in alike if number != sheet] or [sheet]
    if others[0] == others[-1]:
        place = "this sheet" if others[0] == sheet else f"sheet {others[0]}"
    else:
        place = f"sheets {others[0]}{', ' if len(others) == 2 else '–'}{others[-1]}"
    lines = (placement.item.caption.lines[0], Text(place))
    dx, dy = {"right": (-2, 0), "left": (2, 0), "down": (0, -2), "up": (0, 2)}[placement.heading]
    turn = f' transform="rotate(-90 {placement.x + dx} {placement.y + dy})"' if dy and group.number > 99 else ""
    number = f'<text class="n" x="{placement.x + dx}" y="{placement.y + dy + 3}"{turn}>{group.number}</text>'
    target = links.sheet(others[0])
    return f'<a href="#{target}">{_symbol(placement)}{number}{_caption(placement, lines)}</a>'


def _symbol(placement: Placement) -> str:
    symbol = placement.item.symbol
    if symbol.upright or placement.heading == "right":
        return f'<use href="#s-{symbol.name}" x="{placement.x}" y="{placement.y}"/>'
    return f'<use href="#s-{symbol.name}" transform="matrix({_TURNS[placement.heading]} {placement.x} {placement.y})"/>'


def _caption(placement: Placement, lines: Iterable[Text]) -> str:
    parts = []
    for row, line in enumerate(lines, 1):
        width = min(line.width, placement.item.caption.width)
        x = placement.caption_x + (
            (placement.item.caption.width - line.indent - width) // 2 if placement.centred else 0
        )
        y = placement.caption_y + row * LINE_HEIGHT - 3
        if line.face == "finding":
            parts.append(f'<use href="#s-{placement.item.severity}" x="{x + BADGE_WIDTH // 2 - 1}" y="{y - 4}"/>')
        parts.append(_text(line, x + line.indent, y, width))
    return "".join(parts)


def _text(text: Text, x: int, y: int, width: int | None = None) -> str:
    face = "" if text.face == "detail" else f' class="{text.face[0]}"'
    return f'<text{face} x="{x}" y="{y}" textLength="{width or text.width}">{escaped(text.words)}</text>'

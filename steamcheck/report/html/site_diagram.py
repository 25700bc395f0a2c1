"""Draws the site balance: each header is a bar, and each flow a column that meets it from above or beneath."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, islice
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.measures import ELECTRIC, Amount, Display
from steamcheck.plant.topology import Layout
from steamcheck.report.markup import escaped
from steamcheck.report.model.plain import counted
from steamcheck.report.model.site_balance import FEED_WATER, Flow, Kind, SiteBalance, site_balance
from steamcheck.report.schematic.lettering import LINE_HEIGHT, Text, shortened
from steamcheck.rules.engine.audit import Audit

_MOST_CASES = 4
_LEFT = 140  # the room for the names of the headers
_COLUMN = 150
_TEXT_WIDTH = 104
_REACH = 48  # from a bar to the middle of what enters or leaves it
_PITCH = 168  # from bar to bar
_TOP = 84
_LEAST_WIDTH = 760


class SiteDiagram(NamedTuple):
    """The diagram of one load case, as the content of an inline SVG."""

    title: str
    width: int
    height: int
    body: Markup


def site_diagrams(audit: Audit, display: Display, anchors: Mapping[str, str]) -> Iterator[SiteDiagram]:
    """Yield a diagram for each of the first cases that can run, if the plant is more than one header and its users."""
    solved = ((case, each) for case, each in audit.solutions.items() if each.balance and not each.infeasibilities)
    for case, solution in islice(solved, _MOST_CASES):
        balance = site_balance(solution.layout, audit.results[case])
        if balance.is_a_site:
            title = "Site balance" if len(audit.solutions) == 1 else f"Site balance, case {case}"
            yield _Diagram(balance, solution.layout, display, anchors).drawn(title)


class _Diagram:
    """Gap n lies above bar n. A flow between bars keeps one column through all the gaps that it crosses."""

    def __init__(self, balance: SiteBalance, layout: Layout, display: Display, anchors: Mapping[str, str]) -> None:
        self._balance, self._layout, self._display, self._anchors = balance, layout, display, anchors
        self._rows = {header.key: row for row, header in enumerate(balance.headers)}
        if any(FEED_WATER in (each.source, each.target) for each in balance.flows):
            self._rows[FEED_WATER] = len(self._rows)
        self._taken: dict[tuple[int, bool], set[int]] = defaultdict(set)  # columns, by bar and whether beneath it
        self._joined: dict[int, list[int]] = defaultdict(list)  # the x of all that meets each bar

    def drawn(self, title: str) -> SiteDiagram:
        flows = sorted(self._balance.flows, key=lambda each: None in (each.source, each.target))
        columns = [part for each in flows for part in self._flow(each)]
        right = max(x for xs in self._joined.values() for x in xs)
        body = "".join((*self._bars(), *columns))
        return SiteDiagram(title, max(right + _COLUMN - 8, _LEAST_WIDTH), _y(len(self._rows) - 1) + _TOP, Markup(body))

    def _bars(self) -> Iterator[str]:
        names = {FEED_WATER: ("Feed water", "", ["tanks and pumps"])}
        for header in self._balance.headers:
            lines = [header.tag]
            if header.temperature is not None:
                lines.append(self._display.amount(Amount(header.temperature, "c")))
            names[header.key] = self._display.amount(Amount(header.pressure, "bara")), header.tag, lines
        for key, row in self._rows.items():
            name, tag, lines = names[key]
            y, end = _y(row), max(self._joined[row]) + 24
            style = ' style="color:#1b7355"' if key == FEED_WATER else ""
            yield f'<path d="M{_LEFT - 16} {y}H{end}" stroke="currentColor" stroke-width="6"{style}/>'
            yield self._linked(tag, _caption([name, *lines], 14, y))

    def _flow(self, flow: Flow) -> Iterator[str]:
        source, target = (None if end is None else self._rows[end] for end in (flow.source, flow.target))
        rows = sorted(row for row in (source, target) if row is not None)
        if len(rows) == 2:
            sides = [(row + step, not step) for row in range(rows[0], rows[1]) for step in (0, 1)]
            start, end = (_y(row) for row in (rows if source == rows[0] else rows[::-1]))
            middle = _y(rows[0]) + _PITCH // 2
        else:
            sides = [(rows[0], target is None)]
            middle = _y(rows[0]) + (_REACH if target is None else -_REACH)
            start, end = (_y(rows[0]), middle) if target is None else (middle, _y(rows[0]))
        column = next(each for each in count() if not any(each in self._taken[side] for side in sides))
        x = _LEFT + 16 + column * _COLUMN
        for side in sides:
            self._taken[side].add(column)
        for row in rows:
            self._joined[row].append(x)
        # A line that only crosses a bar breaks it.
        yield from (
            f'<path d="M{x} {_y(row) - 4}v8" stroke="#fff" stroke-width="12"/>' for row in range(rows[0] + 1, rows[-1])
        )
        yield from self._column(flow, x, start, middle, end)

    def _column(self, flow: Flow, x: int, start: int, middle: int, end: int) -> Iterator[str]:
        is_water = flow.kind is Kind.SPRAY or (
            FEED_WATER in (flow.source, flow.target) and flow.kind is not Kind.HEATING
        )
        fluid = "condensate" if flow.kind is Kind.RETURNED else "pumped" if is_water else "steam"
        has_symbol = bool(flow.tags) and flow.kind is not Kind.SPRAY
        sign = 1 if end > start else -1
        tip = (
            (start + end) // 2 - 4 if flow.target is None and has_symbol else end - 3 * sign * (flow.target is not None)
        )
        yield f'<path class="w {fluid}" d="M{x} {start}V{end}"/>'
        yield f'<path class="tee {fluid}" d="M{x} {tip}l-4 {-9 * sign}h8Z"/>'
        use, offset = "", 10
        if has_symbol:
            symbol = self._layout.components[flow.tags[0]].symbol
            scale = min(1.0, 20 / symbol.along)
            turn = f"{scale:.2f} 0 0 {scale:.2f}" if symbol.upright else f"0 {sign * scale:.2f} {scale:.2f} 0"
            use, offset = f'<use href="#s-{symbol.name}" transform="matrix({turn} {x} {middle})"/>', 26
        tag = flow.tags[0] if len(flow.tags) == 1 else ""
        yield self._linked(tag, use + _caption(list(self._lines(flow)), x + offset, middle))

    def _lines(self, flow: Flow) -> Iterator[str]:
        if len(flow.tags) == 1:
            yield flow.tags[0]
            component = self._layout.components[flow.tags[0]]
            is_vent = flow.kind is Kind.SURPLUS and flow.target is None
            kinds = {Kind.SPRAY: "spray water", Kind.FLASH: "flash steam"}
            yield "vents to air" if is_vent else kinds.get(flow.kind, component.name)
        else:
            yield counted(len(flow.tags), flow.kind.value) if flow.tags else flow.kind.value.capitalize()
        if flow.kind is Kind.REMAINDER:
            is_steam = flow.source not in (None, FEED_WATER)
            yield "condensed or lost" if is_steam else "not described"
        yield self._display.amount(Amount(flow.flow, "kg_h"))
        if flow.power is not None:
            yield f"power {self._display.amount(Amount(flow.power, ELECTRIC))}"
        if flow.fuel is not None:
            yield f"fuel {self._display.amount(Amount(flow.fuel, 'kw'))}"

    def _linked(self, tag: str, content: str) -> str:
        return f'<a href="#{self._anchors[tag]}"><title>{escaped(tag)}</title>{content}</a>' if tag else content


def _y(row: int) -> int:
    return _TOP + row * _PITCH


def _caption(lines: list[str], x: int, middle: int) -> str:
    """Write lines of text about a height. The first is bold, and one that is too wide for its column is condensed."""
    top, parts = middle - LINE_HEIGHT * len(lines) // 2 - 3, []
    for row, line in enumerate(lines, 1):
        text = Text(shortened(line, 24), "tag" if row == 1 else "detail")
        face = ' class="t"' if row == 1 else ""
        fit = f' textLength="{_TEXT_WIDTH}" lengthAdjust="spacingAndGlyphs"' if text.width > _TEXT_WIDTH else ""
        parts.append(f'<text{face} x="{x}" y="{top + row * LINE_HEIGHT}"{fit}>{escaped(text.words)}</text>')
    return "".join(parts)

"""Puts a plant on sheets of one width, and numbers the connectors between them."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from steamcheck.components import Component
from steamcheck.plant.topology import Layout
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal
from steamcheck.report.schematic.figure import Figure
from steamcheck.report.schematic.items import ItemFactory
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import shortened
from steamcheck.report.schematic.line_plan import plan_lines
from steamcheck.report.schematic.row_items import RowItemFactory
from steamcheck.report.schematic.rows import add_rows
from steamcheck.report.schematic.steam_lines import SteamLines
from steamcheck.report.schematic.water_scheduler import WaterScheduler

PAGE_WIDTH = 930
SCREEN_WIDTH = 1400
_WHOLE_WIDTHS = (PAGE_WIDTH, SCREEN_WIDTH, 2000, 2600)  # the last can still be read when it is shrunk to a screen
_MOST_ON_ONE_SHEET = 150  # components
_GUTTER = 28
_LEAST_WIDTH = 640
_NAMES_IN_A_TITLE = 4


class Sheet(NamedTuple):
    """One page of a drawing, numbered from 1."""

    number: int
    title: str
    figure: Figure  # flattened


class ConnectorGroup(NamedTuple):
    """The connectors that bear one number, as the sheets on which they leave and arrive."""

    number: int
    leaving: list[int]  # sheets
    arriving: list[int]


class Drawing(NamedTuple):
    """A plant's sheets, with the connectors between them by `Item.connector_key`."""

    sheets: list[Sheet]
    connector_groups: dict[Hashable, ConnectorGroup]
    width: int  # that holds every sheet, so that all are shown at one scale

    def heading(self, sheet: Sheet) -> str:
        return f"Sheet {sheet.number} of {len(self.sheets)} · {sheet.title}" if self.sheets[1:] else "The whole plant"


def draw_for_screen(layout: Layout, factory: ItemFactory) -> Drawing:
    """Draw the whole plant on the narrowest sheet that holds it, or else on sheets as wide as a screen."""
    for width in _WHOLE_WIDTHS if len(layout.components) <= _MOST_ON_ONE_SHEET else ():
        drawing = draw(layout, factory, width)
        if len(drawing.sheets) == 1:
            return drawing
    return draw(layout, factory, SCREEN_WIDTH)


def draw(layout: Layout, factory: ItemFactory, width: int) -> Drawing:
    """Draw a plant on as many sheets of about `width` pixels as it needs."""
    graph = DrawingGraph(layout)
    legs = Legs(graph, factory)
    lines = SteamLines(graph, factory, legs, width)
    pieces = [piece for root in plan_lines(graph) for piece in lines.pieces(root)]
    pieces += [legs.hanging([Traversal(trap)]) for trap in graph.unconnected_traps]
    figures = list(_side_by_side(pieces, width))

    scheduler = WaterScheduler(graph, RowItemFactory(graph, factory, legs), figures)
    for figure in figures:
        add_rows(figure, scheduler.beneath(figure, is_only_sheet=len(figures) == 1), graph.fluid, width)
    while not scheduler.finished:
        figures.append(Figure())
        add_rows(figures[-1], scheduler.next_sheet(), graph.fluid, width)

    flat = [figure.flattened() for figure in figures]
    sheets = [Sheet(number, _title(figure, layout), figure) for number, figure in enumerate(flat, 1)]
    return Drawing(sheets, _connector_groups(sheets), max([_LEAST_WIDTH, *(figure.width for figure in flat)]))


def _side_by_side(pieces: Iterable[Figure], width: int) -> Iterator[Figure]:
    """Pack figures from left to right, and begin a new sheet whenever one is full."""
    sheet = Figure()
    for piece in pieces:
        if sheet.inner and sheet.right + _GUTTER + piece.width > width:
            yield sheet.flattened()
            sheet = Figure()
        sheet.place(piece, (sheet.right + _GUTTER if sheet.inner else 0) - piece.left, 0)
    if sheet.inner:
        yield sheet.flattened()


def _title(figure: Figure, layout: Layout) -> str:
    """Name a sheet by its boilers, mains and vessels, and then its consumers."""
    components = [
        layout.components[tag] for tag in dict.fromkeys(placement.item.tag for placement in figure.placements) if tag
    ]
    pipes = [pipe for pipe in components if pipe.laid_length and layout.carries_steam(pipe.tag)]
    longest = sorted(pipes, key=lambda pipe: -pipe.laid_length)[:2]
    named: list[Component] = [each for each in components if each.is_supply() or each in longest]
    named += [each for each in components if each.uses_steam()]
    tags = [shortened(component.tag, 20) for component in named or components]
    return ", ".join(tags[:_NAMES_IN_A_TITLE]) + (" …" if len(tags) > _NAMES_IN_A_TITLE else "")


def _connector_groups(sheets: list[Sheet]) -> dict[Hashable, ConnectorGroup]:
    connector_groups: dict[Hashable, ConnectorGroup] = {}
    for sheet in sheets:
        for placement in sheet.figure.placements:
            if not placement.item.tag:
                group = connector_groups.setdefault(
                    placement.item.connector_key, ConnectorGroup(len(connector_groups) + 1, [], [])
                )
                (group.leaving if placement.item.leaving else group.arriving).append(sheet.number)
    return connector_groups

"""Puts a plant on sheets of one width, and numbers the connectors between them."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from steamcheck.components import Boiler, Component, Conduit, Consumer, Vessel
from steamcheck.plant.topology import Layout
from steamcheck.report.schematic.elements import RowItems
from steamcheck.report.schematic.figure import Figure
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import shortened
from steamcheck.report.schematic.lines import Lines
from steamcheck.report.schematic.plan import plan_lines
from steamcheck.report.schematic.returns import Returns
from steamcheck.report.schematic.rows import add_rows
from steamcheck.report.schematic.sides import Sides, Traversal
from steamcheck.report.schematic.stencil import Stencil

PAGE_WIDTH = 930
SCREEN_WIDTH = 1400
_WHOLE_WIDTHS = (PAGE_WIDTH, SCREEN_WIDTH, 2000, 2600)  # the last can still be read when it is shrunk to a screen
_MOST_ON_ONE_SHEET = 150  # components
_GUTTER = 28
_LEAST_WIDTH = 640
_NAMES_IN_A_TITLE = 4


class Sheet(NamedTuple):
    number: int
    title: str
    figure: Figure  # flat


class Joint(NamedTuple):
    """What the connectors with one number have in common."""

    number: int
    leaving: list[int]  # sheets
    arriving: list[int]


class Drawing(NamedTuple):
    sheets: list[Sheet]
    joints: dict[Hashable, Joint]
    width: int  # that holds every sheet, so that all are shown at one scale

    def heading(self, sheet: Sheet) -> str:
        return f"Sheet {sheet.number} of {len(self.sheets)} · {sheet.title}" if self.sheets[1:] else "The whole plant"


def draw_for_screen(layout: Layout, stencil: Stencil) -> Drawing:
    """The whole plant on the narrowest sheet that holds it, or else on sheets as wide as a screen."""
    for width in _WHOLE_WIDTHS if len(layout.components) <= _MOST_ON_ONE_SHEET else ():
        drawing = draw(layout, stencil, width)
        if len(drawing.sheets) == 1:
            return drawing
    return draw(layout, stencil, SCREEN_WIDTH)


def draw(layout: Layout, stencil: Stencil, width: int) -> Drawing:
    sides = Sides(layout)
    legs = Legs(sides, stencil)
    lines = Lines(sides, stencil, legs, width)
    pieces = [piece for root in plan_lines(sides) for piece in lines.pieces(root)]
    pieces += [legs.hanging([Traversal(trap)]) for trap in sides.strays]
    figures = list(_side_by_side(pieces, width))

    returns = Returns(sides, RowItems(sides, stencil, legs), figures)
    for figure in figures:
        add_rows(figure, returns.beneath(figure, is_only_sheet=len(figures) == 1), sides.fluid, width)
    while not returns.finished:
        figures.append(Figure())
        add_rows(figures[-1], returns.next_sheet(), sides.fluid, width)

    flat = [figure.flattened() for figure in figures]
    sheets = [Sheet(number, _title(figure, layout), figure) for number, figure in enumerate(flat, 1)]
    return Drawing(sheets, _joints(sheets), max([_LEAST_WIDTH, *(figure.width for figure in flat)]))


def _side_by_side(pieces: Iterable[Figure], width: int) -> Iterator[Figure]:
    sheet = Figure()
    for piece in pieces:
        if sheet.inner and sheet.right + _GUTTER + piece.width > width:
            yield sheet.flattened()
            sheet = Figure()
        sheet.place(piece, (sheet.right + _GUTTER if sheet.inner else 0) - piece.left, 0)
    if sheet.inner:
        yield sheet.flattened()


def _title(figure: Figure, layout: Layout) -> str:
    """The boilers, mains and vessels on a sheet, or else its consumers."""
    components = [layout.components[tag] for tag in dict.fromkeys(node.item.tag for node in figure.nodes) if tag]
    pipes = [pipe for pipe in components if isinstance(pipe, Conduit) and layout.carries_steam(pipe.tag)]
    longest = sorted(pipes, key=lambda pipe: -pipe.length)[:2]
    named: list[Component] = [each for each in components if isinstance(each, Boiler | Vessel) or each in longest]
    named += [each for each in components if isinstance(each, Consumer)]
    tags = [shortened(component.tag, 20) for component in named or components]
    return ", ".join(tags[:_NAMES_IN_A_TITLE]) + (" …" if len(tags) > _NAMES_IN_A_TITLE else "")


def _joints(sheets: list[Sheet]) -> dict[Hashable, Joint]:
    joints: dict[Hashable, Joint] = {}
    for sheet in sheets:
        for node in sheet.figure.nodes:
            if not node.item.tag:
                joint = joints.setdefault(node.item.joint, Joint(len(joints) + 1, [], []))
                (joint.leaving if node.item.leaving else joint.arriving).append(sheet.number)
    return joints

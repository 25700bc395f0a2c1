"""The schematic as the report shows it: as wide as it needs on a screen, and cut to the page on paper."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.measures import UnitSystem
from steamcheck.report.schematic import item_factory, svg
from steamcheck.report.schematic.sheets import PAGE_WIDTH, SCREEN_WIDTH, Drawing, draw, draw_for_screen
from steamcheck.rules.engine.audit import Audit


class Panel(NamedTuple):
    """One sheet, or the legend, as the content of an inline SVG."""

    anchor: str
    title: str
    view_box: str
    body: Markup


class SchematicView(NamedTuple):
    """The schematic for one medium, which its CSS `classes` select: screen, paper or both."""

    classes: str
    width: int
    panels: list[Panel]  # the sheets, then the legend
    needs_zoom: bool = False


def schematics(
    audit: Audit, units: UnitSystem, prefix: str, anchors: Mapping[str, str], *, once: bool
) -> list[SchematicView]:
    """Draw the schematic for the screen, and again for paper if it is too wide for a page.

    With `once`, the sheets for paper serve the screen too. A survey of unconnected traps has no schematic.
    """
    layout = audit.plant.design
    if not layout.graph.number_of_edges():
        return []
    factory, links = item_factory(audit, units), svg.Hyperlinks(prefix, anchors.__getitem__)
    screen = draw(layout, factory, PAGE_WIDTH) if once else draw_for_screen(layout, factory)
    if once or screen.width <= PAGE_WIDTH:
        return [_view("", screen, links)]
    paper = draw(layout, factory, PAGE_WIDTH)
    return [
        _view("on-screen wide", screen, links)._replace(needs_zoom=screen.width > SCREEN_WIDTH),
        _view("on-paper", paper, svg.Hyperlinks(f"{prefix}paper-")),
    ]


def _view(classes: str, drawing: Drawing, links: svg.Hyperlinks) -> SchematicView:
    width = drawing.width + 2 * svg.MARGIN
    return SchematicView(classes, width, list(_panels(drawing, links, width)))


def _panels(drawing: Drawing, links: svg.Hyperlinks, width: int) -> Iterator[Panel]:
    for sheet in drawing.sheets:
        figure = sheet.figure
        view_box = f"{figure.left - svg.MARGIN} {figure.top - svg.MARGIN} {width} {figure.height + 2 * svg.MARGIN}"
        body = Markup(svg.sheet_body(sheet, drawing, links))
        yield Panel(links.sheet(sheet.number), drawing.heading(sheet), view_box, body)
    key, height = svg.legend(drawing)
    yield Panel("", "Legend", f"-{svg.MARGIN} -4 {width} {height + 4}", Markup(key))

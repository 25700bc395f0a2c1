"""A schematic of the plant, laid out from its connections.

`drawing_graph` separates steam from water. On the steam side `spanning_tree` and `line_plan` decide what lies in which
line, and `steam_lines`, `line_builder` and `legs` draw it. On the water side `water_scheduler` decides what goes on
which sheet, and `row_items` and `rows` draw it. `sheets` puts both together, and `svg` writes them.

As in a circuit diagram, a net is a set of ends that must be joined: a node of the plant, or the steam inlet of a
vessel. A connector is an off-page connector: a numbered symbol at which a line continues elsewhere.
"""

from steamcheck.measures import UnitSystem
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.report.markup import escaped
from steamcheck.report.model.ranking import ranked_findings
from steamcheck.report.schematic.items import ItemFactory
from steamcheck.report.schematic.lettering import shortened
from steamcheck.report.schematic.sheets import Drawing, draw_for_screen
from steamcheck.report.schematic.svg import MARGIN, STYLE, Hyperlinks, definitions, legend, sheet_body
from steamcheck.rules.engine.audit import Audit

_HEADING = 34


def item_factory(audit: Audit, units: UnitSystem) -> ItemFactory:
    """Return the factory that captions the design case and marks the open findings of all cases."""
    backward = audit.solutions[DESIGN_CASE].backward
    findings = ((finding.check, audit.rules[finding.check.rule].title) for finding in ranked_findings(audit))
    return ItemFactory(audit.plant.design, findings, backward, audit.display(units))


def render_svg(audit: Audit, units: UnitSystem) -> str:
    """Return one SVG file with the sheets one beneath the other, and a legend."""
    return document(audit.plant.name, draw_for_screen(audit.plant.design, item_factory(audit, units)))


def document(name: str, drawing: Drawing) -> str:
    """Write a drawing as a standalone SVG file, headed by the plant's name."""
    links = Hyperlinks()
    width = drawing.width + 2 * MARGIN
    parts = [
        f'<text x="{MARGIN}" y="30" class="t" style="font-size:17px">{escaped(shortened(name, width // 11))}</text>'
    ]
    y = 44
    for sheet in drawing.sheets:
        figure = sheet.figure
        title = escaped(drawing.heading(sheet))
        parts.append(_rule(y, width))
        parts.append(f'<text id="{links.sheet(sheet.number)}" x="{MARGIN}" y="{y + 18}">{title}</text>')
        parts.append(f'<g transform="translate({MARGIN - figure.left} {y + _HEADING - figure.top})">')
        parts += [sheet_body(sheet, drawing, links), "</g>"]
        y += _HEADING + figure.height + MARGIN
    key, key_height = legend(drawing)
    parts += [_rule(y, width), f'<g transform="translate({MARGIN} {y + 6})">{key}</g>']
    height = y + key_height + 12
    return "\n".join(
        (
            '<?xml version="1.0" encoding="UTF-8"?>',
            f'<svg xmlns="http://www.w3.org/2000/svg" class="plan" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}">',
            f"<title>{escaped(name)}</title><style>{STYLE}</style>{definitions()}",
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            *parts,
            "</svg>\n",
        )
    )


def _rule(y: int, width: int) -> str:
    return f'<path d="M{MARGIN} {y}H{width - MARGIN}" stroke="#c9cfd6"/>'

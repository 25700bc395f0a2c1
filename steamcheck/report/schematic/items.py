"""Gives each component its symbol and caption, and each connector its wording."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from steamcheck.measures import Display
from steamcheck.plant.topology import Layout
from steamcheck.report.schematic.drawing_graph import Traversal, vents_to_air
from steamcheck.report.schematic.figure import Item
from steamcheck.report.schematic.lettering import Caption, Text, shortened, wrapped
from steamcheck.report.schematic.symbols import CONNECTOR
from steamcheck.rules.engine.audit import Check

# Holds the room for the line that will name the other sheet.
_SHEET_REFERENCE = Text("sheets 00–00")


class ItemFactory:
    """Makes the item of each component once, with its nameplate and its worst finding in the caption."""

    def __init__(
        self, layout: Layout, findings: Iterable[tuple[Check, str]], backward: frozenset[int], display: Display
    ) -> None:
        """`findings` come worst first, each with its title. `backward` links flow against the way they are written."""
        self._layout = layout
        self._backward = backward
        self._display = display
        self._items: dict[str, Item] = {}
        self._findings: dict[str, list[tuple[Check, str]]] = defaultdict(list)
        for check, title in findings:
            self._findings[check.component].append((check, title))

    def item(self, tag: str) -> Item:
        if tag not in self._items:
            self._items[tag] = self._new_item(tag)
        return self._items[tag]

    def follows_the_flow(self, traversal: Traversal) -> bool:
        """Whether a link's symbol points in the direction of the traversal.

        A pipe's arrow shows the solved flow, and a valve's symbol shows how it is fitted.
        """
        link = traversal.link
        return traversal.is_reversed == (link.number in self._backward and self.item(link.tag).symbol.name == "pipe")

    def _new_item(self, tag: str) -> Item:
        component = self._layout.components[tag]
        lines = wrapped(tag, "tag") + [Text(shortened(line, 24)) for line in component.nameplate(self._display) if line]
        if vents_to_air(self._layout, tag):
            lines.append(Text("vents to air"))
        severity = None
        if findings := self._findings.get(tag):
            (worst, title), *others = findings
            first, *rest = wrapped(f"{title} +{len(others)}" if others else title, "continued")
            lines += [Text(first.words, "finding"), *rest]
            severity = worst.severity
        return Item(component.symbol, Caption.of(*lines), tag, severity)


def connector(connector_key: Hashable, other_side: str, *, leaving: bool) -> Item:
    """Make a connector that reads "to" or "from" the tag `other_side`."""
    words = f"{'to' if leaving else 'from'} {shortened(other_side, 18)}"
    return Item(CONNECTOR, Caption.of(Text(words), _SHEET_REFERENCE), connector_key=connector_key, leaving=leaving)

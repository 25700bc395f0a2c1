"""Writes new values in the way that a plant's files write their own: the same units, size names and decimal mark."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from steamcheck.data.pipes import NPS_BY_DN, STANDARD_SIZES, inches
from steamcheck.fixing.sizes import at_least
from steamcheck.load.plant.raw_components import RawComponent, type_schema
from steamcheck.load.plant.written import WrittenPlant
from steamcheck.load.schema.definitions import Definition
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode
from steamcheck.measures import MEASURES, Amount, Unit, round_up
from steamcheck.problems import Location
from steamcheck.units import UnitError, dimension_of
from steamcheck.units.numbers import has_decimal_comma, normalise_typography, split_number
from steamcheck.units.table import DIMENSIONS, unit_key

_SIZE = re.compile(r"(\D*?)\d[\d /.,-]*?(\D*)")
_IN_INCHES = re.compile(r'["/.]|in|zoll|nps|npt|bsp|^rp?|^g', re.IGNORECASE)
_ALIKE = {"capacity": "mass_flow"}


class Value(NamedTuple):
    """A value as it is written, and its magnitude in SI units."""

    text: str
    magnitude: float


def definition_of(kind: str, name: str) -> Definition:
    """Return the schema of a type's field, which is empty if the type has no such field."""
    definition: Definition = type_schema(kind).definition["properties"].get(name, {})
    return definition


class Notation:
    """The habits of one plant's files. A value follows the one that it replaces, or else most others of its kind."""

    def __init__(self, written: WrittenPlant) -> None:
        self._written, self._decimal = written, written.reader.notation.decimal
        self._nodes = {node.where: node for each in written.files.in_order for node in _values(each.sections)}
        self._usual: dict[str, Counter[str]] = defaultdict(Counter)
        has_comma = False
        for raw in written.components.values():
            for name in raw.fields.values:
                kind: str = definition_of(raw.type, name).get("x-read", "") if raw.type else ""
                if kind and kind not in ("text", "tags", "tag") and (text := self._text(raw, name))[:1].isalnum():
                    self._usual[_ALIKE.get(kind, kind)][text] += text.lower() != "auto"
                    has_comma |= has_decimal_comma(text)
        self._has_comma = self._decimal == "comma" or (self._decimal is None and has_comma)
        self._habits: dict[str, str] = {}

    def node(self, where: Location) -> Node | None:
        """Return the value that is written at a place."""
        return self._nodes.get(where)

    def _text(self, raw: RawComponent | None, name: str) -> str:
        """Return the text of a component's field, or "" if it is not given or is no single value."""
        node = self._nodes.get(raw.fields.places[name]) if raw and name in raw.fields.places else None
        return node.text.strip() if isinstance(node, ScalarNode) else ""

    def field_text(self, tag: str, name: str) -> str:
        """Return the text of a field of a component of the plant as it was."""
        return self._text(self._written.components.get(tag), name)

    def written(self, value: Amount | str, kind: str, like: str = "") -> str:
        """Return the value that a rule gives for a field that is read as `kind`."""
        if isinstance(value, str):
            return value
        if kind in ("size", "vent"):
            return self.size(round(at_least(STANDARD_SIZES, value.value)), like)
        return self.amount(value, kind, like).text

    def size(self, dn: int, like: str) -> str:
        """Return a nominal size, written like another: as `65`, `DN65`, `2-1/2"` or `NPS 2-1/2`."""
        like = normalise_typography(like if re.search(r"\d", like) else self._habit("size"))
        parts = _SIZE.fullmatch(like)
        prefix, suffix = parts.groups() if parts else ("", "")
        if not _IN_INCHES.search(like) and (parts or not self._written.reader.has_read_psi):
            return f"{prefix}{dn}{suffix}"
        if dn not in NPS_BY_DN:
            return f"DN{dn}"
        return f"{prefix}{inches(dn)}{suffix or ('' if prefix else ' in')}"

    def number(self, number: float) -> str:
        text = f"{number:.10f}".rstrip("0").rstrip(".")
        if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text):  # which could be read as thousands
            text += "0"
        return text.replace(".", ",") if self._has_comma else text

    def amount(self, amount: Amount, kind: str, like: str = "") -> Value:
        """Return an amount for a field that is read as `kind`. One that was rounded up is rounded in its new unit."""
        metric = MEASURES[amount.measure].metric
        if amount.measure == "slope" and amount.value:
            return Value(f"1:{self.number(float(f'{1 / amount.value:.3g}'))}", amount.value)
        unit = self.unit(amount.measure, kind, like)
        if amount.exact is None:
            number = float(f"{unit.from_si(metric.to_si(amount.value)):.6g}")
        else:
            number = round_up(unit.from_si(metric.to_si(amount.exact)))
        return Value(f"{self.number(number)} {unit.symbol}".rstrip(), unit.to_si(number))

    def unit(self, measure: str, kind: str, like: str = "") -> Unit:
        """Return the unit in which to write a measure, spelt as the files spell it."""
        usual = MEASURES[measure]
        dimension = dimension_of(usual.metric.symbol) if usual.metric.symbol else None
        # A diameter and a length are of one dimension, but not of one unit.
        for text in (like, "" if measure == "mm" else self._habit(_ALIKE.get(kind, kind))):
            with suppress(UnitError):
                symbol = split_number(text, self._decimal)[1]
                if symbol and dimension in DIMENSIONS and (unit := DIMENSIONS[dimension].units.get(unit_key(symbol))):
                    return unit._replace(symbol=symbol)
        return usual.us if self._written.reader.has_read_psi else usual.metric

    def _habit(self, kind: str) -> str:
        """Return a value of this kind in the form that most have."""
        if kind not in self._habits:
            forms: Counter[str] = Counter()
            samples = {}
            for text, count in (+self._usual[kind]).items():
                forms[form := re.sub(r"[\d.,/-]+(?![a-z])", "", text) or "0" * ("/" in text)] += count
                samples[form] = text
            self._habits[kind] = samples[forms.most_common(1)[0][0]] if forms else ""
        return self._habits[kind]


def _values(root: Node) -> Iterator[Node]:
    """Yield every node once, however many aliases it has."""
    seen, stack = {id(root)}, [root]
    while stack:
        yield (node := stack.pop())
        if isinstance(node, ScalarNode):
            continue
        for child in node.entries.values() if isinstance(node, MappingNode) else node.items:
            if id(child) not in seen:
                seen.add(id(child))
                stack.append(child)

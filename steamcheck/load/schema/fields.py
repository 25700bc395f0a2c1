"""Reads a mapping field by field, as its definition in the plant schema says."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Final, NamedTuple

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.schema.definitions import Definition, Schema, load_schema
from steamcheck.load.schema.normalise import normalise_and_validate
from steamcheck.load.schema.scalars import AUTO, Subfields, is_numeric, read_scalar
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode
from steamcheck.plant.model import Price
from steamcheck.problems import Location, Problem
from steamcheck.settings import SEVERITIES, Parameter, RuleSetting
from steamcheck.units import Notation, UnitError
from steamcheck.units.numbers import ambiguity, has_decimal_comma, point_may_group

# Stands for a value that was given but has been reported as wrong, so that nothing more is said about it.
INVALID: Final = object()

_ZERO = re.compile(r"0(?:[.,]0+)?(?![\d.,])")
_LIKELY_THOUSANDS = re.compile(r"\.\d\d(?:\d ?(?:kg|lbs?|l|kcal|btu)/hr?|0 ?(?:kw|m|mm))$", re.IGNORECASE)


class Fields(NamedTuple):
    """The converted values of a mapping and their places, both by the field's name in the file."""

    values: dict[str, Any]
    places: dict[str, Location]

    @property
    def valid(self) -> dict[str, Any]:
        """The values, without those that have been reported as wrong or are yet to be sized."""
        return {name: value for name, value in self.values.items() if value is not INVALID and value is not AUTO}

    def overridden_by(self, overrides: Fields, definition: Definition) -> Fields:
        """Returns these fields with `overrides` laid over them, as a component lies over its defaults.

        Subfields are merged. An override also removes the fields that its `x-excludes` and `x-replaces` name.
        """
        values, places = self.values.copy(), self.places.copy()
        for name, value in overrides.values.items():
            if isinstance(value, Subfields) and name in values:
                value = INVALID if values[name] is INVALID else Subfields(values[name] | value)
            values[name] = value
            field = definition["properties"].get(name, {})
            for other in (*field.get("x-excludes", ()), *field.get("x-replaces", ())):
                if other not in overrides.values:
                    values.pop(other, None)
                    places.pop(other, None)
        return Fields(values, places | overrides.places)


class FieldReader:
    """Validates mappings and converts their values to SI units, adding what is wrong to `diagnostics`."""

    def __init__(self, diagnostics: Diagnostics, notation: Notation) -> None:
        self.diagnostics = diagnostics
        self.notation = notation
        self.has_read_psi = False
        self._cache: dict[tuple[int, str], Any] = {}
        self._ambiguous: list[tuple[ScalarNode, str]] = []  # such as 1.500, each with its subject
        self._decimal_commas: dict[str, ScalarNode] = {}  # the first of each file

    def use(self, notation: Notation) -> None:
        """Reads all further values in this notation."""
        self.notation = notation
        self._cache.clear()

    def read(self, node: Node, schema: Schema, subject: str) -> Fields:
        """Reads every field of a mapping. A wrong one is reported under `subject`, and its value is `INVALID`."""
        node, schema_problems = normalise_and_validate(node, schema)
        fields = Fields({}, {})
        for problem in schema_problems:
            self.diagnostics.add(problem.where, problem.message, subject)
            for name in problem.path[:1]:
                fields.values[str(name)], fields.places[str(name)] = INVALID, problem.where
        if not isinstance(node, MappingNode):
            return fields
        definitions = schema.definition["properties"]
        for name, value in node.entries.items():
            definition = definitions.get(name, {})
            if name not in fields.values and "x-read" in definition:
                fields.values[name] = self._value(value, definition, subject, name)
                fields.places[name] = value.where
                if definition["x-read"] == "drains" and isinstance(value, MappingNode):
                    fields.places.update((f"{name}.{key}", part.where) for key, part in value.entries.items())
        self._check_exclusions(fields, definitions, subject)
        return fields

    def check_decimal_marks(self) -> list[Problem]:
        """Checks numbers such as 1.500 once all else has been read, and returns at most one notice.

        Such a number is an error in a file that has a decimal comma somewhere.
        """
        notices = []
        for node, subject in self._ambiguous:
            if comma := self._decimal_commas.get(node.where.file):
                evidence = f"line {comma.where.line} has a decimal comma"
                self.diagnostics.add(node.where, f"{evidence}, so {ambiguity(node.text)}", subject)
            elif _LIKELY_THOUSANDS.search(node.text):
                advice = "if its point marks thousands, set `site.decimal: comma`"
                notices.append(Problem(node.where, f"{subject}: `{node.text}` is read as a decimal number; {advice}"))
        return notices[:1]

    def _check_exclusions(self, fields: Fields, definitions: Definition, subject: str) -> None:
        values = fields.values
        for name in values:
            for other in definitions.get(name, {}).get("x-excludes", ()):
                if other in values and values[other] is not INVALID and values[name] is not INVALID:
                    self.diagnostics.add(fields.places[other], f"give `{name}` or `{other}`, not both", subject)
                    values[other] = INVALID

    def _value(self, node: Node, definition: Definition, subject: str, name: str) -> Any:
        kind = definition["x-read"]
        if kind == "nodes":
            return node.items if isinstance(node, SequenceNode) else [node]
        if isinstance(node, ScalarNode):
            value = self._cache.get((id(definition), node.text))
            return self._scalar(node, definition, subject, name) if value is None else value
        if isinstance(node, SequenceNode):
            return self._curve(node, definition, subject) if kind == "capacity" else _texts(node.items)
        if kind == "section":
            return node
        if kind == "rules":
            return rule_settings(node)
        if kind == "prices":
            return self._prices(node, definition["additionalProperties"], subject, name)
        if kind == "texts":
            lists = {
                key: each.items if isinstance(each, SequenceNode) else [each] for key, each in node.entries.items()
            }
            return {key: ", ".join(_texts(items)) for key, items in lists.items()}
        subfields = {
            key: self._value(value, definition["properties"][key], subject, f"{name}.{key}")
            for key, value in node.entries.items()
        }
        if INVALID in subfields.values():
            return INVALID
        return Subfields(subfields) if "x-needs" in definition else subfields

    def _scalar(self, node: ScalarNode, definition: Definition, subject: str, name: str) -> Any:
        try:
            value = read_scalar(node.text, definition, self.notation)
        except UnitError as error:
            self.diagnostics.add(node.where, f"{name}: {error}", subject)
            return INVALID
        self.has_read_psi |= definition["x-read"] == "pressure" and "psi" in node.text.lower()
        if self.notation.decimal is None and is_numeric(definition):
            if has_decimal_comma(node.text):
                self._decimal_commas.setdefault(node.where.file, node)
                return value
            if point_may_group(node.text.partition("/")[0]):
                self._ambiguous.append((node, f"{subject}: {name}"))
                return value
        self._cache[id(definition), node.text] = value
        return value

    def _prices(self, node: MappingNode, money: Definition, subject: str, name: str) -> Subfields:
        """Reads sums of money by name. A wrong one is reported and left out."""
        sums = {key: self._value(value, money, subject, f"{name}.{key}") for key, value in node.entries.items()}
        valid = {key: each for key, each in sums.items() if each is not INVALID}
        return Subfields({key: Price(each.amount, each.currency, node.keys[key]) for key, each in valid.items()})

    def _curve(self, node: SequenceNode, flow: Definition, subject: str) -> Any:
        """Reads a trap's capacity curve as ascending points of (Pa, kg/s)."""
        differential = load_schema("plant", "trap").definition["properties"]["rated_at"]
        points = [
            tuple(
                self._value(item, axis, subject, "capacity")
                for item, axis in zip(point.items, (differential, flow), strict=True)
            )
            for point in node.items
            if isinstance(point, SequenceNode)
            and not all(map(_ZERO.match, _texts(point.items)))  # every curve starts there
        ]
        if any(INVALID in point for point in points):
            return INVALID
        points.sort()
        if not points or any(low[0] == high[0] or low[1] > high[1] for low, high in pairwise(points)):
            message = "capacity: each differential of a curve needs one flow, and flow cannot fall as it rises"
            self.diagnostics.add(node.where, message, subject)
            return INVALID
        return tuple(points)


def _texts(nodes: Iterable[Node]) -> tuple[str, ...]:
    return tuple(node.text.strip() for node in nodes if isinstance(node, ScalarNode))


def rule_settings(node: MappingNode) -> tuple[RuleSetting, ...]:
    """Converts a `rules:` mapping that the schema has already accepted."""
    return tuple(_rule_setting(rule, value, node.keys[rule]) for rule, value in node.entries.items())


def _rule_setting(rule: str, node: Node, where: Location) -> RuleSetting:
    given = node.entries if isinstance(node, MappingNode) else {"severity": node}
    texts = {name: value for name, value in given.items() if isinstance(value, ScalarNode)}
    words = {texts.pop(name).text.lower() for name in ("severity", "enabled") if name in texts}
    return RuleSetting(
        rule=rule,
        where=where,
        enabled=False if words & {"off", "false"} else True if words & {"on", "true"} else None,
        severity=next((severity for severity in SEVERITIES if severity in words), None),
        parameters=tuple(Parameter(name, value.text, value.where) for name, value in texts.items()),
    )

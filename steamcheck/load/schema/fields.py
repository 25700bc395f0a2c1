"""Reads a mapping field by field, as its definition in the plant schema says."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Final, NamedTuple

from steamcheck.load.diagnostics import Mistakes
from steamcheck.load.schema.definitions import Definition, Schema, load_schema
from steamcheck.load.schema.normalise import conform
from steamcheck.load.schema.scalars import Parts, is_numeric, read_scalar
from steamcheck.load.yaml.document import Entries, Items, Node, Scalar
from steamcheck.problems import Location, Problem
from steamcheck.settings import SEVERITIES, Parameter, RuleSetting
from steamcheck.units import Notation, UnitError
from steamcheck.units.numbers import ambiguity, has_decimal_comma, point_may_group

# Stands for a value that was given but has been reported as wrong, so that nothing more is said about it.
SPOILT: Final = object()

_ZERO = re.compile(r"0(?:[.,]0+)?(?![\d.,])")
_EASILY_GROUPED = re.compile(r"\.\d\d(?:\d ?(?:kg|lbs?|l|kcal|btu)/hr?|0 ?(?:kw|m|mm))$", re.IGNORECASE)


class Fields(NamedTuple):
    """By their names in the file."""

    values: dict[str, Any]
    places: dict[str, Location]

    @property
    def sound(self) -> dict[str, Any]:
        return {name: value for name, value in self.values.items() if value is not SPOILT}

    def under(self, upper: Fields, definition: Definition) -> Fields:
        """These fields, but for those that `upper` gives or displaces."""
        values, places = self.values.copy(), self.places.copy()
        for name, value in upper.values.items():
            if isinstance(value, Parts) and name in values:
                value = SPOILT if values[name] is SPOILT else Parts(values[name] | value)
            values[name] = value
            field = definition["properties"].get(name, {})
            for other in (*field.get("x-excludes", ()), *field.get("x-replaces", ())):
                if other not in upper.values:
                    values.pop(other, None)
                    places.pop(other, None)
        return Fields(values, places | upper.places)


class FieldReader:
    def __init__(self, mistakes: Mistakes, notation: Notation) -> None:
        self.mistakes = mistakes
        self.notation = notation
        self._known: dict[tuple[int, str], Any] = {}
        self._doubtful: list[tuple[Scalar, str]] = []  # such as 1.500, each with its subject
        self._decimal_commas: dict[str, Scalar] = {}  # the first of each file

    def use(self, notation: Notation) -> None:
        self.notation = notation
        self._known.clear()

    def read(self, node: Node, schema: Schema, subject: str) -> Fields:
        """Every value is read, whatever is wrong with the others."""
        node, faults = conform(node, schema)
        fields = Fields({}, {})
        for fault in faults:
            self.mistakes.add(fault.where, fault.message, subject)
            for name in fault.path[:1]:
                fields.values[str(name)], fields.places[str(name)] = SPOILT, fault.where
        if not isinstance(node, Entries):
            return fields
        definitions = schema.definition["properties"]
        for name, value in node.entries.items():
            definition = definitions.get(name, {})
            if name not in fields.values and "x-read" in definition:
                fields.values[name] = self._value(value, definition, subject, name)
                fields.places[name] = value.where
        self._check_exclusions(fields, definitions, subject)
        return fields

    def check_decimal_marks(self) -> list[Problem]:
        """To call last: 1.500 is a mistake in a file that has a decimal comma somewhere, and else at most a notice."""
        notices = []
        for node, subject in self._doubtful:
            if comma := self._decimal_commas.get(node.where.file):
                evidence = f"line {comma.where.line} has a decimal comma"
                self.mistakes.add(node.where, f"{evidence}, so {ambiguity(node.text)}", subject)
            elif _EASILY_GROUPED.search(node.text):
                advice = "if its point marks thousands, set `site.decimal: comma`"
                notices.append(Problem(node.where, f"{subject}: `{node.text}` is read as a decimal number; {advice}"))
        return notices[:1]

    def _check_exclusions(self, fields: Fields, definitions: Definition, subject: str) -> None:
        values = fields.values
        for name in values:
            for other in definitions.get(name, {}).get("x-excludes", ()):
                if other in values and values[other] is not SPOILT and values[name] is not SPOILT:
                    self.mistakes.add(fields.places[other], f"give `{name}` or `{other}`, not both", subject)
                    values[other] = SPOILT

    def _value(self, node: Node, definition: Definition, subject: str, name: str) -> Any:
        if isinstance(node, Scalar):
            value = self._known.get((id(definition), node.text))
            return self._scalar(node, definition, subject, name) if value is None else value
        kind = definition["x-read"]
        if isinstance(node, Items):
            return self._curve(node, definition, subject) if kind == "capacity" else _texts(node.items)
        if kind == "rules":
            return rule_settings(node)
        if kind == "texts":
            return dict(zip(node.entries, _texts(node.entries.values()), strict=True))
        parts = {
            part: self._value(value, definition["properties"][part], subject, f"{name}.{part}")
            for part, value in node.entries.items()
        }
        if SPOILT in parts.values():
            return SPOILT
        return Parts(parts) if "x-needs" in definition else parts

    def _scalar(self, node: Scalar, definition: Definition, subject: str, name: str) -> Any:
        try:
            value = read_scalar(node.text, definition, self.notation)
        except UnitError as error:
            self.mistakes.add(node.where, f"{name}: {error}", subject)
            return SPOILT
        if self.notation.decimal is None and is_numeric(definition):
            if has_decimal_comma(node.text):
                self._decimal_commas.setdefault(node.where.file, node)
                return value
            if point_may_group(node.text.partition("/")[0]):
                self._doubtful.append((node, f"{subject}: {name}"))
                return value
        self._known[id(definition), node.text] = value
        return value

    def _curve(self, node: Items, flow: Definition, subject: str) -> Any:
        differential = load_schema("plant", "trap").definition["properties"]["rated_at"]
        points = [
            tuple(
                self._value(part, axis, subject, "capacity")
                for part, axis in zip(point.items, (differential, flow), strict=True)
            )
            for point in node.items
            if isinstance(point, Items) and not all(map(_ZERO.match, _texts(point.items)))  # every curve starts there
        ]
        if any(SPOILT in point for point in points):
            return SPOILT
        points.sort()
        if not points or any(low[0] == high[0] or low[1] > high[1] for low, high in pairwise(points)):
            message = "capacity: each differential of a curve needs one flow, and flow cannot fall as it rises"
            self.mistakes.add(node.where, message, subject)
            return SPOILT
        return tuple(points)


def _texts(nodes: Iterable[Node]) -> tuple[str, ...]:
    return tuple(node.text.strip() for node in nodes if isinstance(node, Scalar))


def rule_settings(node: Entries) -> tuple[RuleSetting, ...]:
    """Of a `rules:` mapping that the schema has accepted."""
    return tuple(_rule_setting(rule, value, node.keys[rule]) for rule, value in node.entries.items())


def _rule_setting(rule: str, node: Node, where: Location) -> RuleSetting:
    given = node.entries if isinstance(node, Entries) else {"severity": node}
    texts = {name: value for name, value in given.items() if isinstance(value, Scalar)}
    words = {texts.pop(name).text.lower() for name in ("severity", "enabled") if name in texts}
    return RuleSetting(
        rule=rule,
        where=where,
        enabled=False if words & {"off", "false"} else True if words & {"on", "true"} else None,
        severity=next((severity for severity in SEVERITIES if severity in words), None),
        parameters=tuple(Parameter(name, value.text, value.where) for name, value in texts.items()),
    )

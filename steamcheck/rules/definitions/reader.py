"""Turns one rule file into a `Rule`, and reports all its problems at once."""

import ast
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import cast

from steamcheck.components import COMPONENT_TYPES
from steamcheck.load.spelling import did_you_mean
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode
from steamcheck.problems import InputError, Location, Problem
from steamcheck.rules.definitions.config import read_parameter
from steamcheck.rules.definitions.reserved import RESERVED_NAMES
from steamcheck.rules.definitions.rule import (
    AdditionTemplate,
    Default,
    Heading,
    LimitComparison,
    MessageTemplate,
    Rule,
    Value,
)
from steamcheck.rules.engine.audit import RuleCard
from steamcheck.rules.language.compiler import Program, Symbols
from steamcheck.rules.language.dimensions import Dimensions
from steamcheck.rules.language.errors import RuleError
from steamcheck.rules.language.expr_types import ANYTHING, NUMBER, ExprType
from steamcheck.rules.language.names import fields_of, names_of
from steamcheck.rules.language.selectors import Selector, parse_selector, types_of
from steamcheck.rules.language.syntax import ORDERINGS, Expression, parse_expression
from steamcheck.rules.language.type_checker import TypeChecker
from steamcheck.rules.text.templates import parse_text
from steamcheck.settings import Severity
from steamcheck.units import UnitError
from steamcheck.units.table import STANDARD_ATMOSPHERE

_SETTING_KEYS = ("severity", "enabled")


def listed(node: Node | None) -> list[Node]:
    """Returns the items of a field that takes a list, where one value stands for a list of one."""
    return [] if node is None else node.items if isinstance(node, SequenceNode) else [node]


def text_of(node: Node | None) -> str:
    """Returns the stripped text of a scalar, and an empty text for anything else."""
    return node.text.strip() if isinstance(node, ScalarNode) else ""


def _line_of(node: Node | None) -> str:
    return " ".join(text_of(node).split())


def _entries(node: Node | None) -> dict[str, Node]:
    return node.entries if isinstance(node, MappingNode) else {}


def read_rule(document: MappingNode, shared: Mapping[str, Rule], *, is_built_in: bool) -> Rule:
    """Builds a rule from a document that has passed the rule schema, or raises InputError.

    `shared` holds the rules read so far, by the names that they share. Only a user's expressions are checked.
    """
    with warnings.catch_warnings(action="ignore"):  # Python's parser warns of texts such as `1if x`
        return _Reader(document, shared, is_built_in).rule()


def read_heading(document: MappingNode) -> Heading:
    """Reads the heading of a built-in rule."""
    return Heading(_card(document.entries), parse_selector(tuple(map(text_of, listed(document.entries["for"])))))


def _card(fields: Mapping[str, Node]) -> RuleCard:
    keys = ("id", "title", "severity", "why", "source", "hazard")
    rule_id, title, severity, why, source, hazard = (_line_of(fields.get(key)) for key in keys)
    title = title or rule_id.replace("-", " ").capitalize()
    return RuleCard(rule_id, title, cast(Severity, severity or "warning"), why, source, hazard)


class _Reader:
    def __init__(self, document: MappingNode, shared: Mapping[str, Rule], is_built_in: bool) -> None:
        self._fields, self._shared, self._is_built_in = document.entries, shared, is_built_in
        self._problems: list[Problem] = []
        self._selector = self._read_selector()
        self._types = types_of(self._selector)
        self._texts = {
            name: _entries(node).get("default", node) for name, node in _entries(self._fields.get("parameters")).items()
        }
        self._checker = TypeChecker(self._types, {name: types_of(owner.selector) for name, owner in shared.items()})
        self._lets = self._read_lets()
        self._conditions = {
            key: self._condition(self._fields[key])
            for key in ("when", "require", "error_if", "note_if", "idle_if")
            if key in self._fields
        }
        self._dimensions = Dimensions(
            {name: text_of(node) for name, node in self._texts.items()},
            {name: expression.tree for name, expression in self._lets.items()},
            [expression.tree for expression in self._conditions.values()],
            {name: owner.lets[name].measure for name, owner in shared.items()},
        )

    def rule(self) -> Rule:
        fields = self._fields
        if not self._is_built_in:
            self._check_units()
        published = self._shared_names("publish")
        comparisons = dict(self._limit_comparisons(self._conditions["require"].tree))
        rule = Rule(
            card=_card(fields),
            where=fields["id"].where,
            is_built_in=self._is_built_in,
            selector=self._selector,
            parameters={name: self._default(name, node) for name, node in self._texts.items()},
            lets={name: Value(let, self._dimensions.measures[name]) for name, let in self._lets.items()},
            when=self._conditions.get("when"),
            require=self._conditions["require"],
            requirement=_line_of(fields.get("requirement")),
            labels=self._labels(),
            error_if=self._conditions.get("error_if"),
            note_if=self._conditions.get("note_if"),
            idle_if=self._conditions.get("idle_if"),
            limit_comparisons=comparisons,
            value=self._value(fields["value"]) if "value" in fields else None,
            limit=self._value(fields["limit"]) if "limit" in fields else None,
            fields=tuple(self._field(text_of(node), node.where) for node in listed(fields.get("field"))),
            templates=self._templates(),
            consequence_of={
                key: self._expression(node) for key, node in _entries(fields.get("consequence_of")).items()
            },
            shared=(*published, *self._shared_names("share")),
            published=published,
            sharing=dict(self._shared),
            examples={key: tuple(listed(node)) for key, node in _entries(fields.get("examples")).items()},
            program=Program(Symbols(set(self._lets), set(self._texts), set(self._shared), comparisons)),
        )
        if self._problems:
            raise InputError(self._problems)
        return rule

    @contextmanager
    def _collecting_errors(self, where: Location, subject: str = "") -> Iterator[None]:
        try:
            yield
        except (RuleError, UnitError) as error:
            self._problems.append(Problem(where, f"{subject}{error}"))

    def _check_units(self) -> None:
        for expression in (*self._lets.values(), *self._conditions.values()):
            with self._collecting_errors(expression.where):
                self._dimensions.check(expression.tree)

    def _read_selector(self) -> Selector:
        selector: Selector = ()
        for node in listed(self._fields["for"]):
            with self._collecting_errors(node.where):
                selector += parse_selector((text_of(node),))
        return (("any",),) if self._problems else selector

    def _read_lets(self) -> dict[str, Expression]:
        checker, nodes = self._checker, _entries(self._fields.get("let"))
        checker.own, checker.later = dict.fromkeys(self._texts, NUMBER), set(nodes) - set(self._texts)
        lets = {}
        for name, node in nodes.items():
            if name in self._texts:
                self._problems.append(Problem(node.where, f"`{name}` is already the name of a parameter"))
                continue
            lets[name], checker.own[name] = self._parsed(node, checker.check)
            checker.later.remove(name)
        return lets

    def _expression(self, node: Node) -> Expression:
        return self._parsed(node, self._checker.check)[0]

    def _condition(self, node: Node) -> Expression:
        return self._parsed(node, self._checker.check_condition)[0]

    def _parsed(self, node: Node, check: Callable[[ast.expr], ExprType]) -> tuple[Expression, ExprType]:
        """Parses and checks an expression. A wrong one is reported, and stands as `0` so that checking can go on."""
        if self._is_built_in:
            return parse_expression(text_of(node), node.where), ANYTHING
        with self._collecting_errors(node.where):
            expression = parse_expression(text_of(node), node.where)
            return expression, check(expression.tree)
        return parse_expression("0", node.where), ANYTHING

    def _value(self, node: Node) -> Value:
        expression = self._expression(node)
        return Value(expression, self._dimensions.of(expression.tree))

    def _default(self, name: str, node: Node) -> Default:
        measure = self._dimensions.measures[name]
        with self._collecting_errors(node.where, f"`{name}`: "):
            if name in _SETTING_KEYS:
                raise RuleError("settings use this word, so a parameter cannot")
            if not self._is_built_in:
                read_parameter(text_of(node), measure, STANDARD_ATMOSPHERE)
        meaning = _entries(_entries(self._fields["parameters"])[name]).get("meaning")
        return Default(text_of(node), measure, _line_of(meaning), node.where)

    def _labels(self) -> dict[str, str]:
        nodes = _entries(self._fields.get("labels"))
        own = self._lets.keys() | self._texts.keys() | names_of(self._types)
        for name, node in nodes.items():
            if name not in own:
                self._problems.append(
                    Problem(node.where, f"`{name}` is no parameter, `let`, field or figure{did_you_mean(name, own)}")
                )
        return {name: _line_of(node) for name, node in nodes.items()}

    def _limit_comparisons(self, tree: ast.expr) -> Iterator[tuple[ast.AST, LimitComparison]]:
        """Yields the orderings in `require` that only `and` and `or` enclose, each with its side that is the value."""
        if isinstance(tree, ast.BoolOp):
            for part in tree.values:
                yield from self._limit_comparisons(part)
        elif isinstance(tree, ast.Compare) and all(isinstance(relation, ORDERINGS) for relation in tree.ops):
            sides = [tree.left, *tree.comparators]
            is_limit = all(node.id in self._texts for node in ast.walk(tree.left) if isinstance(node, ast.Name))
            value_at = int(is_limit or len(sides) > 2)
            measures = map(self._dimensions.of, (sides[value_at], *sides))
            yield tree, LimitComparison(next(filter(None, measures), ""), value_at)

    def _field(self, name: str, where: Location) -> str:
        known = {field.written for kind in self._types for field in fields_of(kind).values()}
        known |= {"from", "capacity", "flow", "fittings"}
        if name not in known:
            self._problems.append(
                Problem(where, f"`{name}` is no field of such a component{did_you_mean(name, known)}")
            )
        return name

    def _templates(self) -> Callable[[str], tuple[MessageTemplate, ...]]:
        """Most texts are never shown, so only those of a user's rule are parsed at once, for their problems."""
        templates = cache(lambda key: tuple(map(self._template, listed(self._fields.get(key)))))
        for key in () if self._is_built_in else ("message", "suggestion"):
            templates(key)
        return templates

    def _template(self, node: Node) -> MessageTemplate:
        entries = _entries(node)
        text = entries.get("text", node)
        when = self._condition(entries["when"]) if "when" in entries else None
        fixes = [(self._field(key, fix.where), self._value(fix)) for key, fix in _entries(entries.get("fix")).items()]
        enlarge, by = (self._expression(entries[key]) if key in entries else None for key in ("enlarge", "by"))
        add = self._addition(_entries(entries["add"])) if "add" in entries else None
        with self._collecting_errors(text.where):
            if len(entries.keys() & {"fix", "enlarge", "add"}) > 1:
                raise RuleError("a suggestion takes one of `fix`, `enlarge` and `add`")
            segments = parse_text(text_of(text), lambda part: self._value(ScalarNode(part, text.where)))
            return MessageTemplate(segments, when, fixes[0] if fixes else None, enlarge, by, add)
        return MessageTemplate(())

    def _addition(self, entries: Mapping[str, Node]) -> AdditionTemplate:
        kind = text_of(entries["type"])
        if kind not in COMPONENT_TYPES:
            message = f"there is no type `{kind}`{did_you_mean(kind, COMPONENT_TYPES)}"
            self._problems.append(Problem(entries["type"].where, message))
        numbers = {key: self._expression(entries[key]) for key in ("at", "every", "count") if key in entries}
        fields = {name: self._value(node) for name, node in _entries(entries.get("with")).items()}
        return AdditionTemplate(kind, _line_of(entries.get("place")) or "outlet", numbers, fields)

    def _shared_names(self, key: str) -> tuple[str, ...]:
        nodes = listed(self._fields.get(key))
        for node in nodes:
            name = text_of(node)
            if name not in self._lets:
                self._problems.append(Problem(node.where, f"`{name}` is no `let`{did_you_mean(name, self._lets)}"))
            elif self._is_taken(name):
                self._problems.append(Problem(node.where, f"the name `{name}` is taken; choose another"))
        return tuple(map(text_of, nodes))

    def _is_taken(self, name: str) -> bool:
        if owner := self._shared.get(name):
            return self._is_built_in or not owner.is_built_in or name in RESERVED_NAMES
        return (self._is_built_in or name in RESERVED_NAMES) and name in names_of(frozenset(COMPONENT_TYPES))

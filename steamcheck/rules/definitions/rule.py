"""Defines a rule as it stands in its file, parsed and checked."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from steamcheck.load.yaml.document import Node
from steamcheck.problems import Location
from steamcheck.rules.engine.audit import RuleCard
from steamcheck.rules.language.compiler import Program
from steamcheck.rules.language.selectors import Selector
from steamcheck.rules.language.syntax import Expression


class Heading(NamedTuple):
    """Holds what is known of a rule without reading its expressions."""

    card: RuleCard
    selector: Selector


class Value(NamedTuple):
    """Pairs an expression with the measure in which its result is shown."""

    expression: Expression
    measure: str


class Default(NamedTuple):
    """Holds a parameter's default. It stays text until a plant gives the atmosphere that a gauge pressure needs."""

    text: str
    measure: str
    meaning: str
    where: Location


class TextSegment(NamedTuple):
    """Holds part of a template. An optional one stood in square brackets, and is left out if it lacks a value."""

    parts: tuple[str | Value, ...]
    optional: bool


class AdditionTemplate(NamedTuple):
    """Holds the `add` of a suggestion: a component to fit, and where."""

    type: str
    place: str
    numbers: Mapping[str, Expression]  # of `at`, `every` and `count`
    fields: Mapping[str, Value]


class MessageTemplate(NamedTuple):
    """Holds one text for a message or suggestion, with the change by which `steamcheck fix` follows a suggestion."""

    segments: tuple[TextSegment, ...]
    when: Expression | None = None
    fix: tuple[str, Value] | None = None
    enlarge: Expression | None = None
    by: Expression | None = None
    add: AdditionTemplate | None = None


class LimitComparison(NamedTuple):
    """Describes a comparison in `require` that can give a check its value and limit."""

    measure: str
    value_at: int  # which of its operands is the value


@dataclass(frozen=True, kw_only=True, eq=False)
class Rule:
    """Holds one rule. Its fields follow the keys of the rule file, which docs/writing-rules.md describes."""

    card: RuleCard
    where: Location
    is_built_in: bool
    selector: Selector
    parameters: Mapping[str, Default]
    lets: Mapping[str, Value]
    when: Expression | None
    require: Expression
    requirement: str  # `require` as a sentence, if the file gives one
    labels: Mapping[str, str]  # of parameters, `let`s, fields and figures
    error_if: Expression | None
    note_if: Expression | None
    idle_if: Expression | None
    limit_comparisons: Mapping[ast.AST, LimitComparison]
    value: Value | None
    limit: Value | None
    fields: tuple[str, ...]
    templates: Callable[[str], tuple[MessageTemplate, ...]]  # under a key; parsed when they are first asked for
    consequence_of: Mapping[str, Expression]  # by rule: the components whose finding explains this one
    shared: tuple[str, ...]  # `let`s that other rules can read
    published: tuple[str, ...]  # those of them that go into the results
    sharing: Mapping[str, "Rule"]  # by name, the rules whose `let`s it can read
    examples: Mapping[str, tuple[Node, ...]]  # under "fails" and "passes"; read only when they are run
    program: Program  # evaluates all of its expressions

    @property
    def id(self) -> str:
        return self.card.id

    @property
    def message(self) -> tuple[MessageTemplate, ...]:
        return self.templates("message")

    @property
    def suggestion(self) -> tuple[MessageTemplate, ...]:
        return self.templates("suggestion")

"""Runs the plants that a rule carries as its examples."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from steamcheck.analysis.solution import solve
from steamcheck.load.plant.plant_file import parse_plant
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode
from steamcheck.problems import InputError, Problem
from steamcheck.rules.definitions.book import RuleBook
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.engine.audit import Audit, Check, Status
from steamcheck.rules.engine.auditor import audit_plant


def example_text(example: Node) -> str:
    """Returns an example as the text of a plant file, whether it was written as a block or as a mapping."""
    return example.text.rstrip() if isinstance(example, ScalarNode) else "\n".join(_lines(example))


def audit_example(example: Node, book: RuleBook) -> Audit:
    """Solves an example and runs the rules on it. Raises InputError, with places in the rule's file."""
    text = example_text(example)
    if not re.search(r"^steamcheck:", text, re.MULTILINE):
        text += "\nsteamcheck: 1\n"
    try:
        plant = parse_plant("\n" * example.where.line + text, example.where.file)
    except InputError as error:
        is_block = isinstance(example, ScalarNode)
        raise InputError(each if is_block else replace(each, where=example.where) for each in error.problems) from None
    solutions = {case: solve(layout, plant.site) for case, layout in plant.cases.items()}
    return audit_plant(plant, solutions, book, today=date.today())


def example_faults(rule: Rule, book: RuleBook) -> Iterator[Problem]:
    """Yields a problem for each example of the rule that does not come out as its heading says."""
    for heading, examples in rule.examples.items():
        for example in examples:
            audit = audit_example(example, book)
            checks = [check for check in audit.checks if check.rule == rule.id]
            mismatch = _should_fail(checks, audit) if heading == "fails" else _should_pass(checks, audit)
            if mismatch:
                yield Problem(example.where, f"{rule.id}: the example under `{heading}` {mismatch}")


def _should_fail(checks: list[Check], audit: Audit) -> str:
    if any(check.status is Status.FAILED for check in checks):
        return ""
    if not checks:
        return "gives no finding: the rule applies to none of its components"
    return f"gives no finding: {_outcome(checks[0], audit)}"


def _should_pass(checks: list[Check], audit: Audit) -> str:
    others = [check for check in checks if check.status is not Status.PASSED]
    return f"does not pass: {_outcome(others[0], audit)}" if others else ""


def _outcome(check: Check, audit: Audit) -> str:
    display = audit.display()
    detail = display.phrase(check.message)
    if not detail and check.value and check.limit:
        detail = f"{display.amount(check.value)} against a limit of {display.amount(check.limit)}"
    return f"{check.component} {check.status}" + (f" ({detail})" if detail else "")


def _lines(node: Node) -> Iterator[str]:
    if isinstance(node, ScalarNode):
        yield node.text if node.plain and "\n" not in node.text else json.dumps(node.text, ensure_ascii=False)
        return
    if isinstance(node, SequenceNode):
        children = [("-", item) for item in node.items]
    else:
        children = [(f"{key if key.isidentifier() else json.dumps(key)}:", item) for key, item in node.entries.items()]
    if not children:
        yield "{}" if isinstance(node, MappingNode) else "[]"
    for label, child in children:
        if isinstance(child, ScalarNode):
            yield f"{label} {next(_lines(child))}"
        else:
            yield from (label, *(f"  {line}" for line in _lines(child)))

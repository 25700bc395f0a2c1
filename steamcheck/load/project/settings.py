"""Reads `rules:` and `waivers:`, which a plant and a project's configuration write alike."""

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import INVALID, FieldReader, rule_settings
from steamcheck.load.schema.normalise import normalise_and_validate
from steamcheck.load.yaml.document import MappingNode, Node, SequenceNode, is_blank
from steamcheck.problems import Problem
from steamcheck.settings import RuleSetting, Waiver
from steamcheck.units import Notation


def read_rule_settings(node: Node, problems: list[Problem]) -> tuple[RuleSetting, ...]:
    """Returns the settings of a `rules:` section. If it has errors, they go to `problems` and none is returned."""
    if is_blank(node):
        return ()
    node, schema_problems = normalise_and_validate(node, load_schema("plant", "rules"))
    problems += (Problem(problem.where, f"rules: {problem.message}") for problem in schema_problems)
    return rule_settings(node) if isinstance(node, MappingNode) and not schema_problems else ()


def read_waivers(node: Node, problems: list[Problem]) -> tuple[Waiver, ...]:
    """Returns the valid waivers of a `waivers:` section, and adds the errors of the others to `problems`."""
    if not isinstance(node, SequenceNode):
        if not is_blank(node):
            problems.append(Problem(node.where, "waivers: expected a list; start each waiver with `- `"))
        return ()
    reader = FieldReader(Diagnostics(), Notation())
    waivers = []
    for item in node.items:
        values = reader.read(item, load_schema("plant", "waiver"), "waiver").values
        if values and INVALID not in values.values():
            waivers.append(Waiver(where=item.where, **values))
    problems += reader.diagnostics.problems
    return tuple(waivers)

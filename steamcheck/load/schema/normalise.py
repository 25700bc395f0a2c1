"""Normalises field names and choices to those of the schema: `Type: Control Valve` is `type: control_valve`."""

from steamcheck.load.schema.definitions import Definition, Schema
from steamcheck.load.schema.validation import SchemaProblem, accepts, schema_problems
from steamcheck.load.spelling import folded
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode, is_blank


def normalise_and_validate(node: Node, schema: Schema) -> tuple[Node, list[SchemaProblem]]:
    """Returns the node, normalised if the schema does not accept it as it is, and the problems that remain."""
    if accepts(schema, node):
        return node, []
    node = normalised(node, schema.definition)
    return node, [] if accepts(schema, node) else schema_problems(schema, node)


def normalised(node: Node, definition: Definition) -> Node:
    """Returns the node with the schema's own names for fields and choices, and without its blank fields."""
    for form in definition.get("anyOf", ()):
        node = normalised(node, form)
    if isinstance(node, MappingNode):
        return _normalised_mapping(node, definition)
    if isinstance(node, SequenceNode):
        return SequenceNode([normalised(item, definition.get("items", {})) for item in node.items], node.where)
    choice = choice_for(node.text, definition)
    return node if choice is None else ScalarNode(choice, node.where)


def choice_for(text: str, definition: Definition) -> str | None:
    """Returns the entry of the definition's `enum` that a text or an alias stands for, or None."""
    key = folded(text)
    for choice in definition.get("enum", ()):
        word = str(choice).lower()
        if key == folded(word) or key in map(folded, definition.get("x-aliases", {}).get(word, ())):
            return word
    return None


def _normalised_mapping(node: MappingNode, definition: Definition) -> MappingNode:
    fields, others = definition.get("properties", {}), definition.get("additionalProperties")
    if not fields and not others:
        return node
    names = {folded(name): name for name in fields if name not in node.entries}
    result = MappingNode({}, {}, node.where)
    for typed, value in node.entries.items():
        name = typed if typed in fields else names.pop(folded(typed), typed)
        if name not in fields or not is_blank(value):
            result.entries[name] = normalised(value, fields.get(name) or others or {})
            result.keys[name] = node.keys[typed]
    return result

"""Reads `cases:` into the components that differ from the design in each."""

from collections.abc import Iterable
from functools import cache

from steamcheck.load import limits
from steamcheck.load.plant.costs import FIELD as REPAIR_COSTS
from steamcheck.load.plant.drains import FIELD as DRAINS
from steamcheck.load.plant.drains import Inflows, with_inflows
from steamcheck.load.plant.expansion import Expanded
from steamcheck.load.plant.raw_components import RawComponent, is_name, type_schema
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import INVALID, FieldReader, Fields
from steamcheck.load.schema.scalars import AUTO
from steamcheck.load.spelling import TagFinder, folded
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, is_blank
from steamcheck.plant.model import DESIGN_CASE

_Changes = dict[str, RawComponent]


def read_cases(
    sections: Iterable[MappingNode], design: Expanded, inflows: Inflows, reader: FieldReader
) -> dict[str, _Changes]:
    """Returns, for each load case, the components that differ from the design, with their changes applied."""
    cases: dict[str, _CaseReader] = {}
    finder = TagFinder(design.components)
    for section in sections:
        for name, node in section.entries.items():
            where = section.keys[name]
            if folded(name) == DESIGN_CASE:
                reader.diagnostics.add(where, "cases: `design` is the plant as written; give this case another name")
            elif not isinstance(node, MappingNode) and not is_blank(node):
                expected = "expected `{loads: 30 %}`, or tags with their changes, as in `{HX-1: {duty: 20 kW}}`"
                reader.diagnostics.add(node.where, expected, f"case {name}")
            elif is_name(name, "the name of a case", where, reader):
                case = cases.setdefault(name, _CaseReader(name, design, finder, reader))
                if isinstance(node, MappingNode):
                    case.read(node)
            if len(cases) > limits.CASES or (len(cases) + 1) * len(design.components) > limits.COMPONENTS_IN_ALL_CASES:
                limit = f"{limits.CASES} cases, or of {limits.COMPONENTS_IN_ALL_CASES} components in all cases together"
                reader.diagnostics.stop(where, f"the plant passes the limit of {limit}")
    return {name: case.changes(inflows) for name, case in cases.items()}


class _CaseReader:
    """Collects one case, to which several files may add."""

    def __init__(self, name: str, design: Expanded, finder: TagFinder, reader: FieldReader) -> None:
        self._name, self._design, self._finder, self._reader = name, design, finder, reader
        self._given: dict[str, Fields] = {}
        self._share: object = None  # of the design loads

    def read(self, node: MappingNode) -> None:
        for tag, change in node.entries.items():
            raw, where = self._design.components.get(tag), node.keys[tag]
            if folded(tag) == "loads" and isinstance(change, ScalarNode) and not (raw and is_blank(change)):
                if self._share is not None:
                    self._reader.diagnostics.add(where, "another file gives its `loads` too", f"case {self._name}")
                alone = MappingNode({"loads": change}, {"loads": where}, where)
                self._share = self._reader.read(alone, load_schema("plant", "case"), f"case {self._name}").values.get(
                    "loads"
                )
            elif raw is None:
                self._reader.diagnostics.add(where, self._no_component(tag), f"case {self._name}")
            elif tag in self._given:
                self._reader.diagnostics.add(where, "another file changes it in this case too", self._subject(tag))
            elif raw.type:
                self._given[tag] = self._fields(change, raw.type, tag)

    def changes(self, inflows: Inflows) -> _Changes:
        design, changed = self._design, {}
        if isinstance(self._share, float):
            for tag, raw in design.components.items():
                if raw.type and (loads := _scaled(raw, raw.type, self._share)):
                    changed[tag] = raw.without("measured").changed(Fields(loads, {}))
        for tag, fields in self._given.items():
            raw = changed.get(tag, design.components[tag]).without("measured").changed(fields)
            changed[tag] = with_inflows(design.resolved(raw, self._reader.diagnostics), inflows)
        return changed

    def _fields(self, change: Node, kind: str, tag: str) -> Fields:
        fields = self._reader.read(change, type_schema(kind), self._subject(tag))
        for name, value in fields.values.items():
            if value is AUTO:
                message = f"{name}: a size holds for all cases; write `auto` on the component"
            elif name in ("rules", DRAINS, REPAIR_COSTS):
                message = f"`{name}` hold for all cases; set them on the component"
            else:
                continue
            self._reader.diagnostics.add(fields.places[name], message, self._subject(tag))
            fields.values[name] = INVALID
        fields.values.pop(DRAINS, None)
        return fields

    def _no_component(self, tag: str) -> str:
        if tag == "site":
            return "a case changes components only; a pipe may have its own `ambient` and `wind`"
        if folded(tag) in ("load", "loads"):
            return "write `loads` with one share for all consumers, as in `loads: 30 %`"
        if uses := [each for each in self._design.instances if f"{each}.{tag}" in self._design.components]:
            return f"{tag} lies inside an assembly; name it with its use, as in `{uses[0]}.{tag}`"
        if tag in self._design.instances:
            inner = next(each for each in self._design.components if each.startswith(f"{tag}."))
            return f"{tag} is an assembly; name the component to change, such as `{inner}`"
        return self._finder.not_found(tag)

    def _subject(self, tag: str) -> str:
        return f"{tag} in case {self._name}"


def _scaled(raw: RawComponent, kind: str, share: float) -> dict[str, float]:
    return {name: load * share for name in _load_fields(kind) if isinstance(load := raw.get(name), float)}


@cache
def _load_fields(kind: str) -> list[str]:
    return [name for name, field in type_schema(kind).definition["properties"].items() if field.get("x-load")]

"""Changes values and adds entries in a YAML file, and leaves every other byte as it is."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import yaml

from steamcheck.load.spelling import folded
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, events
from steamcheck.load.yaml.source import Source, Splice
from steamcheck.problems import Location

# By key: the YAML text of its new value, `None` to take it out, or the changes to the mapping under it.
Changes: TypeAlias = Mapping[str, "str | Changes | None"]

_PLAIN = re.compile(r"[A-Za-z0-9](?:[\w./%°\"-]|:(?=\d)| (?=[\w%°]))*")
_NUMBER = re.compile(r"(?:0|[1-9]\d*)(?:\.\d+)?")
_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")


def scalar_text(text: str) -> str:
    """Returns a text as a YAML value that may stand inside braces, in quotes if it needs them.

    >>> print(scalar_text('1-1/2"'), scalar_text("6,3"), scalar_text("H-1.T"), scalar_text("null"))
    1-1/2" "6,3" H-1.T "null"
    """
    return text if _PLAIN.fullmatch(text) and text != "null" else json.dumps(text, ensure_ascii=False)


def node_text(node: Node) -> str:
    """Returns a node as YAML on one line."""
    if isinstance(node, ScalarNode):
        return scalar_text(node.text)
    if isinstance(node, MappingNode):
        return _flow({key: node_text(value) for key, value in node.entries.items()})
    return f"[{', '.join(map(node_text, node.items))}]"


def _flow(changes: Changes, *, as_json: bool = False) -> str:
    return f"{{{', '.join(_entries(changes, as_json=as_json))}}}"


def _entries(changes: Changes, *, as_json: bool = False) -> Iterator[str]:
    for key, value in changes.items():
        if value is None:
            text = "null" if as_json else "~"
        elif isinstance(value, str):
            text = _json_text(value) if as_json else value
        else:
            text = _flow(value, as_json=as_json)
        yield f"{json.dumps(key, ensure_ascii=False) if as_json else scalar_text(key)}: {text}"


def _json_text(value: str) -> str:
    """Returns a YAML value as JSON. A number stays as it is written."""
    return value if _NUMBER.fullmatch(value) else json.dumps(yaml.load(value, yaml.BaseLoader), ensure_ascii=False)


@dataclass(slots=True, eq=False)
class _Written:
    """A node as it is written, with no alias resolved. Places are a line and a column, both from 0."""

    event: yaml.NodeEvent
    start: tuple[int, int]
    end: tuple[int, int]  # of its last value or bracket
    children: list[_Written] = field(default_factory=list)

    @property
    def pairs(self) -> list[tuple[_Written, _Written]]:
        return list(zip(self.children[::2], self.children[1::2], strict=True))

    @property
    def in_brackets(self) -> bool:
        return bool(getattr(self.event, "flow_style", False))

    @property
    def is_json(self) -> bool:
        """Is true for a mapping in braces whose keys are all in double quotes."""
        return self.in_brackets and {getattr(key.event, "style", None) for key, _ in self.pairs} == {'"'}

    @property
    def last_line(self) -> int:
        return self.end[0] - (self.end[1] == 0)


class Editor:
    """Gives the splices for changes to one file. An entry is named by the place of its key."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._entries: dict[tuple[int, int], tuple[_Written, _Written, _Written]] = {}  # mapping, key and value
        stack: list[_Written] = []
        for event in events(source.decoded, source.file):
            if isinstance(event, yaml.CollectionEndEvent):
                self._close(stack.pop(), event)
            elif isinstance(event, yaml.NodeEvent):
                node = _Written(event, _place(event.start_mark), _place(event.end_mark))
                if stack:
                    stack[-1].children.append(node)
                if isinstance(event, yaml.CollectionStartEvent):
                    stack.append(node)

    def change(self, entry: Location, changes: Changes) -> Iterator[Splice]:
        """Yields the splices that make these changes to the mapping under a key."""
        yield from self._set(self._entries[entry.line - 1, entry.column - 1][2], changes)

    def insert(self, neighbour: Location, key: str, value: Changes, *, before: bool) -> Splice:
        """Returns the splice that adds an entry beside another. It never comes between that and a comment above it."""
        mapping, beside, its_value = self._entries[neighbour.line - 1, neighbour.column - 1]
        source, (line, column) = self.source, beside.start
        (text,) = _entries({key: value}, as_json=mapping.is_json)
        if mapping.in_brackets:
            starts_line = not source.line(line)[:column].strip()
            return self._after(its_value, f",{source.line_end}{' ' * column}{text}" if starts_line else f", {text}")
        if before and line and not source.line(line - 1).lstrip().startswith("#"):
            return Splice(source.start_of(line), source.start_of(line), f"{' ' * column}{text}{source.line_end}")
        return self._line_after(its_value, column, text)

    def _close(self, node: _Written, event: yaml.Event) -> None:
        node.end = _place(event.end_mark) if node.in_brackets else node.children[-1].end
        if isinstance(event, yaml.MappingEndEvent):
            self._entries.update((key.start, (node, key, value)) for key, value in node.pairs)

    def _set(self, node: _Written, value: str | Changes) -> Iterator[Splice]:
        start, end, text = self.source.offset(*node.start), self.source.offset(*node.end), self.source.text
        if isinstance(value, str):
            yield self._replace(node, start, end, value)
        elif isinstance(node.event, yaml.AliasEvent):
            yield Splice(start, end, f"{{<<: {text[start:end]}, {', '.join(_entries(value))}}}")
        elif isinstance(node.event, yaml.MappingStartEvent):
            yield from self._change_mapping(node, value)
        else:
            yield self._replace(node, start, end, _flow(value))

    def _replace(self, node: _Written, start: int, end: int, value: str) -> Splice:
        """Keeps an anchor on the value, and the quotes around it."""
        if kept := _PROPERTIES.match(self.source.text, start, end):
            start = kept.end()
        quote = getattr(node.event, "style", None)
        if quote in ("'", '"') and _PLAIN.fullmatch(value):
            value = f"'{value}'" if quote == "'" else json.dumps(value, ensure_ascii=False)
        return Splice(start, end, f" {value}" if self.source.text[start - 1] == ":" else value)

    def _change_mapping(self, mapping: _Written, changes: Changes) -> Iterator[Splice]:
        pairs, new, gone = mapping.pairs, {}, []
        keys = [getattr(key.event, "value", "").strip() for key, _ in pairs]
        for name, value in changes.items():
            alike = (place for place, key in enumerate(keys) if folded(key) == folded(name) and key not in changes)
            place = keys.index(name) if name in keys else next(alike, None)
            if place is None:
                new[name] = value
            elif value is None:
                gone.append(place)
            else:
                yield from self._set(pairs[place][1], value)
        yield from (self._remove(mapping, place, gone) for place in gone)
        if new and not mapping.in_brackets:
            yield from (self._line_after(mapping, pairs[0][0].start[1], text) for text in _entries(new))
        elif new and pairs:
            yield self._after(pairs[-1][1], "".join(f", {text}" for text in _entries(new, as_json=mapping.is_json)))
        elif new:
            brace = self.source.offset(*mapping.end) - 1
            yield Splice(brace, brace, ", ".join(_entries(new)))

    def _remove(self, mapping: _Written, place: int, gone: list[int]) -> Splice:
        """Takes an entry out. Where a comment or a merged value is at stake, it makes the value blank instead."""
        source, pairs = self.source, mapping.pairs
        key, value = pairs[place]
        if not mapping.in_brackets:
            start, end = source.end_of(key.start[0] - 1), source.end_of(value.last_line)
        elif all(earlier in gone for earlier in range(place)) and place + 1 < len(pairs):
            start, end = source.offset(*key.start), source.offset(*pairs[place + 1][0].start)
        else:
            start, end = source.offset(*pairs[place - 1][1].end), source.offset(*value.end)
        has_merge = any(getattr(each.event, "value", "") == "<<" for each, _ in pairs)
        if has_merge or len(pairs) == 1 or re.search("[#&]", source.text[start:end]):
            return next(self._set(value, "~"))
        return Splice(start, end, "")

    def _after(self, node: _Written, text: str) -> Splice:
        end = self.source.offset(*node.end)
        return Splice(end, end, text)

    def _line_after(self, node: _Written, indent: int, text: str) -> Splice:
        end = self.source.end_of(node.last_line)
        return Splice(end, end, f"{self.source.line_end}{' ' * indent}{text}")


def _place(mark: object) -> tuple[int, int]:
    return getattr(mark, "line", 0), getattr(mark, "column", 0)

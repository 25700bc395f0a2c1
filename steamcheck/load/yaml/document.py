"""Parses YAML into a tree in which every value is text, as typed, and knows its place.

It is built from the parser's events, because YAML's own types would turn the tag `NO` into false and the slope
`1:40` into 100.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import yaml

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.load.text import decode, normalise_text, printable, read_bytes
from steamcheck.load.yaml.syntax import explain_syntax
from steamcheck.problems import InputError, Location, Problem

_Parser: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_STANDARD_TAGS = {"!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}
_TOO_MANY = f"the file passes the limit of {limits.VALUES} names and values"
_BLANK_LINE_INDENT = re.compile(r"^[ \t]+(?=#|$)", re.MULTILINE)
_TYPOGRAPHIC_DASH = re.compile(r"^( *)[–—−](?= )", re.MULTILINE)
_TYPOGRAPHIC_QUOTES = re.compile(r"[“„”«»](.*)[”“«»]|[‘‚](.*)[’‘]")
_OPENING_QUOTES = ("“", "„", "‘", "‚", "«", "»")
# As in `rating: #150`, with nothing indented below it.
_HASHED_NUMBER = re.compile(r"^( *)\w+: +(#\d+) *$(?!\s*\n\1[ -])", re.MULTILINE)
_DECIMALS_WITH_UNIT = re.compile(r"\d+ ?[a-z][a-zA-Z/]")


@dataclass(slots=True)
class ScalarNode:
    """A single value, as text."""

    text: str
    where: Location
    plain: bool = True  # not in quotes


@dataclass(slots=True)
class SequenceNode:
    """A list of nodes."""

    items: list[Node]
    where: Location


@dataclass(slots=True)
class MappingNode:
    """A mapping from names to nodes. `keys` holds the place of each name."""

    entries: dict[str, Node]
    keys: dict[str, Location]
    where: Location


Node = ScalarNode | SequenceNode | MappingNode


def is_blank(node: Node) -> bool:
    """Tells whether a node is YAML's null: nothing, `~` or `null`, without quotes."""
    return isinstance(node, ScalarNode) and node.plain and node.text in ("", "~", "null")


def read_document(path: Path) -> Node:
    """Reads and parses a YAML file. Raises InputError."""
    return parse_document(decode(read_bytes(path), str(path)), str(path))


def parse_document(text: str, file: str, problems: list[Problem] | None = None) -> Node:
    """Parses YAML text that came from `file`. Raises InputError.

    If `problems` is given, those problems that still leave a tree to read are added to it instead of being raised.
    """
    text = _as_yaml(text, file)
    # About one of these goes with each name or value, and counting them takes no memory.
    if sum(map(text.count, (",", ": ", "- ", "\n"))) > limits.VALUES:
        raise input_error(Location(file), _TOO_MANY)
    builder = _TreeBuilder(file)
    try:
        root = builder.build(_Parser(text))
    except yaml.MarkedYAMLError as error:
        raise InputError([*builder.problems, explain_syntax(error, text, file)]) from None
    found = [*builder.problems, *islice(_values_lost_in_comments(text, file), limits.PROBLEMS)]
    if problems is not None:
        problems += found
    elif found:
        raise InputError(found)
    return root


def events(text: str, file: str) -> Iterator[Any]:
    """Yields the parser's events for a text that `parse_document` accepts, with the same places."""
    return iter(_Parser(_as_yaml(text, file)).get_event, None)


def _as_yaml(text: str, file: str) -> str:
    text = normalise_text(text, file)
    if "\t" in text:
        text = _BLANK_LINE_INDENT.sub(lambda indent: " " * len(indent[0]), text)
    return text if text.isascii() else _TYPOGRAPHIC_DASH.sub(r"\1-", text)


def _values_lost_in_comments(text: str, file: str) -> Iterator[Problem]:
    for match in _HASHED_NUMBER.finditer(text) if " #" in text else ():
        where = Location(file, text.count("\n", 0, match.start()) + 1, match.start(2) - match.start() + 1)
        yield Problem(where, f"`#` starts a comment, so {quoted(match[2])} would not be read; write it another way")


@dataclass(slots=True)
class _OpenCollection:
    """A list or mapping whose end has not come yet. A mapping's children are its keys and values in turn."""

    where: Location
    anchor: str | None
    in_brackets: bool
    values_before: int
    children: list[Node] = field(default_factory=list)
    height: int = 1


class _TreeBuilder:
    """Builds nodes from the parser's events, resolves aliases and merges, and enforces the limits on size."""

    def __init__(self, file: str) -> None:
        self.problems: list[Problem] = []
        self._file = file
        self._values = 0
        self._line = 1  # one object for all places on a line, so that no unused ones leave gaps in memory
        self._stack = [_OpenCollection(Location(file), None, False, 0)]
        self._anchors: dict[str, tuple[Node, int, int]] = {}  # with the values in each, and its height
        self._clean = cache(_clean)  # which also makes equal texts one object

    def build(self, parser: Any) -> Node:
        handlers = {
            yaml.ScalarEvent: self._scalar,
            yaml.AliasEvent: self._alias,
            yaml.MappingStartEvent: self._open,
            yaml.SequenceStartEvent: self._open,
            yaml.MappingEndEvent: self._close,
            yaml.SequenceEndEvent: self._close,
        }
        for event in iter(parser.get_event, None):
            if handler := handlers.get(type(event)):
                handler(event)
                if self._values > limits.VALUES:
                    raise self._too_many(self._place(event))
        documents = [node for node in self._stack[0].children if not is_blank(node)]
        if len(documents) > 1:
            raise input_error(documents[1].where, "a second YAML document starts here; remove the `---` above it")
        return documents[0] if documents else ScalarNode("", Location(self._file))

    def _place(self, event: Any) -> Location:
        mark = event.start_mark
        if (line := mark.line + 1) != self._line:
            self._line = line
        return tuple.__new__(Location, (self._file, self._line, mark.column + 1))  # twice as fast as Location()

    def _scalar(self, event: Any) -> None:
        node = ScalarNode(self._clean(event.value), self._place(event), not event.style)
        self._stack[-1].children.append(node)
        self._values += 1
        if event.anchor:
            self._anchors[event.anchor] = node, 1, 0
        if event.tag:
            self._check_tag(event)

    def _alias(self, event: Any) -> None:
        where, parent = self._place(event), self._stack[-1]
        if event.anchor not in self._anchors:
            hint = did_you_mean(event.anchor, self._anchors)
            raise input_error(where, f"no anchor {quoted('&' + event.anchor)} is complete above this alias{hint}")
        node, values, height = self._anchors[event.anchor]
        self._values += values
        parent.children.append(node)
        if not _ends_in_merge(parent.children) or isinstance(node, ScalarNode):
            height += 1
        parent.height = max(parent.height, height)
        if len(self._stack) + height > limits.NESTING + 2:
            raise _too_deep(where)

    def _open(self, event: Any) -> None:
        where = self._place(event)
        if len(self._stack) > limits.NESTING:
            raise _too_deep(where)
        self._stack.append(_OpenCollection(where, event.anchor, bool(event.flow_style), self._values))
        self._values += 1
        if event.tag:
            self._check_tag(event)

    def _close(self, event: Any) -> None:
        done = self._stack.pop()
        node: Node = self._mapping(done) if type(event) is yaml.MappingEndEvent else self._sequence(done)
        parent = self._stack[-1]
        parent.children.append(node)
        if done.height >= parent.height:
            parent.height = done.height + 1
        if done.anchor:
            self._anchors[done.anchor] = node, self._values - done.values_before, done.height

    def _sequence(self, done: _OpenCollection) -> SequenceNode:
        items: list[Node] = []
        for item in done.children:
            may_be_decimals = done.in_brackets and isinstance(item, ScalarNode) and _DECIMALS_WITH_UNIT.match(item.text)
            if not (may_be_decimals and items and self._rejoin(items[-1], item)):
                items.append(item)
        return SequenceNode(items, done.where)

    def _mapping(self, done: _OpenCollection) -> MappingNode:
        entries: dict[str, Node] = {}
        keys: dict[str, Location] = {}
        merged: list[Node] = []
        previous: Node | None = None
        for key, value in zip(done.children[::2], done.children[1::2], strict=True):
            if not isinstance(key, ScalarNode):
                self.problems.append(Problem(key.where, "a name is needed here, not a list or a mapping"))
            elif key.text == "<<" and key.plain:
                merged += value.items if isinstance(value, SequenceNode) else [value]
            elif previous and done.in_brackets and is_blank(value) and self._rejoin(previous, key):
                continue
            elif key.text in entries:
                message = f"{quoted(key.text)} is given twice; it is also on line {keys[key.text].line}"
                self.problems.append(Problem(key.where, message))
            else:
                entries[key.text], keys[key.text] = value, key.where
            previous = value
        for source in merged:
            if not isinstance(source, MappingNode):
                self.problems.append(Problem(done.where, "`<<` merges mappings only, as in `<<: *name`"))
                continue
            for name, value in source.entries.items():
                if name not in entries:
                    entries[name], keys[name] = value, source.keys[name]
        return MappingNode(entries, keys, done.where)

    def _rejoin(self, head: Node, tail: Node) -> bool:
        """Rejoins a value that a comma has split inside brackets, and tells whether it did.

        That is a text in typographic quotes, or a number with a comma, which is also reported.
        """
        if not (isinstance(head, ScalarNode) and isinstance(tail, ScalarNode) and head.plain):
            return False
        touching = tail.where[1:] == (head.where.line, head.where.column + len(head.text) + 1)
        if head.text.startswith(_OPENING_QUOTES):
            head.text = _clean(f"{head.text},{'' if touching else ' '}{tail.text}")
            return True
        if not (touching and head.text[-1:].isdigit() and tail.text[:1].isdigit()):
            return False
        whole = f"{head.text},{tail.text}"
        number = whole.replace(",", "" if re.match(r"[1-9][\d,]*,\d{3}(?!\d)", whole) else ".")
        message = (
            f"inside braces or brackets a comma ends the value, so the decimal comma or thousands mark cuts "
            f"{quoted(whole)} in two; put it in quotes, or write it without a comma, such as {quoted(number)}"
        )
        self.problems.append(Problem(head.where, message))
        head.text = number
        return True

    def _check_tag(self, event: Any) -> None:
        if event.tag not in _STANDARD_TAGS:
            tag = quoted(printable(event.tag.replace("tag:yaml.org,2002:", "!!")))
            message = f"the YAML tag {tag} is not supported; `include:` joins files, and a `!` in text needs quotes"
            self.problems.append(Problem(self._place(event), message))

    def _too_many(self, where: Location) -> InputError:
        counted = ", with each alias counted as all that it stands for" if self._anchors else ""
        return input_error(where, _TOO_MANY + counted)


def _too_deep(where: Location) -> InputError:
    return input_error(where, f"lists and mappings are nested deeper than the limit of {limits.NESTING}")


def _ends_in_merge(children: list[Node]) -> bool:
    return len(children) > 1 and isinstance(children[-2], ScalarNode) and children[-2].text == "<<"


def _clean(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text
    quotes = _TYPOGRAPHIC_QUOTES.fullmatch(text)
    return printable(quotes[1] or quotes[2] or "" if quotes else text)

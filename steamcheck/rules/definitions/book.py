"""Loads the built-in rules together with those of a user's folders."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from steamcheck.components import COMPONENT_TYPES
from steamcheck.load.schema.validation import validate
from steamcheck.load.yaml.document import MappingNode, read_document
from steamcheck.problems import InputError, Location, Problem
from steamcheck.rules.definitions.config import unknown_rule
from steamcheck.rules.definitions.reader import read_heading, read_rule, text_of
from steamcheck.rules.definitions.reserved import RESERVED_IDS
from steamcheck.rules.definitions.rule import Heading, Rule
from steamcheck.rules.language.names import names_of
from steamcheck.shipped import shipped_folder

_SUFFIXES = (".yaml", ".yml")


class RuleBook(NamedTuple):
    """Holds all rules that a check runs, by id and in its order."""

    rules: Mapping[str, Rule]
    headings: Mapping[str, Heading]
    sharing: Mapping[str, Rule]  # each figure that rules can read from each other, with the rule that defines it
    notices: tuple[Problem, ...] = ()  # where a user's rule displaces an id or a name of ours


class _BuiltInRules(Mapping[str, Rule]):
    """Reads a rule when it is first asked for, since no plant has the components for all of them."""

    def __init__(self, documents: list[MappingNode]) -> None:
        self._documents = dict(sorted((text_of(document.entries["id"]), document) for document in documents))
        self._rules: dict[str, Rule] = {}
        self.headings = {rule_id: read_heading(document) for rule_id, document in self._documents.items()}
        self.sharing: dict[str, Rule] = {}
        for rule in (self[text_of(document.entries["id"])] for document in documents if _shares(document)):
            self.sharing |= dict.fromkeys(rule.shared, rule)

    def __getitem__(self, rule_id: str) -> Rule:
        if rule_id not in self._rules:
            self._rules[rule_id] = read_rule(self._documents[rule_id], self.sharing, is_built_in=True)
        return self._rules[rule_id]

    def __contains__(self, rule_id: object) -> bool:
        return rule_id in self._documents

    def __iter__(self) -> Iterator[str]:
        return iter(self._documents)

    def __len__(self) -> int:
        return len(self._documents)


def load_rule_book(folders: Sequence[Path] = ()) -> RuleBook:
    """Returns the built-in rules with those of the folders. Raises InputError with every problem in the latter."""
    if not folders:
        return _built_in()
    problems: list[Problem] = []
    documents = [document for path in _user_files(folders, problems) for document in _validated(path, problems)]
    return _extended(_built_in(), documents, problems)


def rule_files(folder: Path) -> list[Path]:
    """Returns the rule files of a folder, without the plants and hidden files that may lie beside them."""
    files = (path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and not path.name.startswith("."))
    return sorted(path for path in files if not path.stem.lower().endswith(".steam"))


@cache
def _built_in() -> RuleBook:
    """Reads the built-in rules without checking them. A test does that, which spares every run the time."""
    documents = [read_document(path) for path in rule_files(shipped_folder("rules"))]
    rules = _BuiltInRules([document for document in documents if isinstance(document, MappingNode)])
    return RuleBook(rules, rules.headings, rules.sharing)


def _shares(document: MappingNode) -> bool:
    return "share" in document.entries or "publish" in document.entries


def _user_files(folders: Sequence[Path], problems: list[Problem]) -> Iterator[Path]:
    seen = {shipped_folder("rules").resolve()}
    for folder in folders:
        if folder.resolve() in seen:
            continue
        seen.add(folder.resolve())
        try:
            files = rule_files(folder)
        except OSError as error:
            problems.append(Problem(Location(str(folder)), f"cannot read this rule folder: {error.strerror}"))
            continue
        if not files:
            problems.append(Problem(Location(str(folder)), "this folder holds no rule; each is a file ending in .yaml"))
        yield from files


def _validated(path: Path, problems: list[Problem]) -> Iterator[MappingNode]:
    try:
        document = read_document(path)
    except InputError as error:
        problems += error.problems
        return
    if schema_problems := validate(document, "rule"):
        problems += schema_problems
    elif isinstance(document, MappingNode):
        yield document


def _extended(book: RuleBook, documents: list[MappingNode], problems: list[Problem]) -> RuleBook:
    """Returns the book with the documents' rules added. Raises InputError if there are, or were, any problems."""
    rules = dict(book.rules)
    shared, notices = dict(book.sharing), list[Problem]()
    # A rule can read only what was shared before it, which rules out circles.
    for document in sorted(documents, key=lambda document: not _shares(document)):
        try:
            rule = read_rule(document, shared, is_built_in=False)
        except InputError as error:
            problems += error.problems
            continue
        if (first := rules.get(rule.id)) and (rule.id in RESERVED_IDS or first is not book.rules.get(rule.id)):
            taken = "a built-in rule" if first.is_built_in else first.where.file
            problems.append(Problem(rule.where, f"the id `{rule.id}` is taken by {taken}; choose another"))
            continue
        notices += _displaced(rule, book)
        rules[rule.id] = rule
        shared |= dict.fromkeys(rule.shared, rule)
    ids = {*rules, *(text_of(document.entries["id"]) for document in documents)}
    for rule in rules.values():
        causes = rule.consequence_of.items()
        problems += [Problem(owners.where, unknown_rule(cause, ids)) for cause, owners in causes if cause not in ids]
    if problems:
        raise InputError(problems)
    rules = dict(sorted(rules.items()))
    headings = {rule.id: Heading(rule.card, rule.selector) for rule in rules.values()}
    return RuleBook(rules, headings, shared, tuple(notices))


def _displaced(rule: Rule, built_in: RuleBook) -> Iterator[Problem]:
    if rule.id in built_in.rules:
        yield Problem(rule.where, f"`{rule.id}` displaces the built-in rule of that id; rename it to have both")
    for name in rule.shared:
        if name in built_in.sharing or name in names_of(frozenset(COMPONENT_TYPES)):
            yield Problem(rule.where, f"`{name}` displaces steamcheck's figure of that name in your rules")

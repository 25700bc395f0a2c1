"""Parses and applies the words by which a rule picks components: `trap`, `steam pipe`, `closed isolation_valve`."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import chain

from steamcheck.components import COMPONENT_TYPES
from steamcheck.components.base.ports import Service
from steamcheck.load.spelling import did_you_mean
from steamcheck.plant.topology import Layout
from steamcheck.rules.language.errors import RuleError
from steamcheck.rules.language.names import field_choices

# A component is picked if it matches all the words of one entry.
Selector = tuple[tuple[str, ...], ...]

# No walk passes these: upstream of a boiler lies its feed water, and so the whole plant once more.
BOILERS: Selector = tuple((name,) for name, kind in COMPONENT_TYPES.items() if kind.raises_steam())

_LINE = frozenset(name for name, kind in COMPONENT_TYPES.items() if kind.is_inline())
_DESCRIBING_FIELDS = ("kind", "state", "condition")


@cache
def types_by_word() -> dict[str, frozenset[str]]:
    """Returns every selector word, with the types that can match it."""
    words: dict[str, set[str]] = defaultdict(set)
    for name, kind in COMPONENT_TYPES.items():
        described = (word for field in _DESCRIBING_FIELDS for word in field_choices(name, field))
        for word in ("any", name, *kind.groups, *(Service if name in _LINE else ()), *described):
            words[str(word)].add(name)
    return {word: frozenset(types) for word, types in words.items()}


@cache
def parse_selector(entries: tuple[str, ...]) -> Selector:
    """Splits each entry into its words. Raises RuleError if no component could match one.

    >>> parse_selector(("steam pipe", "control valve"))
    (('steam', 'pipe'), ('control_valve',))
    """
    return tuple(_words(entry) for entry in entries)


def _words(entry: str) -> tuple[str, ...]:
    known = types_by_word()
    words: list[str] = []
    for word in entry.lower().split():
        if words and f"{words[-1]}_{word}" in known:
            word = f"{words.pop()}_{word}"
        words.append(word)
    if "," in entry:
        raise RuleError(f"put several kinds of component into a list, as in ['pipe', 'riser'], not `{entry}`")
    for word in words or [entry]:
        if word not in known:
            raise RuleError(f"`{word}` is not a component type, kind or service{did_you_mean(word, known)}")
    if not types_of((tuple(words),)):
        raise RuleError(f"no component can be `{entry}`: write one type, with a kind or, for pipework, a service")
    return tuple(dict.fromkeys(words))


@cache
def types_of(selector: Selector) -> frozenset[str]:
    """Returns the component types that can match a selector."""
    known = types_by_word()
    return frozenset().union(*(frozenset.intersection(*(known[word] for word in words)) for words in selector))


def selector_text(selector: Selector) -> str:
    """Returns a selector as a reader sees it."""
    return ", ".join(" ".join(words) for words in selector)


class Index:
    """Holds the tags of one load case, in groups that match the same words. Even a large plant has few groups."""

    def __init__(self, layout: Layout) -> None:
        groups: dict[tuple[str | None, ...], list[str]] = defaultdict(list)
        for component in layout.in_order:
            tag = component.tag
            service = layout.service[tag] if component.type in _LINE else None
            described = [getattr(component, field, None) for field in _DESCRIBING_FIELDS]
            groups[component.type, service, *component.groups, *described].append(tag)
        self._groups = [({"any", *words}, tags) for words, tags in groups.items()]
        self._picked: dict[Selector, frozenset[str]] = {}
        self._unions: dict[frozenset[int], frozenset[str]] = {}

    def pick(self, selector: Selector) -> frozenset[str]:
        """Returns the tags that match a selector. Selectors that match the same groups share one set."""
        if (picked := self._picked.get(selector)) is None:
            picked = self._picked[selector] = self.pick_except(selector, ())
        return picked

    def pick_except(self, selector: Selector, excepted: Selector) -> frozenset[str]:
        """Returns the tags that match one selector and not another."""
        matching = self._matching(selector) - self._matching(excepted)
        if matching not in self._unions:
            self._unions[matching] = frozenset(self._tags_in(matching))
        return self._unions[matching]

    def sorted_tags(self, selector: Selector) -> list[str]:
        """Returns the tags that match a selector, in order. That is quick, because each group is in order already."""
        return sorted(self._tags_in(self._matching(selector)))

    def _matching(self, selector: Selector) -> frozenset[int]:
        return frozenset(n for n, (words, _) in enumerate(self._groups) if any(map(words.issuperset, selector)))

    def _tags_in(self, groups: frozenset[int]) -> Iterator[str]:
        return chain.from_iterable(self._groups[n][1] for n in groups)

"""Rewrites the tags by which a component names others: in `from`, `spray_from` and the `to` of a subfield."""

from collections.abc import Callable, Iterator
from functools import cache

from steamcheck.load.plant.raw_components import RawComponent, type_schema
from steamcheck.load.schema.fields import INVALID, Fields
from steamcheck.load.schema.scalars import Subfields

# Takes the name of a field and a tag in it, and returns the tags that stand for that one.
Rename = Callable[[str, str], tuple[str, ...]]


@cache
def _tag_fields(kind: str) -> list[tuple[str, str | None]]:
    """Returns the fields of a type that hold tags, each with the subfield that does, if it is one."""
    return [
        (name, part)
        for name, field in type_schema(kind).definition["properties"].items()
        for part, definition in ((None, field), *field.get("properties", {}).items())
        if definition.get("x-read") in ("tags", "tag")
    ]


def renamed(raw: RawComponent, rename: Rename) -> RawComponent:
    """Returns the component with the tags that it names replaced. A field for one tag takes the first."""
    changes: dict[str, object] = {}
    for name, part, value in _references(raw):
        if isinstance(value, tuple):
            new: object = tuple(each for tag in value for each in rename(name, tag))
        else:
            new = next(iter(rename(f"{name}.{part}" if part else name, value)), value)
        if new != value:
            changes[name] = Subfields(raw.get(name) | {part: new}) if part else new
    return raw._replace(fields=Fields(raw.fields.values | changes, raw.fields.places)) if changes else raw


def _references(raw: RawComponent) -> Iterator[tuple[str, str | None, str | tuple[str, ...]]]:
    for name, part in _tag_fields(raw.type) if raw.type else ():
        value = raw.get(name)
        if value is not None and value is not INVALID and (value := value.get(part) if part else value):
            yield name, part, value

"""JSON with one record a line, which reads well and gives short diffs."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

_ROWS_AT_ONCE = 200


def tidy(value: float) -> float:
    """Drop the digits that are only the rounding of unit conversions.

    >>> tidy(1199.9999999999998), tidy(-0.0)
    (1200.0, 0.0)
    """
    return float(f"{value:.12g}") + 0.0


def lay_out(document: dict[str, Any], *, ensure_ascii: bool = True) -> str:
    """Write a document as indented JSON, in which each innermost record stays on one line.

    >>> print(lay_out({"format": 1, "rows": [{"a": 1, "b": ["x"]}], "none": []}), end="")
    {
      "format": 1,
      "rows": [
        {"a": 1, "b": ["x"]}
      ],
      "none": []
    }
    """
    # JSON escapes every control character, so a NUL can mark where items part. Then one call encodes many rows.
    encode = json.JSONEncoder(ensure_ascii=ensure_ascii, allow_nan=False, separators=(",\0", ": ")).encode

    def block(value: Any, indent: str) -> Iterator[str]:
        if indent and not _holds_records(value):
            yield encode(value).replace("\0", " ")
            return
        inner, is_list = indent + "  ", isinstance(value, list)
        items = value if is_list else value.values()
        yield "[" if is_list else "{"
        if all(type(item) is dict and not _holds_records(item) for item in items):
            for place, part in enumerate(_parts(value)):
                yield f"{',' if place else ''}\n{inner}"
                yield encode(part)[1:-1].replace("},\0", f"}},\n{inner}").replace("\0", " ")
        else:
            for place, (key, item) in enumerate(zip(value, items, strict=True)):
                yield f"{',' if place else ''}\n{inner}{'' if is_list else encode(key) + ': '}"
                yield from block(item, inner)
        yield f"\n{indent}{']' if is_list else '}'}"

    return "".join([*block(document, ""), "\n"])


def _parts(table: list[Any] | dict[str, Any]) -> Iterator[Any]:
    """Yield a table in parts that stay in the processor's cache while they are encoded."""
    rows = iter(table if isinstance(table, list) else table.items())
    while part := list(islice(rows, _ROWS_AT_ONCE)):
        yield part if isinstance(table, list) else dict(part)


def _holds_records(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict)
    if isinstance(value, dict):
        kinds = set(map(type, value.values()))
        return dict in kinds or (list in kinds and any(map(_holds_records, value.values())))
    return False

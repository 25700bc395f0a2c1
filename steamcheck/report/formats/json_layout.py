"""JSON with one record a line, which reads well and gives short diffs."""

import json
from collections.abc import Iterator
from typing import Any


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
    # JSON escapes every control character, so a NUL can mark where items part. Then one call encodes a table.
    encode = json.JSONEncoder(ensure_ascii=ensure_ascii, allow_nan=False, separators=(",\0", ": ")).encode

    def block(value: Any, indent: str) -> Iterator[str]:
        if indent and not _holds_records(value):
            yield encode(value).replace("\0", " ")
            return
        inner, is_list = indent + "  ", isinstance(value, list)
        items = value if is_list else value.values()
        yield "[" if is_list else "{"
        if all(type(item) is dict and not _holds_records(item) for item in items):
            yield f"\n{inner}"
            yield encode(value)[1:-1].replace("},\0", f"}},\n{inner}").replace("\0", " ")
        else:
            for place, (key, item) in enumerate(zip(value, items, strict=True)):
                yield f"{',' if place else ''}\n{inner}{'' if is_list else encode(key) + ': '}"
                yield from block(item, inner)
        yield f"\n{indent}{']' if is_list else '}'}"

    return "".join([*block(document, ""), "\n"])


def _holds_records(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict)
    if isinstance(value, dict):
        kinds = set(map(type, value.values()))
        return dict in kinds or (list in kinds and any(map(_holds_records, value.values())))
    return False

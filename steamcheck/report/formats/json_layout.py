"""JSON with one record a line, which reads well and gives short diffs."""

import json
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
    encode = json.JSONEncoder(ensure_ascii=ensure_ascii, allow_nan=False).encode

    def block(value: Any, indent: str) -> str:
        if indent and not _holds_records(value):
            return encode(value)
        inner = indent + "  "
        if isinstance(value, dict):
            brackets, rows = "{}", [f"{inner}{encode(key)}: {block(item, inner)}" for key, item in value.items()]
        else:
            brackets, rows = "[]", [inner + block(item, inner) for item in value]
        return "\n".join((brackets[0], ",\n".join(rows), indent + brackets[1]))

    return block(document, "") + "\n"


def _holds_records(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict)
    if isinstance(value, dict):
        kinds = set(map(type, value.values()))
        return dict in kinds or (list in kinds and any(map(_holds_records, value.values())))
    return False

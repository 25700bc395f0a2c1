"""Looks up the control valves that `model` may name, and their Kvs in m³/h."""

import re

from steamcheck.data.tables import read_table

_ROWS = read_table("catalogue")
_KVS = {(row["model"], int(row["dn"])): float(row["kvs"]) for row in _ROWS}
_NAMES = {name: row["model"] for row in _ROWS for name in (row["model"], *row["also"].split())}

MODELS: tuple[str, ...] = tuple(dict.fromkeys(row["model"] for row in _ROWS))


def catalogue_name(text: str) -> str | None:
    """Returns the entry of `MODELS` for a name as typed, or None if the catalogue lacks it.

    >>> catalogue_name("ka 33"), catalogue_name("BMF2"), catalogue_name("KX")
    ('KA', 'BX2', None)
    """
    return _NAMES.get(re.sub(r"[\s_-]", "", text).upper())


def catalogue_kvs(model: str, dn: int) -> float | None:
    """Returns the Kvs in m³/h, or None if the model is not made in that size."""
    return _KVS.get((model, dn))


def catalogue_sizes(model: str) -> list[tuple[int, float]]:
    """Returns each DN in which a model is made, with its Kvs, smallest first."""
    return [(dn, kvs) for (name, dn), kvs in _KVS.items() if name == model]

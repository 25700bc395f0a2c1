"""Finds the top-level folders that the wheel carries inside the package."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent


def shipped_folder(name: Literal["rules", "schemas"]) -> Path:
    """Returns the folder of the built-in rules or schemas.

    A checkout's own folder comes first, because an editable install holds a copy that goes stale.
    """
    root = _PACKAGE.parent
    in_checkout = (root / "pyproject.toml").is_file() and (root / "schemas" / "plant.schema.json").is_file()
    return root / name if in_checkout else _PACKAGE / "bundled" / name

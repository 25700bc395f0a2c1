"""The component types. Each module here registers its own, and no other stage knows them by class.

`base/` holds what a type declares; docs/contributing.md shows how to add one.
"""

import importlib
import pkgutil

from steamcheck.components.base.component import Component
from steamcheck.components.base.registry import registered_types

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

COMPONENT_TYPES = registered_types()

__all__ = ["COMPONENT_TYPES", "Component"]

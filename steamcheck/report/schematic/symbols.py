"""All symbols by name: those that the component types declare, and the off-page connector."""

from steamcheck.components import COMPONENT_TYPES
from steamcheck.components.base.presentation import Symbol, path

CONNECTOR = Symbol("connector", "Continued at the same number", 14, 9, 9, path("M-14-9H7L14 0L7 9H-14Z"))

_IN_LEGEND_ORDER = sorted(COMPONENT_TYPES.values(), key=lambda kind: kind.listed_in.rank)
SYMBOLS = {symbol.name: symbol for kind in _IN_LEGEND_ORDER for symbol in kind.symbols} | {CONNECTOR.name: CONNECTOR}

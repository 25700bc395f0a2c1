"""The symbols, each drawn about its centre for a flow from left to right."""

from typing import NamedTuple

from steamcheck.components import Component, Vessel, is_closed


class Symbol(NamedTuple):
    name: str
    title: str  # in the legend
    along: int  # half of its length in the direction of flow
    above: int
    below: int
    markup: str
    upright: bool = False  # it stands the same way in any line, so `along` is half of its width

    def reach(self, *, vertical: bool) -> tuple[int, int, int, int]:
        """How far it extends to the left, right, top and bottom."""
        if vertical and not self.upright:
            return self.above, self.below, self.along, self.along
        return self.along, self.along, self.above, self.below


def _path(outline: str, fill: str = "") -> str:
    return f'<path d="{outline}" fill="{fill}"/>' if fill else f'<path d="{outline}"/>'


def _solid(outline: str) -> str:
    return _path(outline, "currentColor")


def _stroke(outline: str) -> str:
    return _path(outline, "none")


def _box(half_width: int, half_height: int, radius: int = 0) -> str:
    size = f'width="{2 * half_width}" height="{2 * half_height}"'
    return f'<rect x="-{half_width}" y="-{half_height}" {size} rx="{radius}"/>'


_BOW_TIE = "M-10-6V6L10-6V6Z"
_FLAME = "M0 13c-6 0-8-5-4-9q1 2 2 2q-1-4 3-7q0 3 3 6c3 4 1 8-4 8Z"

_ALL = (
    Symbol(
        "boiler", "Boiler", 28, 18, 18,
        _box(28, 18, 9) + _stroke("M-28-7q3.5-3 7 0t7 0t7 0t7 0t7 0t7 0t7 0t7 0") + _solid(_FLAME), upright=True,
    ),
    Symbol("pipe", "Pipe, with its flow", 6, 5, 5, _solid("M-5-4.5L6 0L-5 4.5Z")),
    Symbol("riser", "Riser", 7, 7, 7, '<circle r="7"/>' + _stroke("M0 4V-4M-3-1L0-4L3-1"), upright=True),
    Symbol("tracer", "Tracer", 14, 7, 7, _box(14, 7) + _stroke("M-14 0h3l3-4l4 8l4-8l4 8l4-8l3 4h3")),
    Symbol("flange", "Flange", 3, 7, 7, _stroke("M-2-7V7M2-7V7")),
    Symbol("isolation_valve", "Isolation valve", 10, 6, 6, _path(_BOW_TIE)),
    Symbol("closed_valve", "Closed valve", 10, 6, 6, _solid(_BOW_TIE)),
    Symbol("check_valve", "Check valve", 10, 6, 6, _path("M-10-6V6L0 0Z") + _solid("M10-6V6L0 0Z")),
    Symbol("strainer", "Strainer", 9, 6, 12, _stroke("M-9-6V6M9-6V6M-9 0H9M-4 0L4 9M1 12L7 6")),
    Symbol("separator", "Separator", 9, 11, 14, _path("M-9-7Q0-15 9-7V7L0 14L-9 7Z") + _stroke("M0-11V3")),
    Symbol("control_valve", "Control valve", 10, 17, 6, _path(f"{_BOW_TIE}M0 0V-11M-7-11a7 6 0 0 1 14 0Z")),
    Symbol("reducing_valve", "Reducing valve", 12, 17, 8, _path("M-8-4V4L12-8V8ZM-1 0V-11M-7-11h12v-5h-12Z")),
    Symbol(
        "safety_valve", "Safety valve", 11, 17, 10,
        _path("M0 0L-5 10H5ZM0 0L11-5V5Z") + _stroke("M0 0V-4l-4-2l8-3l-8-3l8-3l-4-2"), upright=True,
    ),
    Symbol(
        "vacuum_breaker", "Vacuum breaker", 8, 8, 8, _box(8, 8, 1) + _stroke("M0-5V5M-4 1L0 5L4 1"), upright=True
    ),
    Symbol("air_vent", "Air vent", 8, 15, 8, _path("M-7 8V-2a7 6 0 0 1 14 0V8ZM0-8V-15M-3-12L0-15L3-12"), upright=True),
    Symbol(
        "consumer", "Consumer", 22, 16, 16, _box(22, 16, 2) + _stroke("M0-16v5h12l-24 7l24 8l-24 7h12v5"), upright=True
    ),
    Symbol("trap", "Steam trap", 9, 9, 9, '<circle r="9"/>' + _solid("M-6.4 6.4A9 9 0 0 0 6.4-6.4Z"), upright=True),
    Symbol("pump", "Pump", 12, 12, 12, '<circle r="12"/>' + _stroke("M0-12L12 0L0 12")),
    Symbol("receiver", "Receiver", 30, 18, 18, _box(30, 18, 2) + _stroke("M-30-5H30M-10 1H10M-5 7H5"), upright=True),
    Symbol("flash", "Flash vessel", 17, 26, 26, _box(17, 26, 9) + _stroke("M-17 7H17M-8 13H8M-4 19H4"), upright=True),
    Symbol(
        "deaerator", "Deaerator", 36, 30, 14,
        _path("M-14-14V-25q0-5 5-5h18q5 0 5 5V-14Z") + _box(36, 14, 13) + _stroke("M-36 0H36M-8 6H8M-9-24H9M-9-19H9"),
        upright=True,
    ),
    Symbol("connector", "Continued at the same number", 14, 9, 9, _path("M-14-9H7L14 0L7 9H-14Z")),
)  # fmt: skip

SYMBOLS = {symbol.name: symbol for symbol in _ALL}
CONNECTOR = SYMBOLS["connector"]


def symbol_of(component: Component) -> Symbol:
    if isinstance(component, Vessel):
        return SYMBOLS[component.kind]
    return SYMBOLS["closed_valve" if is_closed(component) else component.type]

"""The point at which lines meet or part."""

from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import Inline
from steamcheck.components.base.ports import OPEN
from steamcheck.components.base.presentation import Symbol
from steamcheck.components.base.registry import register


@register
class Junction(Inline):
    """A header or tee that gives a name to a point of the plant. It has no length, resistance or metal."""

    type = "junction"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK})
    is_point = True
    symbols = (Symbol("junction", "Junction", 4, 4, 4, '<circle r="4" fill="currentColor"/>'),)

"""The manual drain."""

from steamcheck.components.base.groups import Group
from steamcheck.components.base.mounted import NORMALLY_SHUT, Mounted
from steamcheck.components.base.presentation import Symbol, solid, stroke
from steamcheck.components.base.registry import register


@register
class DrainValve(Mounted):
    """A free-blow drain, which an operator opens before admitting steam. In service it is shut, and drains nothing."""

    type = "drain_valve"
    barrier = NORMALLY_SHUT
    groups = frozenset({Group.MOUNTED, Group.MANUAL_DRAIN})
    symbols = (
        Symbol("drain_valve", "Manual drain", 8, 8, 8, solid("M-5-8H5L-5 8H5Z") + stroke("M0 0H8"), upright=True),
    )

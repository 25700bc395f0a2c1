"""Flanges, and the valves and fittings that do not regulate."""

from typing import Literal

from steamcheck.components.base.context import GeometryContext
from steamcheck.components.base.fields import measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import INLINE_QUANTITIES, WHEN_SHUT, Insulated
from steamcheck.components.base.ports import NON_RETURN, OPEN, Barrier
from steamcheck.components.base.presentation import BOW_TIE, Symbol, path, solid, spoken, stroke
from steamcheck.components.base.registry import register
from steamcheck.data.masses import Mass, flange_pair_mass, valve_mass
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.steam import ValveElement
from steamcheck.measures import Amount
from steamcheck.physics.fittings import body_k, kv_from_k
from steamcheck.physics.heat_table import FLANGE_PAIR_LENGTH
from steamcheck.record import record


@register
@record
class Flange(Insulated):
    """One or more pairs of flanges, which add metal and surface but no resistance."""

    type = "flange"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK})
    symbols = (Symbol("flange", "Flange", 3, 7, 7, stroke("M-2-7V7M2-7V7")),)

    pairs: int = 1

    def geometry(self, context: GeometryContext) -> Geometry:
        mass = self.listed_mass(context, "pairs", flange_pair_mass(self.dn, self.rating)) if self.dn else 0.0
        return self.body_geometry(context, self.pairs * FLANGE_PAIR_LENGTH, self.pairs * mass)


@record
class Fitting(Insulated):
    """A body with a fixed resistance, given as `kv` or `k`, or else usual for its kind."""

    kv: float | None = None
    k: float | None = None
    mass: float | None = measured("kg")

    @property
    def body(self) -> str:
        """Its name in the table of resistances."""
        return self.type

    def usual_mass(self, dn: int) -> Mass:
        """Return the mass of a stop valve of this size, which for any other body is an estimate."""
        return valve_mass(dn)._replace(estimated=True)

    def geometry(self, context: GeometryContext) -> Geometry:
        mass = self.mass
        if mass is None:
            mass = self.listed_mass(context, "mass", self.usual_mass(self.dn)) if self.dn else 0.0
        geometry = self.valve_geometry(context, mass)
        geometry.kv = self._kv(context, geometry.bore)
        return geometry

    def _kv(self, context: GeometryContext, bore: float) -> float | None:
        if self.kv is not None:
            return self.kv
        k = self.k
        if k is None:
            k = body_k(self.body, bore)
            text = f"its resistance is taken as a usual {spoken(self.body)}'s, K = "
            context.collector.assume(self.tag, "kv", text, Amount(k))
        return kv_from_k(k, bore) if k else None


@register
@record
class IsolationValve(Fitting):
    """A stop valve, which is wide open or shut."""

    type = "isolation_valve"
    barrier = Barrier(passes_forward=True, passes_back=True, can_shut=True, sets_pressure=False)
    groups = frozenset({Group.PIPEWORK})
    quantities = (*INLINE_QUANTITIES, *WHEN_SHUT)
    symbols = (
        Symbol("isolation_valve", "Isolation valve", 10, 6, 6, path(BOW_TIE)),
        Symbol("closed_valve", "Closed valve", 10, 6, 6, solid(BOW_TIE)),
    )

    kind: Literal["globe", "gate", "ball"] | None = None
    state: Literal["open", "closed"] = "open"

    @property
    def is_closed(self) -> bool:
        return self.state == "closed"

    @property
    def body(self) -> str:
        return f"{self.kind or 'globe'}_valve"

    def usual_mass(self, dn: int) -> Mass:
        return valve_mass(dn)

    @property
    def symbol(self) -> Symbol:
        return self.symbols[self.is_closed]

    @property
    def description(self) -> str:
        return f"{self.kind or 'isolation'} valve" + (", closed" if self.is_closed else "")


@register
class CheckValve(Fitting):
    """A valve that shuts against reverse flow."""

    type = "check_valve"
    barrier = NON_RETURN
    groups = frozenset({Group.PIPEWORK})
    symbols = (Symbol("check_valve", "Check valve", 10, 6, 6, path("M-10-6V6L0 0Z") + solid("M10-6V6L0 0Z")),)


@register
class Strainer(Fitting):
    """A screen that keeps dirt from a valve or trap."""

    type = "strainer"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK, Group.STRAINER})
    symbols = (Symbol("strainer", "Strainer", 9, 6, 12, stroke("M-9-6V6M9-6V6M-9 0H9M-4 0L4 9M1 12L7 6")),)


@register
class Separator(Fitting):
    """Dries the steam, provided that a working trap drains it."""

    type = "separator"
    barrier = OPEN
    groups = frozenset({Group.PIPEWORK, Group.SEPARATOR})
    symbols = (Symbol("separator", "Separator", 9, 11, 14, path("M-9-7Q0-15 9-7V7L0 14L-9 7Z") + stroke("M0-11V3")),)

    def steam_element(self, link: Link, geometry: Geometry, atmosphere: float) -> ValveElement:
        return ValveElement(link, geometry, atmosphere, one_way=False, separates=True)

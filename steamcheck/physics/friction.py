"""Wall friction in a round pipe."""

from math import log, log10

from steamcheck.physics.bounds import at_most

_LAMINAR_UP_TO = 2000.0
_TURBULENT_FROM = 4000.0
_MIN_REYNOLDS = 1e-12
_MAX_RELATIVE_ROUGHNESS = 0.5
_TWO_OVER_LN10 = 2 / log(10)


def friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Returns Darcy's f in Δp = f · (L / d) · ρ w² / 2, for any Re ≥ 0 and a relative roughness of 0 to about 0.05.

        Re ≤ 2000:  f = 64 / Re
        Re ≥ 4000:  1 / √f = −2 log10(ε / 3.7 + 2.51 / (Re √f))      (Colebrook)

    A straight line joins the two, so that the drop rises steadily with the flow. f stays finite at zero flow.

    The same as `fluids.friction.Colebrook`:

    >>> round(friction_factor(1e5, 1e-4), 9)
    0.018513866
    """
    if reynolds >= _TURBULENT_FROM:
        return _colebrook(reynolds, relative_roughness)
    if reynolds <= _LAMINAR_UP_TO:
        return 64 / max(reynolds, _MIN_REYNOLDS)
    share = (reynolds - _LAMINAR_UP_TO) / (_TURBULENT_FROM - _LAMINAR_UP_TO)
    return (1 - share) * 64 / _LAMINAR_UP_TO + share * _colebrook(_TURBULENT_FROM, relative_roughness)


def _colebrook(reynolds: float, relative_roughness: float) -> float:
    """Solves Colebrook's equation to 1e-10, by two Newton steps on x = 1 / √f from Haaland's approximation."""
    rough, smooth = at_most(relative_roughness, _MAX_RELATIVE_ROUGHNESS) / 3.7, 2.51 / reynolds
    x = -1.8 * log10(rough**1.11 + 6.9 / reynolds)
    for _ in (1, 2):
        both = rough + smooth * x
        x -= (x + 2 * log10(both)) / (1 + _TWO_OVER_LN10 * smooth / both)
    return 1 / (x * x)

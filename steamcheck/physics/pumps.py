"""The heads at a pump."""

from steamcheck.physics.constants import GRAVITY


def pressure_head(difference: float, density: float) -> float:
    """Return the height of water that weighs as much as a difference of pressure: H = Δp / (ρ g)."""
    return difference / (density * GRAVITY)


def npsh_available(surface: float, vapour: float, density: float, height: float, friction: float) -> float:
    """Return the net positive suction head, NPSH = (p − p_sat − Δp_friction) / (ρ g) + H.

    H is the height of the water's surface above the pump. Crane TP-410, example 7.32, prints 13.9 ft for water at
    60 °F under 5 psig, 25 ft below the pump, with 6 ft of loss:

    >>> round(npsh_available(135_800, 1768, 999.0, -25 * 0.3048, 6 * 0.3048 * 999.0 * GRAVITY) / 0.3048, 1)
    13.9
    """
    return pressure_head(surface - vapour - friction, density) + height

"""The energy balances of a turbine, a desuperheater and a boiler, as ORNL's MEASUR strikes them. All is in SI units."""

from steamcheck.physics.water import isentropic_enthalpy


def expanded(pressure: float, enthalpy: float, outlet_pressure: float, efficiency: float) -> float:
    """Returns the enthalpy of a turbine's exhaust: h₂ = h₁ − η · (h₁ − h(p₂, s₁)). Without a drop it is h₁."""
    if outlet_pressure >= pressure:
        return enthalpy
    return enthalpy - efficiency * max(enthalpy - isentropic_enthalpy(pressure, enthalpy, outlet_pressure), 0.0)


def spray_flow(steam: float, inlet: float, outlet: float, water: float) -> float:
    """Returns the water that cools a flow of steam from one enthalpy to another: m · (h₁ − h₂) / (h₂ − h_w).

    >>> spray_flow(10.0, 3000e3, 2800e3, 300e3)
    0.8
    """
    return steam * max(inlet - outlet, 0.0) / (outlet - water)


def fuel_heat(steam: float, enthalpy: float, blowdown: float, boiling: float, feed: float, efficiency: float) -> float:
    """Returns a boiler's fuel in W: (m · h + m_b · h′ − (m + m_b) · h_feed) / η.

    `steam` and `blowdown` are flows; `enthalpy`, `boiling` and `feed` belong to the steam, the blowdown and the feed.
    """
    return (steam * enthalpy + blowdown * boiling - (steam + blowdown) * feed) / efficiency

"""Steam that condenses while cold metal is brought to temperature."""

from steamcheck.physics.bounds import at_least


def warmup_load(
    mass: float, heat_capacity: float, temperature_rise: float, latent_heat: float, duration: float
) -> float:
    """Returns the mean rate of condensation in kg/s while a mass of metal warms up.

        m = W · cp · ΔT / (hfg · t)      (W in kg, cp in J/(kg K), ΔT in K, hfg in J/kg, t in s)

    Spirax Sarco, Calorie 85 (2018), equation 1, whose example gives 161 kg/h:

    >>> round(warmup_load(1798, 490, 178, 1947e3, 30 * 60) * 3600)
    161
    """
    return mass * heat_capacity * at_least(temperature_rise, 0.0) / (latent_heat * duration)

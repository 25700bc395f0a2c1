"""The verification values that IAPWS-IF97 publishes for those who program it."""

from steamcheck.physics import water
from validation.comparison import Comparison, Section, Verdict

# K, MPa, m³/kg, kJ/kg
STATES = [
    (300, 3, 0.100215168e-2, 115.331273),
    (300, 80, 0.971180894e-3, 184.142828),
    (500, 3, 0.120241800e-2, 975.542239),
    (300, 0.0035, 39.4913866, 2549.91145),
    (700, 0.0035, 92.3015898, 3335.68375),
    (700, 30, 0.542946619e-2, 2631.49474),
]
_HEAT_CAPACITIES = [(300, 1.91300162), (700, 2.08141274)]  # K, kJ/(kg K) at 0.0035 MPa
_BOILING_PRESSURES = [(300, 0.353658941e-2), (500, 2.63889776), (600, 12.3443146)]  # K, MPa
_BOILING_POINTS = [(0.1, 372.755919), (1, 453.035632), (10, 584.149488)]  # MPa, K


def steam_tables() -> Section:
    found = []
    for kelvin, mpa, volume, enthalpy in STATES:
        found.append((f"v at {kelvin} K and {mpa} MPa, m³/kg", volume, water.volume(mpa * 1e6, kelvin)))
        found.append((f"h at {kelvin} K and {mpa} MPa, kJ/kg", enthalpy, water.enthalpy(mpa * 1e6, kelvin) / 1e3))
    for kelvin, cp in _HEAT_CAPACITIES:
        found.append((f"cp at {kelvin} K and 0.0035 MPa, kJ/(kg K)", cp, water.steam_heat_capacity(3500, kelvin) / 1e3))
    for kelvin, mpa in _BOILING_PRESSURES:
        found.append((f"Saturation at {kelvin} K, MPa", mpa, water.saturation_pressure(kelvin) / 1e6))
    for mpa, boiling in _BOILING_POINTS:
        found.append((f"Saturation at {mpa} MPa, K", boiling, water.saturation(mpa * 1e6).temperature))
    rows: list[Comparison | Verdict] = [Comparison(*each, within=1e-8) for each in found]
    return Section(
        "Steam properties",
        "The verification values of IAPWS-IF97 for regions 1, 2 and 4, which it prints to nine figures. Most of these "
        "states occur in no plant, so the figures come from the module that gives the solver its properties.",
        rows,
        figures=9,
    )

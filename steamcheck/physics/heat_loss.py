"""Heat that a horizontal pipe loses to the air or to the ground."""

from math import acosh, log, pi, sqrt

from steamcheck.data.tables import interpolate, read_table
from steamcheck.physics.constants import GRAVITY, ZERO_CELSIUS

# Our own default, for weathered sheet metal.
CLADDING_EMISSIVITY = 0.3
# Our own default, in W/(m K), for moist soil.
SOIL_CONDUCTIVITY = 1.5
# Metres of bare pipe that lose as much as a bare valve; our fit to the US DOE's savings by valve covers.
BARE_VALVE_LENGTH = 1.0

_MATERIALS = read_table("insulation_materials")
_MEAN_TEMPERATURES = [float(row.pop("temperature")) + ZERO_CELSIUS for row in _MATERIALS]
_CONDUCTIVITIES = {name: [float(row[name]) for row in _MATERIALS] for name in _MATERIALS[0]}

_STEFAN_BOLTZMANN = 5.670374419e-8
_AIR_DENSITY_TIMES_TEMPERATURE = 101325 / 287.05
_PRANDTL = 0.71
_CHURCHILL_CHU = 0.387 / (1 + (0.559 / _PRANDTL) ** (9 / 16)) ** (8 / 27)
_CHURCHILL_BERNSTEIN = 0.62 * _PRANDTL ** (1 / 3) / (1 + (0.4 / _PRANDTL) ** (2 / 3)) ** 0.25
_USUAL_FILM_COEFFICIENT = 6.0  # W/(m² K); only a first guess
_TOLERANCE = 1e-7  # K
_MAX_ITERATIONS = 50


def pipe_heat_loss(
    temperature: float,
    ambient: float,
    outside: float,
    *,
    insulation: float = 0.0,
    conductivity: float | None = None,
    material: str | None = None,
    emissivity: float,
    wind: float = 0.0,
) -> float:
    """Returns the heat loss in W/m of a pipe of diameter `outside` (m) whose wall is at `temperature` (K).

    It is negative if the `ambient` air (K) is warmer. With `insulation` in m,

        q = 2π k (T − Ts) / ln(D / d) = π D [h (Ts − Ta) + ε σ (Ts⁴ − Ta⁴)],  D = d + 2 · insulation

    is solved for the surface temperature Ts. `emissivity` is that of the outermost surface, `wind` (m/s) blows across
    the pipe, and `conductivity` (W/(m K)) is that of the `material` unless given.

    DN100 at 198 °C, bare and under 75 mm; the same by the correlations of `ht`:

    >>> round(pipe_heat_loss(471.15, 293.15, 0.1143, emissivity=0.9), -1)
    1250.0
    >>> round(pipe_heat_loss(471.15, 293.15, 0.1143, insulation=0.075, emissivity=0.3))
    62
    """
    diameter = outside + 2 * insulation
    if diameter == outside:
        return _surface_loss(temperature, ambient, outside, emissivity, wind)
    shape = 2 * pi / log(diameter / outside)

    def conductance(surface: float) -> float:
        return shape * (conductivity or layer_conductivity(material, temperature, surface))

    # The secant method on what arrives at the surface minus what leaves it, starting from a surface as cold as the air.
    inner = conductance(ambient)
    before, excess_before = ambient, inner * (temperature - ambient)
    surface = ambient + excess_before / (inner + pi * diameter * _USUAL_FILM_COEFFICIENT)
    coldest, hottest = sorted((ambient, temperature))
    for _ in range(_MAX_ITERATIONS):
        lost = _surface_loss(surface, ambient, diameter, emissivity, wind)
        excess = conductance(surface) * (temperature - surface) - lost
        if abs(surface - before) < _TOLERANCE or excess == excess_before:
            break
        step = excess * (surface - before) / (excess_before - excess)
        before, excess_before = surface, excess
        surface = min(max(surface + step, coldest), hottest)
    return lost


def buried_heat_loss(
    temperature: float,
    ground: float,
    outside: float,
    depth: float,
    soil: float,
    *,
    insulation: float = 0.0,
    conductivity: float | None = None,
    material: str | None = None,
) -> tuple[float, float]:
    """Returns the heat loss in W/m of a buried pipe, and the conductivity that its insulation then has.

        q = 2π (T − Tg) / (ln(D / d) / k + acosh(2 z / D) / k_soil),  D = d + 2 · insulation

    It is steady conduction from a cylinder whose centre lies at `depth` z to a plane at the temperature `ground`.

    Bare DN100 at 170 °C, 1.2 m deep; by hand, 2π · 1.5 · 160 / acosh(21.0):

    >>> round(buried_heat_loss(443.15, 283.15, 0.1143, 1.2, 1.5)[0])
    404
    """
    diameter = outside + 2 * insulation
    # A larger size that is only tried out may reach the surface; it keeps a cover of a hundredth of its radius.
    earth = acosh(max(2 * depth / diameter, 1.01)) / soil
    face = ground
    for _ in range(_MAX_ITERATIONS):
        k = conductivity or layer_conductivity(material, temperature, face)
        resistance = log(diameter / outside) / k + earth
        before, face = face, ground + (temperature - ground) * earth / resistance
        if abs(face - before) < _TOLERANCE:
            break
    return 2 * pi * (temperature - ground) / resistance, k


def layer_conductivity(material: str | None, one_face: float, other_face: float) -> float:
    """Returns the conductivity in W/(m K) of a layer with its faces at these temperatures (K); `None` is mineral wool.

    The other materials are tabulated by the mean temperature. Below the table its first figure holds, and above it the
    last interval is continued, so that neither understates the loss.

    >>> round(layer_conductivity("calcium_silicate", 473.15, 323.15), 4)
    0.0615
    """
    if material is None or material == "mineral_wool":
        return mineral_wool_conductivity(one_face, other_face)
    mean, means, values = (one_face + other_face) / 2, _MEAN_TEMPERATURES, _CONDUCTIVITIES[material]
    beyond = max(mean - means[-1], 0.0) * (values[-1] - values[-2]) / (means[-1] - means[-2])
    return interpolate(mean, means, values) + beyond


def mineral_wool_conductivity(one_face: float, other_face: float) -> float:
    """Returns the mean conductivity in W/(m K) of a layer of mineral wool with its faces at these temperatures (K).

        k = 0.031 + 1.4e-4 t + 1.8e-7 t²      (t in °C)

    Our fit, within 2 % from 25 to 230 °C, to the mineral fibre of the US DOE's MEASUR, which has 0.0523 at 400 K.
    Hotter than that, the parabola is simply continued.

    >>> round(mineral_wool_conductivity(400, 400), 4)
    0.0517
    """
    a, b = one_face - ZERO_CELSIUS, other_face - ZERO_CELSIUS
    return 0.031 + 1.4e-4 * (a + b) / 2 + 1.8e-7 * (a * a + a * b + b * b) / 3


def _surface_loss(surface: float, ambient: float, diameter: float, emissivity: float, wind: float) -> float:
    radiated = emissivity * _STEFAN_BOLTZMANN * (surface**4 - ambient**4)
    return pi * diameter * (_film_coefficient(surface, ambient, diameter, wind) * (surface - ambient) + radiated)


def _film_coefficient(surface: float, ambient: float, diameter: float, wind: float) -> float:
    """Returns the convective heat transfer coefficient in W/(m² K) of a horizontal cylinder.

        Nu⁴ = Nu_free⁴ + Nu_forced⁴      (Churchill and Chu for Ra < 1e12; Churchill and Bernstein in wind)

    The properties of air are those at the mean temperature, by the equations of the US Standard Atmosphere 1976.
    """
    film = (surface + ambient) / 2
    power = film * sqrt(film)
    kinematic_viscosity = 1.458e-6 * power / (film + 110.4) * film / _AIR_DENSITY_TIMES_TEMPERATURE
    conductivity = 2.64638e-3 * power / (film + 245.4 * 10 ** (-12 / film))
    rayleigh = _PRANDTL * GRAVITY * abs(surface - ambient) / film * diameter**3 / kinematic_viscosity**2
    nusselt: float = (0.6 + _CHURCHILL_CHU * rayleigh ** (1 / 6)) ** 2
    if wind > 0:
        reynolds = wind * diameter / kinematic_viscosity
        forced = 0.3 + _CHURCHILL_BERNSTEIN * sqrt(reynolds) * (1 + (reynolds / 282_000) ** 0.625) ** 0.8
        nusselt = (nusselt**4 + forced**4) ** 0.25
    return float(nusselt * conductivity / diameter)

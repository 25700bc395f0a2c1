"""Records heat losses, and the condensate that they and the warm-up make."""

from dataclasses import replace

from steamcheck.analysis.case import AnalysedCase
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import PipeworkElement, Steam
from steamcheck.elements.surface import Surface
from steamcheck.physics import water
from steamcheck.physics.heat_loss import CLADDING_EMISSIVITY
from steamcheck.results.losses import record_loss
from steamcheck.results.workings import CALORIE, Method, Term, Working

_USUAL_INSULATION = 0.05
_ROUNDING = 1e-3  # of the heat loss: the latent heat varies a little along a pipe

_LENGTH = Term("L", "m", "length, with allowances for flanges and valves")
_FACTOR = Term("F", "", "factor for supports and age")
_SURROUNDINGS = (
    Term("T", "c", "steam at the inlet"),
    Term("Tₐ", "c", "air"),
    Term("s", "mm", "insulation"),
    Term("u", "m_s", "wind"),
)
_PHYSICAL = Method(
    "Heat loss",
    "Q = F · q(T, Tₐ, s, u, ε) · L",
    "Conduction, convection and radiation, solved for the surface temperature",
    (_FACTOR, Term("q", "w_m", "mean loss"), _LENGTH, *_SURROUNDINGS, Term("ε", "", "emissivity")),
)
_TABLE = Method(
    "Heat loss",
    "Q = F · q(T − Tₐ, s, u) · L",
    f"{CALORIE}, tables 4 to 6",
    (_FACTOR, Term("q", "w_m", "mean loss, with the factors for insulation and wind"), _LENGTH, *_SURROUNDINGS),
)
_BURIED = Method(
    "Heat loss",
    "Q = F · 2π · ΔT · L / (ln(D / d) / k + acosh(2 z / D) / kₑ)",
    "Steady conduction through the insulation and the soil",
    (
        _FACTOR,
        Term("ΔT", "k", "by which the steam is hotter than the ground's surface, on average"),
        _LENGTH,
        Term("D", "mm", "diameter over the insulation"),
        Term("d", "mm", "outside diameter of the pipe"),
        Term("k", "w_m_k", "insulation"),
        Term("z", "mm", "depth of the centre line"),
        Term("kₑ", "w_m_k", "soil"),
    ),
)
_STATED = Method(
    "Heat loss", "Q = q · L", "The stated heat loss", (Term("q", "w_m", "as stated"), Term("L", "m", "length"))
)
_RUNNING = Method(
    "Running load",
    "m = (Q − Qₛ) / hfg",
    f"{CALORIE}, equation 2",
    (
        Term("Q", "w", "heat loss"),
        Term("Qₛ", "w", "the part that superheat covers; negative where mist drains away too"),
        Term("hfg", "kj_kg", "latent heat"),
    ),
)
_WARMUP = Method(
    "Warm-up load",
    "m = W · cp · (Tₛ − Tₐ) / (hfg · t)",
    f"{CALORIE}, equation 1",
    (
        Term("W", "kg", "metal"),
        Term("cp", "kj_kg_k", "its heat capacity"),
        Term("Tₛ", "c", "saturation"),
        Term("Tₐ", "c", "air"),
        Term("hfg", "kj_kg", "latent heat"),
        Term("t", "min", "warm-up time"),
    ),
)
_AVOIDABLE = Method(
    "Steam that insulation would save",
    "m = (Q − Qᵢ) / hfg",
    "The same heat-loss method, with its own insulation dry, or else 50 mm of mineral wool",
    (
        Term("Q", "w", "heat loss when bare or wet"),
        Term("Qᵢ", "w", "when insulated"),
        Term("hfg", "kj_kg", "latent heat"),
    ),
)


def record_heat(case: AnalysedCase, stretches: list[PipeworkElement], entering: Steam) -> None:
    """Record the loads of one component on the steam side, and what insulation would save if it is bare or wet."""
    tag, geometry = stretches[0].tag, stretches[0].geometry
    pressure = heat = condensed = 0.0
    for each in stretches:
        pressure += each.share * each.metal_pressure(case.state.steam.steam)
        heat, condensed = heat + each.result.heat, condensed + each.result.condensed
    steam = Steam(pressure, entering.enthalpy)
    record_loads(case, tag, steam, heat, condensed)
    if geometry.lacks_insulation and geometry.surface and geometry.surface.stated is None and not geometry.is_heater:
        _record_avoidable(case, tag, geometry.surface, steam, heat)


def record_loads(case: AnalysedCase, tag: str, steam: Steam, heat: float, condensed: float) -> None:
    """Record the heat loss, the running load and the warm-up load of metal that stands under this steam."""
    figures, geometry, boiling = (
        case.collector.figures[tag],
        case.state.geometries[tag],
        water.saturation(steam.pressure),
    )
    figures.put("heat_loss_w", heat, _heat_working(case, tag, geometry, steam, heat))
    covered = heat - condensed * boiling.latent
    if abs(covered) <= _ROUNDING * heat:
        covered = 0.0
    figures.put("running_load_kg_h", condensed, Working(_RUNNING, (heat, covered, boiling.latent)))
    duration = case.state.warmup_time
    inputs = geometry.mass, geometry.heat_capacity, boiling.temperature, geometry.ambient, boiling.latent, duration
    figures.put("warmup_load_kg_h", geometry.warmup_load(steam.pressure, duration), Working(_WARMUP, inputs))


def _heat_working(case: AnalysedCase, tag: str, geometry: Geometry, steam: Steam, heat: float) -> Working | None:
    surface, length = geometry.surface, geometry.heated_length
    if surface is None:
        return None
    if surface.stated is not None:
        return Working(_STATED, (surface.stated, length))
    temperature = water.state(*steam).temperature
    if burial := surface.burial:
        if surface.table_above is not None:
            case.collector.assume(tag, "heat_loss_method", "it is buried, so the heat-loss tables are not used")
        loss, conductivity = surface.in_ground(burial, temperature)
        excess = (temperature - surface.ambient) * heat / (surface.factor * loss * length) if loss else 0.0
        diameters = surface.outside + 2 * surface.insulation, surface.outside
        return Working(_BURIED, (surface.factor, excess, length, *diameters, conductivity, burial.depth, burial.soil))
    mean = heat / length / surface.factor
    inputs = surface.factor, mean, length, temperature, surface.ambient, surface.insulation, surface.wind
    if surface.tabled(temperature, steam.pressure) is not None:
        return Working(_TABLE, inputs)
    if surface.table_above is not None:
        text = "it lies outside the heat-loss tables, so the physical method is used"
        case.collector.assume(tag, "heat_loss_method", text)
    return Working(_PHYSICAL, (*inputs, surface.emissivity))


def _record_avoidable(case: AnalysedCase, tag: str, bare: Surface, steam: Steam, heat: float) -> None:
    lagged = bare.when_dry or replace(bare, insulation=_USUAL_INSULATION, emissivity=CLADDING_EMISSIVITY)
    temperature = water.state(*steam).temperature
    whole = bare.loss(temperature, steam.pressure)
    insulated = heat * lagged.loss(temperature, steam.pressure) / whole if whole > 0 else heat
    latent = water.saturation(steam.pressure).latent
    case.collector.figures[tag].put("insulated_heat_loss_w", insulated)
    record_loss(case.collector, tag, (heat - insulated) / latent, Working(_AVOIDABLE, (heat, insulated, latent)))

"""Figures of heat loss, and of the condensate that it and the warm-up make."""

from dataclasses import replace

from steamcheck.components import Tracer
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import PipeworkElement, Steam
from steamcheck.elements.surface import Surface
from steamcheck.physics import water
from steamcheck.physics.heat_loss import CLADDING_EMISSIVITY
from steamcheck.results.losses import record_loss
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.demands import metal_warmup

CALORIE = "Spirax Sarco, Calorie 85 (2018)"
_USUAL_INSULATION = 0.05
_ROUNDING = 1e-3  # of the heat loss: the latent heat varies a little along a pipe

_LENGTH = Term("L", "m", "length, with allowances for flanges and valves")
_SURROUNDINGS = (
    Term("T", "c", "steam at the inlet"),
    Term("Tₐ", "c", "air"),
    Term("s", "mm", "insulation"),
    Term("u", "m_s", "wind"),
)
_PHYSICAL = Method(
    "Heat loss",
    "Q = q(T, Tₐ, s, u, ε) · L",
    "Conduction, convection and radiation, solved for the surface temperature",
    (Term("q", "w_m", "mean loss"), _LENGTH, *_SURROUNDINGS, Term("ε", "", "emissivity")),
)
_TABLE = Method(
    "Heat loss",
    "Q = q(T − Tₐ, s, u) · L",
    f"{CALORIE}, tables 4 to 6",
    (Term("q", "w_m", "mean loss, with the factors for insulation and wind"), _LENGTH, *_SURROUNDINGS),
)
_STATED = Method("Heat loss", "Q = q · L", "The plant file", (Term("q", "w_m", "as stated"), Term("L", "m", "length")))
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
    "The same heat-loss method, with 50 mm of mineral wool",
    (Term("Q", "w", "heat loss when bare"), Term("Qᵢ", "w", "when insulated"), Term("hfg", "kj_kg", "latent heat")),
)


def record_heat(system: CoupledSystem, elements: list[PipeworkElement], entering: Steam) -> None:
    geometry, steam = elements[0].geometry, system.steam.steam
    pressure = sum(element.share * element.metal_pressure(steam) for element in elements)
    heat = sum(element.result.heat for element in elements)
    condensed = sum(element.result.condensed for element in elements)
    record_loads(system, geometry, Steam(pressure, entering.enthalpy), heat, condensed)
    if (
        geometry.surface
        and geometry.component.insulation
        and not geometry.surface.insulation
        and geometry.surface.stated is None
    ):
        _record_avoidable(system, geometry, geometry.surface, Steam(pressure, entering.enthalpy), heat)


def record_loads(system: CoupledSystem, geometry: Geometry, steam: Steam, heat: float, condensed: float) -> None:
    figures, boiling = system.collector.figures[geometry.component.tag], water.saturation(steam.pressure)
    figures.put("heat_loss_w", heat, _heat_working(system, geometry, steam, heat))
    covered = heat - condensed * boiling.latent
    if abs(covered) <= _ROUNDING * heat:
        covered = 0.0
    figures.put("running_load_kg_h", condensed, Working(_RUNNING, (heat, covered, boiling.latent)))
    inputs = (
        geometry.mass,
        geometry.heat_capacity,
        boiling.temperature,
        geometry.ambient,
        boiling.latent,
        system.warmup_time,
    )
    figures.put(
        "warmup_load_kg_h", metal_warmup(geometry, steam.pressure, system.warmup_time), Working(_WARMUP, inputs)
    )


def _heat_working(system: CoupledSystem, geometry: Geometry, steam: Steam, heat: float) -> Working | None:
    surface = geometry.surface
    if surface is None:
        return None
    if surface.stated is not None:
        return Working(_STATED, (surface.stated, geometry.heated_length))
    temperature = water.state(*steam).temperature
    inputs = (
        heat / geometry.heated_length,
        geometry.heated_length,
        temperature,
        surface.ambient,
        surface.insulation,
        surface.wind,
    )
    if surface.tabled(temperature, steam.pressure) is not None:
        return Working(_TABLE, inputs)
    if surface.table_above is not None:
        text = "it lies outside the heat-loss tables, so the physical method is used"
        system.collector.assume(geometry.component.tag, "heat_loss_method", text)
    return Working(_PHYSICAL, (*inputs, surface.emissivity))


def _record_avoidable(system: CoupledSystem, geometry: Geometry, bare: Surface, steam: Steam, heat: float) -> None:
    if isinstance(geometry.component, Tracer):
        return
    lagged = replace(bare, insulation=_USUAL_INSULATION, emissivity=CLADDING_EMISSIVITY)
    temperature = water.state(*steam).temperature
    whole = bare.loss(temperature, steam.pressure)
    insulated = heat * lagged.loss(temperature, steam.pressure) / whole if whole > 0 else heat
    latent = water.saturation(steam.pressure).latent
    system.collector.figures[geometry.component.tag].put("insulated_heat_loss_w", insulated)
    working = Working(_AVOIDABLE, (heat, insulated, latent))
    record_loss(system.collector, geometry.component.tag, (heat - insulated) / latent, working)

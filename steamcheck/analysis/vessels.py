"""Figures of vessels and their vacuum breakers."""

import math

from steamcheck.analysis.steam_lines import record_state
from steamcheck.components import Inline, VacuumBreaker, Vessel
from steamcheck.measures import Amount
from steamcheck.physics import vacuum, water
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Role
from steamcheck.results.collector import ResultCollector
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.condensate.flows import VesselBalance
from steamcheck.solve.coupling import CoupledSystem

_GESTRA = "GESTRA Information A 2.4"
_USUAL_OPENING = 2000.0
_USUAL_VACUUM = 5000.0
_FULL_VACUUM = 0.98  # of the atmosphere: people write 1 bar
_AIR_FIGURES = ("air_flow_m3_h", "water_equivalent_m3_h", "kv_required")

_FLASH = Method(
    "Flash steam",
    "m = M · (h − h′) / hfg",
    "Enthalpy balance; steam by IAPWS-IF97",
    (
        Term("M", "kg_h", "water that enters"),
        Term("h", "kj_kg", "its enthalpy"),
        Term("h′", "kj_kg", "boiling water in the vessel"),
        Term("hfg", "kj_kg", "latent heat there"),
    ),
)
_HEATING = Method(
    "Heating steam",
    "m = M · (h′ − h) / (hₛ − h′)",
    _FLASH.source,
    (*_FLASH.terms[:3], Term("hₛ", "kj_kg", "the steam as it arrives")),
)
_RISE = Method(
    "Rising velocity of the flash steam",
    "w = m · v″ / (π/4 · D²)",
    "Continuity",
    (Term("m", "kg_h", "flash steam"), Term("v″", "m3_kg", "its volume"), Term("D", "mm", "vessel diameter")),
)
_AIR = Method(
    "Air that must enter",
    "V = v″ · (h′ − h) · m / r",
    f"{_GESTRA}, equation 11",
    (
        Term("v″", "m3_kg", "steam at the opening pressure"),
        Term("h′", "kj_kg", "boiling water there"),
        Term("h", "kj_kg", "make-up water"),
        Term("m", "kg_h", "make-up flow"),
        Term("r", "kj_kg", "latent heat"),
    ),
)
_EQUIVALENT = Method(
    "Water equivalent",
    "V_w = V · √(ρ / 1000 kg/m³)",
    f"{_GESTRA}, equation 12",
    (Term("V", "m3_h", "air flow"), Term("ρ", "kg_m3", "air")),
)
_KV = Method(
    "Required Kv",
    "Kv = V_w / (Y · √Δp), in m³/h and bar",
    f"{_GESTRA}, with the expansion factor of IEC 60534-2-1 in place of the maker's chart",
    (Term("V_w", "m3_h", "water equivalent"), Term("Y", "", "expansion factor"), Term("Δp", "bar", "allowable vacuum")),
)
_ESTIMATED_KV = Method(
    "Kv of a vacuum breaker", "Kv = 0.04 · DN² / √12", "Our estimate: a lift check valve", (Term("DN", "", "size"),)
)


def record_vessels(system: CoupledSystem) -> None:
    taken = {supply.tag: supply.flow for supply in system.flash_supplies}
    for tag, component in system.layout.components.items():
        if isinstance(component, VacuumBreaker):
            _record_breaker(system, component)
        elif isinstance(component, Vessel):
            _record_vessel(system, component, taken.get(tag, 0.0))
            _record_vacuum(system, component)


def _record_vessel(system: CoupledSystem, vessel: Vessel, taken: float) -> None:
    figures, inside = system.collector.figures[vessel.tag], system.condensate.vessels[vessel.tag]
    boiling, link = water.saturation(vessel.pressure), system.layout.bodies(vessel.tag)[0]
    leaving = system.condensate.leaving[link.number]
    temperature = (
        water.state(vessel.pressure, leaving.enthalpy).temperature if leaving.mass > 0 else boiling.temperature
    )
    inflow = system.condensate.entering[link.number].mass + inside.steam
    record_state(figures, inflow, vessel.pressure, vessel.pressure, temperature)
    inputs = (inside.water.mass, inside.water.enthalpy, boiling.h_liquid, boiling.latent) if inside.flash else None
    figures.put("flash_kg_h", inside.flash, inputs and Working(_FLASH, inputs))
    vented = inside.flash - taken if inside.flash - taken > system.flow_tolerance else 0.0
    figures.put("vented_kg_h", vented)
    _record_vent_stack(system, vessel, vented)
    if vessel.kind == "deaerator":
        _record_heating(system, vessel, inside)
    elif system.layout.takes_steam(vessel.tag):
        system.collector.assume(vessel.tag, "from", "only a deaerator draws steam, so none flows into this vessel")
    if vessel.diameter is None:
        figures.lack("give `diameter`", "rise_velocity_m_s")
    else:
        velocity = inside.flash * boiling.v_vapour / (math.pi / 4 * vessel.diameter**2)
        figures.put("rise_velocity_m_s", velocity, Working(_RISE, (inside.flash, boiling.v_vapour, vessel.diameter)))


def _record_heating(system: CoupledSystem, vessel: Vessel, inside: VesselBalance) -> None:
    working = None
    if inside.steam:
        boiling = water.saturation(vessel.pressure).h_liquid
        working = Working(_HEATING, (inside.water.mass, inside.water.enthalpy, boiling, inside.steam_enthalpy))
    system.collector.figures[vessel.tag].put("steam_kg_h", inside.steam, working)
    if vessel.makeup is None:
        system.collector.assume(
            vessel.tag, "makeup", "with no `makeup`, it is taken to heat only the water that returns"
        )
    elif not system.layout.takes_steam(vessel.tag):
        system.collector.assume(
            vessel.tag, "from", "no steam line leads to it, so no boiler is charged with its heating"
        )


def _record_vent_stack(system: CoupledSystem, vessel: Vessel, vented: float) -> None:
    """Its flow only: the vessel is taken to hold its pressure whatever the stack is like."""
    layout = system.layout
    flows = [(link.outlet, vented) for link in layout.links_of[vessel.tag] if link.role is Role.VENT]
    for node, flow in flows:
        stacks = [
            link
            for link in layout.leaving[node]
            if layout.service[link.tag] is Service.VENT and isinstance(layout.components[link.tag], Inline)
        ]
        for link in stacks:
            system.collector.figures[link.tag].put("flow_kg_h", flow / len(stacks))
            system.collector.assume(link.tag, "outlet", "it is taken as a vent to the open air, and is not sized")
            flows.append((link.outlet, flow / len(stacks)))


def _record_vacuum(system: CoupledSystem, vessel: Vessel) -> None:
    collector, atmosphere = system.collector, system.atmosphere
    figures = collector.figures[vessel.tag]
    allowed = _USUAL_VACUUM if vessel.allowable_vacuum is None else vessel.allowable_vacuum
    figures.put("allowable_vacuum_bar", allowed)
    figures.values["full_vacuum"] = allowed >= _FULL_VACUUM * atmosphere
    if vessel.kind != "deaerator":
        return
    if vessel.allowable_vacuum is None:
        text = "the allowable vacuum is taken as "
        collector.assume(vessel.tag, "allowable_vacuum", text, Amount.from_si(allowed, "bar"))
    if vessel.makeup is None:
        figures.lack("give `makeup`", *_AIR_FIGURES)
        return

    breakers = [each for each in system.layout.mounted_on(vessel.tag) if isinstance(each, VacuumBreaker)]
    first = min((_opening(collector, breaker) for breaker in breakers), default=_USUAL_OPENING)
    opening = max(atmosphere - min(first, allowed), 2 * water.TRIPLE_PRESSURE)
    cold, steam = water.liquid(vessel.makeup.temperature), water.saturation(opening)
    makeup = vessel.makeup.flow.mass_at(1 / cold.v_liquid)
    air = vacuum.air_demand(makeup, vessel.makeup.temperature, opening)
    figures.put(
        "air_flow_m3_h", air, Working(_AIR, (steam.v_vapour, steam.h_liquid, cold.h_liquid, makeup, steam.latent))
    )
    density = vacuum.air_density(atmosphere, collector.setting("ambient"))
    equivalent = vacuum.water_equivalent(air, density)
    figures.put("water_equivalent_m3_h", equivalent, Working(_EQUIVALENT, (air, density)))
    if allowed > 0:
        working = Working(_KV, (equivalent, vacuum.expansion_factor(allowed, atmosphere), allowed))
        figures.put("kv_required", vacuum.breaker_kv_required(equivalent, allowed, atmosphere), working)
    else:
        figures.lack("no breaker works without some `allowable_vacuum`", "kv_required")


def _opening(collector: ResultCollector, breaker: VacuumBreaker) -> float:
    if breaker.opening_pressure is not None:
        return breaker.opening_pressure
    text = "it is taken to open at a vacuum of "
    collector.assume(breaker.tag, "opening_pressure", text, Amount.from_si(_USUAL_OPENING, "bar"))
    return _USUAL_OPENING


def _record_breaker(system: CoupledSystem, breaker: VacuumBreaker) -> None:
    collector = system.collector
    figures = collector.figures[breaker.tag]
    is_sized = any(isinstance(system.layout.components[host], Vessel) for host in breaker.sources)
    opening = _USUAL_OPENING if breaker.opening_pressure is None else breaker.opening_pressure
    figures.put("opening_pressure_bar", opening)
    if breaker.kv is not None:
        figures.put("kv", breaker.kv)
    elif breaker.dn is None:
        figures.lack("give `kv` or `dn`", "kv")
    else:
        kv = vacuum.breaker_kv(breaker.dn)
        figures.put("kv", kv, Working(_ESTIMATED_KV, (breaker.dn,)))
        if is_sized:
            collector.assume(breaker.tag, "kv", "its Kv is estimated from its size as ", Amount(kv))

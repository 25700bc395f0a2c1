"""Receivers, flash vessels and deaerators."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from steamcheck.components.base.component import Component, FieldProblems
from steamcheck.components.base.context import AnyElement, ElementContext, Relief, ReliefScenario, SolvedCase
from steamcheck.components.base.fields import (
    Exposed,
    WaterFlow,
    exposed,
    in_degrees,
    is_known,
    measured,
    required,
)
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import OPEN, Barrier, Fluid, Ports, SidePort
from steamcheck.components.base.presentation import (
    DESIGN_PRESSURES,
    FLOW,
    TYPE,
    Column,
    Schedule,
    Symbol,
    box,
    path,
    shown,
    stroke,
)
from steamcheck.components.base.registry import register
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import SourceElement, Steam
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, WaterElement, WaterSide
from steamcheck.measures import Amount, Display
from steamcheck.physics import vacuum, water
from steamcheck.results.balance import FLASH_SHORTFALL, MAKEUP, VENTED, BalanceTerm
from steamcheck.results.collector import Infeasibility, ResultCollector
from steamcheck.results.quantities import FLOW_STATE, ON_EVERY_TYPE, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_VENTED_WITHIN = 5000.0  # a receiver this near the atmosphere is open to it
# A vessel's controller senses the vessel, so its stated pressure is not to be taken to the millibar.
_PRESSURE_TOLERANCE = 0.1
_USUAL_VACUUM = 5000.0
_FULL_VACUUM = 0.98  # of the atmosphere: people write 1 bar

_HAS_A_VENT = "a vessel of `kind: flash` has a vent to take steam from"
_DOME = path("M-14-14V-25q0-5 5-5h18q5 0 5 5V-14Z") + box(36, 14, 13) + stroke("M-36 0H36M-8 6H8M-9-24H9M-9-19H9")
_SYMBOLS = (
    Symbol("receiver", "Receiver", 30, 18, 18, box(30, 18, 2) + stroke("M-30-5H30M-10 1H10M-5 7H5"), upright=True),
    Symbol("flash", "Flash vessel", 17, 26, 26, box(17, 26, 9) + stroke("M-17 7H17M-8 13H8M-4 19H4"), upright=True),
    Symbol("deaerator", "Deaerator", 36, 30, 14, _DOME, upright=True),
)

_GESTRA = "GESTRA Information A 2.4"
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


class Makeup(NamedTuple):
    """Cold water that is fed into a vessel."""

    flow: WaterFlow
    temperature: float

    @property
    def stream(self) -> WaterStream:
        cold = water.liquid(self.temperature)
        mass = self.flow.mass_at(1 / cold.v_liquid)
        return WaterStream(mass, mass * cold.h_liquid)


@register
@dataclass(frozen=True, kw_only=True)
class Vessel(Component):
    """Holds its pressure. Water that is too hot for that flashes; a deaerator draws steam for colder water."""

    type = "vessel"
    ports = Ports(
        Fluid.WATER,
        Fluid.WATER,
        (SidePort("steam", Role.HANDOVER, OPEN), SidePort("vent", Role.VENT, OPEN, _HAS_A_VENT)),
    )
    barrier = Barrier(passes_forward=True, passes_back=False, can_shut=True, sets_pressure=True)
    groups = frozenset({Group.VESSEL})
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
        output("kv_required", "Kv required", "Of its vacuum breakers"),
        output("air_flow_m3_h", "Air flow", "That must enter a deaerator when its steam fails"),
        output("water_equivalent_m3_h", "Water equivalent", "Of that air, for a valve maker's chart"),
        output("flash_kg_h", "Flash steam", "Released in the vessel"),
        output("steam_kg_h", "Heating steam", "That a deaerator draws"),
        output("vented_kg_h", "Vented steam", "Flash steam that nothing takes"),
        detail("rise_velocity_m_s", "Steam rise", "Of the flash steam across `diameter`"),
        detail("allowable_vacuum_bar", "Allowable vacuum", "Below the atmosphere; given or assumed"),
        detail("full_vacuum", "Full vacuum", "It is rated for full vacuum"),
    )
    symbols = _SYMBOLS
    listed_in = Schedule(
        "Vessels",
        80,
        {
            "Type": TYPE,
            "Pressure": Column(attribute="pressure", measure="bara"),
            **DESIGN_PRESSURES,
            "Flow": FLOW,
            "Flash steam": Column("flash_kg_h"),
            "Vented": Column("vented_kg_h"),
            "Heating steam": Column("steam_kg_h"),
            "Breaker Kv required": Column("kv_required"),
        },
    )
    compared = ("flash_kg_h",)

    kind: Literal["deaerator", "flash", "receiver"]
    pressure: float = required("bara")
    design_pressure: float | None = measured("bara")
    allowable_vacuum: float | None = measured("bar")  # below the atmosphere; `full` is the whole atmosphere
    makeup: Makeup | None = exposed(None, build=Makeup, makeup_temperature_c=Exposed("makeup.temperature", "c"))
    diameter: float | None = measured("mm")
    vent_dn: int | None = None  # zero is `none`

    @property
    def steam(self) -> Steam:
        """The saturated steam above its water."""
        return Steam(self.pressure, water.saturation(self.pressure).h_vapour)

    @property
    def collects_water(self) -> bool:
        return self.kind != "flash"

    def validate(self, site: Site) -> FieldProblems:
        if self.makeup and is_known(self.pressure):
            boiling = water.saturation(self.pressure).temperature
            if self.makeup.temperature > boiling:
                yield "makeup", f"the water is hotter than the vessel, in which it boils at {in_degrees(boiling)}"

    def notices(self) -> Iterator[str]:
        if not self.places.keys() & {"from", "makeup"}:
            yield "it has no `from` and no `makeup`, so nothing flows into it"

    def problem_if_unconnected(self, *, is_whole_plant: bool) -> str | None:
        return None if "makeup" in self.places else "a vessel needs `from` or `makeup`"

    def offers(self, port: str) -> bool:
        return super().offers(port) and self.kind not in ("deaerator", "receiver")

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        inlet, outlet = context.side(Role.HANDOVER), context.side(Role.VENT)
        heating = inlet and HeatingDemand(inlet, is_load_known=self.kind != "deaerator" or self.makeup is not None)
        vent = outlet and SourceElement(outlet, self.steam, 0.0, is_flash=True)
        yield from (element for element in (heating, vent) if element)
        yield VesselElement(context.body, self, heating, vent)

    def results(self, case: SolvedCase) -> None:
        (element,) = case.elements(self.tag, VesselElement)
        figures, inside, boiling = case.collector.figures[self.tag], element.inside, water.saturation(self.pressure)
        temperature = element.leaving.temperature(self.pressure) or boiling.temperature
        figures.put_state(element.entering.mass + inside.steam, self.pressure, self.pressure, temperature)
        inputs = (inside.water.mass, inside.water.enthalpy, boiling.h_liquid, boiling.latent) if inside.flash else None
        figures.put("flash_kg_h", inside.flash, inputs and Working(_FLASH, inputs))
        figures.put("vented_kg_h", element.surplus if element.surplus > case.flow_tolerance else 0.0)
        if self.kind == "deaerator":
            self._record_heating(case.collector, element)
        elif element.heating:
            case.collector.assume(self.tag, "from", "only a deaerator draws steam, so none flows into this vessel")
        if self.diameter is None:
            figures.lack("give `diameter`", "rise_velocity_m_s")
        else:
            velocity = inside.flash * boiling.v_vapour / (math.pi / 4 * self.diameter**2)
            figures.put("rise_velocity_m_s", velocity, Working(_RISE, (inside.flash, boiling.v_vapour, self.diameter)))
        self._record_vacuum(case)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (element,) = case.elements(self.tag, VesselElement)
        yield BalanceTerm(MAKEUP, element.makeup.mass, element.makeup.energy)
        surplus, enthalpy = element.surplus, self.steam.enthalpy
        if surplus > -case.flow_tolerance:
            yield BalanceTerm(VENTED, surplus, surplus * enthalpy)
        else:
            yield BalanceTerm(FLASH_SHORTFALL, -surplus, -surplus * enthalpy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        (element,) = case.elements(self.tag, VesselElement)
        found = self._flash_infeasibility(case, element.vent, element.inside.flash) if element.vent else None
        if not found and element.heating and self.kind == "deaerator":
            return self._heating_infeasibility(case, element.heating)
        return found

    def pressure_source(self, collector: ResultCollector) -> Steam:
        return self.steam

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return all its flash steam, which has nowhere else to go if its users stop."""
        (element,) = case.elements(self.tag, VesselElement)
        return ReliefScenario(element.inside.flash, self.tag) if element.inside.flash else None

    def relief_setting(self, atmosphere: float) -> float | None:
        return self.pressure if self.kind == "receiver" and self.pressure <= atmosphere + _VENTED_WITHIN else None

    @property
    def symbol(self) -> Symbol:
        return next(symbol for symbol in self.symbols if symbol.name == self.kind)

    @property
    def name(self) -> str:
        return self.symbol.title.lower()

    def nameplate(self, display: Display) -> Iterator[str]:
        yield self.name
        yield shown(self.pressure, "bara", display)

    def _record_heating(self, collector: ResultCollector, element: "VesselElement") -> None:
        inside, working = element.inside, None
        if inside.steam:
            boiling = water.saturation(self.pressure).h_liquid
            working = Working(_HEATING, (inside.water.mass, inside.water.enthalpy, boiling, inside.steam_enthalpy))
        collector.figures[self.tag].put("steam_kg_h", inside.steam, working)
        if self.makeup is None:
            collector.assume(self.tag, "makeup", "with no `makeup`, it is taken to heat only the water that returns")
        elif not element.heating:
            collector.assume(self.tag, "from", "no steam line leads to it, so no boiler is charged with its heating")

    def _record_vacuum(self, case: SolvedCase) -> None:
        figures = case.collector.figures[self.tag]
        allowed = _USUAL_VACUUM if self.allowable_vacuum is None else self.allowable_vacuum
        figures.put("allowable_vacuum_bar", allowed)
        figures.values["full_vacuum"] = allowed >= _FULL_VACUUM * case.atmosphere
        if self.kind != "deaerator":
            return
        if self.allowable_vacuum is None:
            text = "the allowable vacuum is taken as "
            case.collector.assume(self.tag, "allowable_vacuum", text, Amount.from_si(allowed, "bar"))
        if self.makeup is None:
            figures.lack("give `makeup`", "air_flow_m3_h", "water_equivalent_m3_h", "kv_required")
        else:
            self._record_air_demand(case, self.makeup, allowed)

    def _record_air_demand(self, case: SolvedCase, makeup: Makeup, allowed: float) -> None:
        collector, atmosphere = case.collector, case.atmosphere
        figures = collector.figures[self.tag]
        openings = (device.breaking_vacuum(collector) for device in case.mounted_on(self.tag))
        first = min((each for each in openings if each is not None), default=vacuum.USUAL_OPENING)
        opening = max(atmosphere - min(first, allowed), 2 * water.TRIPLE_PRESSURE)
        cold, steam, flow = water.liquid(makeup.temperature), water.saturation(opening), makeup.stream.mass
        air = vacuum.air_demand(flow, makeup.temperature, opening)
        inputs = steam.v_vapour, steam.h_liquid, cold.h_liquid, flow, steam.latent
        figures.put("air_flow_m3_h", air, Working(_AIR, inputs))
        density = vacuum.air_density(atmosphere, collector.setting("ambient"))
        equivalent = vacuum.water_equivalent(air, density)
        figures.put("water_equivalent_m3_h", equivalent, Working(_EQUIVALENT, (air, density)))
        if allowed > 0:
            working = Working(_KV, (equivalent, vacuum.expansion_factor(allowed, atmosphere), allowed))
            figures.put("kv_required", vacuum.breaker_kv_required(equivalent, allowed, atmosphere), working)
        else:
            figures.lack("no breaker works without some `allowable_vacuum`", "kv_required")

    def _heating_infeasibility(self, case: SolvedCase, heating: SteamDemand) -> Infeasibility | None:
        if case.is_unsupplied(heating.link.inlet):
            return None
        if not heating.live and self.makeup and self.makeup.flow.mass_at(1.0):
            remedy = "Open its steam, or set its make-up to zero in this case."
            return Infeasibility(("has make-up to heat, but no open path from a boiler",), (remedy,))
        if heating.own and heating.steam.pressure < (1 - _PRESSURE_TOLERANCE) * self.pressure:
            held, arriving = (Amount.from_si(each, "bara") for each in (self.pressure, heating.steam.pressure))
            remedy = "Raise the pressure of its steam, or lower the vessel's."
            return Infeasibility(("is to hold ", held, ", but its steam arrives at ", arriving), (remedy,))
        return None

    def _flash_infeasibility(self, case: SolvedCase, vent: SourceElement, flash: float) -> Infeasibility | None:
        main = case.steam_at(vent.outlet).pressure
        if not vent.floats and vent.flow > flash + case.condensing_in_own_lines(vent) + case.flow_tolerance:
            made, drawn = (Amount.from_si(each, "kg_h") for each in (flash, vent.flow))
            remedy = "Make up the rest with live steam through a reducing valve."
            return Infeasibility(("yields ", made, " of flash steam, but ", drawn, " is drawn from it"), (remedy,))
        if flash and main > (1 + _PRESSURE_TOLERANCE) * self.pressure:
            held, needed = (Amount.from_si(each, "bara") for each in (self.pressure, main))
            remedy = "Raise the vessel's pressure, or lower that of the main it feeds."
            return Infeasibility(("is at ", held, ", but its steam needs ", needed, " to get away"), (remedy,))
        return None


class VesselBalance(NamedTuple):
    """What happens in a vessel, in kg/s."""

    water: WaterStream = NO_WATER  # that enters, make-up included
    flash: float = 0.0
    steam: float = 0.0  # that it needs to bring the water to the boil
    steam_enthalpy: float = 0.0


class HeatingDemand(SteamDemand):
    """A vessel's steam inlet. The water side sets its load."""

    is_user = True
    drives_leg = False

    def __init__(self, link: Link, *, is_load_known: bool) -> None:
        super().__init__(link)
        self.is_load_known = is_load_known

    def ask_for(self, flow: float) -> float:
        """Set its load, and return by how much that has changed."""
        change, self.own = flow - self.own, flow
        return change


class VesselElement(WaterElement):
    """Strikes a vessel's enthalpy balance, with S = Σ m · (h − h′) over the water that enters.

    If S is positive, S / hfg flashes. If it is negative, a deaerator draws −S / (hₛ − h′) of steam.
    """

    def __init__(self, link: Link, vessel: Vessel, heating: HeatingDemand | None, vent: SourceElement | None) -> None:
        super().__init__(link)
        self._vessel, self.heating, self.vent = vessel, heating, vent
        self._boiling = water.saturation(vessel.pressure)
        self.makeup = vessel.makeup.stream if vessel.makeup else NO_WATER
        self.inside = VesselBalance()

    @property
    def surplus(self) -> float:
        """The kg/s of flash steam that nothing takes; negative if more is drawn than it yields."""
        return self.inside.flash - (self.vent.flow if self.vent else 0.0)

    @property
    def is_coupled(self) -> bool:
        return bool(self.vent or (self.heating and self.heating.live))

    def destination(self, downstream: Destination) -> Destination:
        return Destination.VESSEL

    def outflow(self, side: WaterSide) -> WaterStream:
        boiling, heating = self._boiling, self.heating
        present = WaterStream(self.entering.mass, self.entering.energy).plus(self.makeup)
        excess = present.energy - present.mass * boiling.h_liquid
        flash, steam, enthalpy = max(excess, 0.0) / boiling.latent, 0.0, 0.0
        if heating and heating.live and self._vessel.kind == "deaerator" and heating.steam.enthalpy > boiling.h_liquid:
            enthalpy = heating.steam.enthalpy
            steam = max(-excess, 0.0) / (enthalpy - boiling.h_liquid)
        self.inside = VesselBalance(present, flash, steam, enthalpy)
        return present.plus(WaterStream(steam - flash, steam * enthalpy - flash * boiling.h_vapour))

    def inlet_pressure(self, side: WaterSide) -> float:
        return self._vessel.pressure

    def drive(self, upstream: LegPressure | None) -> LegPressure:
        enthalpy = self.leaving.enthalpy if self.leaving.mass > 0 else self._boiling.h_liquid
        return LegPressure(self._vessel.pressure, self._vessel.pressure, enthalpy)

    def exchange(self) -> float:
        asked = self.heating.ask_for(self.inside.steam) if self.heating else 0.0
        offered = self.vent.offer(self.inside.flash) if self.vent else 0.0
        return abs(asked) + abs(offered)

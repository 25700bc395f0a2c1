"""Receivers, flash vessels and deaerators."""

import math
from collections.abc import Iterator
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
from steamcheck.components.vessel_feasibility import flash_infeasibility, heating_infeasibility
from steamcheck.components.vessel_vacuum import record_air_demand
from steamcheck.data.pipes import usual_bore
from steamcheck.elements.link import Role
from steamcheck.elements.steam import SourceElement, Steam
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.vessel import HeatingDemand, VesselData, VesselElement
from steamcheck.measures import Amount, Display
from steamcheck.physics import vacuum, water
from steamcheck.physics.constants import NEAR_ATMOSPHERE
from steamcheck.record import record
from steamcheck.results.balance import FLASH_SHORTFALL, MAKEUP, VENTED, Account, BalanceTerm
from steamcheck.results.collector import Infeasibility, ResultCollector
from steamcheck.results.quantities import FLOW_STATE, FULL_VACUUM, ON_EVERY_TYPE, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_USUAL_VACUUM = 5000.0

_HAS_A_VENT = "a vessel of `kind: flash` has a vent to take steam from"
_ROUNDED_SATURATION = 1.0  # K
_VENT_LOSS = Account("steam vented by deaerators")
_OUTSIDE_STEAM = Account("heating steam from outside the plant", is_entering=True)
_OVERFLOW = Account("water that overflows from tanks")
_DOME = path("M-14-14V-25q0-5 5-5h18q5 0 5 5V-14Z") + box(36, 14, 13) + stroke("M-36 0H36M-8 6H8M-9-24H9M-9-19H9")
_SYMBOLS = (
    Symbol("receiver", "Receiver", 30, 18, 18, box(30, 18, 2) + stroke("M-30-5H30M-10 1H10M-5 7H5"), upright=True),
    Symbol("flash", "Flash vessel", 17, 26, 26, box(17, 26, 9) + stroke("M-17 7H17M-8 13H8M-4 19H4"), upright=True),
    Symbol("deaerator", "Deaerator", 36, 30, 14, _DOME, upright=True),
)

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
    (
        *_FLASH.terms[:2],
        Term("h′", "kj_kg", "what leaves, with any steam that it vents"),
        Term("hₛ", "kj_kg", "the steam as it arrives"),
    ),
)
_VENT = Method(
    "Velocity in the vent",
    "w = m · v″ / (π/4 · d²)",
    "Continuity",
    (Term("m", "kg_h", "flash steam"), Term("v″", "m3_kg", "its volume in the vessel"), Term("d", "mm", "bore")),
)
_RISE = Method(
    "Rising velocity of the flash steam",
    "w = m · v″ / (π/4 · D²)",
    "Continuity",
    (Term("m", "kg_h", "flash steam"), Term("v″", "m3_kg", "its volume"), Term("D", "mm", "vessel diameter")),
)


class Makeup(NamedTuple):
    """Cold water that is fed into a vessel."""

    temperature: float
    flow: WaterFlow | None = None  # without it, the balance gives it

    @property
    def stream(self) -> WaterStream:
        """The stated flow, or else 1 kg/s."""
        cold = water.liquid(self.temperature)
        mass = 1.0 if self.flow is None else self.flow.mass_at(1 / cold.v_liquid)
        return WaterStream(mass, mass * cold.h_liquid)


@register
@record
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
        output("steam_kg_h", "Heating steam", "That a deaerator or a heated tank draws"),
        output("makeup_kg_h", "Make-up", "Stated, or by the balance"),
        output("overflow_kg_h", "Overflow", "Returned water beyond what is drawn"),
        output("vented_kg_h", "Vented steam", "Flash steam that nothing takes"),
        detail("rise_velocity_m_s", "Steam rise", "Of the flash steam across `diameter`"),
        detail("allowable_vacuum_bar", "Allowable vacuum", "Below the atmosphere; given or assumed"),
        FULL_VACUUM,
        detail("vacuum_stated", "Vacuum stated", "The plant gives its `allowable_vacuum`"),
        detail("open_to_air", "Open to the air", "It has an open vent, given or assumed"),
        detail("vent_bore_mm", "Vent bore", "Of `vent_dn` in schedule 40"),
        detail("vent_velocity_m_s", "Vent velocity", "Of the flash steam in `vent_dn`"),
        detail("steam_inlet_bara", "Steam at its inlet", "Where a steam line that is under pressure joins it"),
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
            "Make-up": Column("makeup_kg_h"),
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
    temperature: float | None = measured("c")
    vent_loss: float | None = measured("fraction")

    @property
    def is_heated(self) -> bool:
        return self.kind == "deaerator" or self.temperature is not None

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

        if self.temperature and self.kind == "deaerator":
            yield "temperature", "a deaerator boils at its `pressure`; leave this out"
        elif self.temperature and is_known(self.pressure):
            boiling = water.saturation(self.pressure).temperature
            if self.temperature > boiling + _ROUNDED_SATURATION:
                yield "temperature", f"it is hotter than water can be here, where it boils at {in_degrees(boiling)}"
        if self.vent_loss and not self.is_heated:
            yield "vent_loss", "only a deaerator or a heated tank vents steam on purpose"

    def notices(self, *, is_fed: bool) -> Iterator[str]:
        if not is_fed and self.makeup is None:
            yield "it has no `from` and no `makeup`, so nothing flows into it"

    def problem_if_unconnected(self, *, is_whole_plant: bool) -> str | None:
        return None if "makeup" in self.places else "a vessel needs `from` or `makeup`"

    def offers(self, port: str) -> bool:
        return super().offers(port) and self.kind not in ("deaerator", "receiver")

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        inlet, outlet = context.side(Role.HANDOVER), context.side(Role.VENT)
        is_stated = self.kind != "deaerator" or self.makeup is not None
        heating = inlet and HeatingDemand(inlet, draws=self.is_heated, is_load_known=is_stated)
        vent = outlet and SourceElement(outlet, self.steam, 0.0, is_flash=True)
        yield from (element for element in (heating, vent) if element)
        boiling = water.saturation(self.pressure)
        is_below_boiling = self.temperature and self.temperature < boiling.temperature
        heated_to = (
            water.enthalpy(self.pressure, self.temperature)
            if self.temperature and is_below_boiling
            else boiling.h_liquid
        )
        makeup, makes_up = (self.makeup.stream, self.makeup.flow is None) if self.makeup else (NO_WATER, False)
        data = VesselData(
            self.pressure, heated_to, makeup, makes_up, self.vent_loss or 0.0, self.is_heated and not heating
        )
        yield VesselElement(context.body, data, heating, vent)

    def results(self, case: SolvedCase) -> None:
        (element,) = case.elements(self.tag, VesselElement)
        figures, inside, boiling = case.collector.figures[self.tag], element.inside, water.saturation(self.pressure)
        temperature = element.leaving.temperature(self.pressure) or boiling.temperature
        figures.put_state(element.entering.mass + inside.steam, self.pressure, self.pressure, temperature)
        is_plain = inside.flash and not inside.vent_loss
        inputs = (inside.water.mass, inside.water.enthalpy, boiling.h_liquid, boiling.latent) if is_plain else None
        figures.put("flash_kg_h", inside.flash, inputs and Working(_FLASH, inputs))
        figures.put(
            "vented_kg_h", inside.vent_loss + (element.surplus if element.surplus > case.flow_tolerance else 0.0)
        )
        self._record_makeup(case.collector, element)
        if self.is_heated:
            self._record_heating(case.collector, element)
        elif element.heating:
            case.collector.assume(self.tag, "from", "it has no `temperature` to hold, so it is taken to draw no steam")
        if element.heating and element.heating.live:
            figures.put("steam_inlet_bara", element.heating.steam.pressure)
        if self.diameter is None:
            figures.lack("give `diameter`", "rise_velocity_m_s")
        else:
            velocity = inside.flash * boiling.v_vapour / (math.pi / 4 * self.diameter**2)
            figures.put("rise_velocity_m_s", velocity, Working(_RISE, (inside.flash, boiling.v_vapour, self.diameter)))
        self._record_vent(case, element)
        self._record_vacuum(case, inside.makeup.mass)

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (element,) = case.elements(self.tag, VesselElement)
        inside = element.inside
        yield BalanceTerm(MAKEUP, inside.makeup.mass, inside.makeup.energy)
        if not element.heating:
            yield BalanceTerm(_OUTSIDE_STEAM, inside.steam, inside.steam * inside.steam_enthalpy)
        yield BalanceTerm(_VENT_LOSS, inside.vent_loss, inside.vent_loss * self.steam.enthalpy)
        yield BalanceTerm(_OVERFLOW, element.overflow.mass, element.overflow.energy)
        surplus, enthalpy = element.surplus, self.steam.enthalpy
        if surplus > -case.flow_tolerance:
            yield BalanceTerm(VENTED, surplus, surplus * enthalpy)
        else:
            yield BalanceTerm(FLASH_SHORTFALL, -surplus, -surplus * enthalpy)

    def infeasibility(self, case: SolvedCase) -> Infeasibility | None:
        (element,) = case.elements(self.tag, VesselElement)
        found = flash_infeasibility(case, self.pressure, element.vent, element.inside.flash) if element.vent else None
        if not found and element.heating and self.is_heated:
            return heating_infeasibility(case, self.pressure, element.heating, element.inside.makeup.mass)
        return found

    def pressure_source(self, case: SolvedCase) -> Steam:
        return self.steam

    def relief_flow(self, case: SolvedCase, relief: Relief) -> ReliefScenario | None:
        """Return all its flash steam, which has nowhere else to go if its users stop."""
        (element,) = case.elements(self.tag, VesselElement)
        is_shut_in, flash = self.relief_setting(case.atmosphere) is None, element.inside.flash
        return ReliefScenario(flash, self.tag, given_flow=flash if is_shut_in else 0.0) if flash else None

    def relief_setting(self, atmosphere: float) -> float | None:
        """Return its own pressure if its vent is open. That of a deaerator is only a bleed for the gases."""
        has_vent = self.kind == "receiver" if self.vent_dn is None else self.vent_dn > 0 and self.kind != "deaerator"
        return self.pressure if has_vent and self.pressure <= atmosphere + NEAR_ATMOSPHERE else None

    @property
    def symbol(self) -> Symbol:
        return next(symbol for symbol in self.symbols if symbol.name == self.kind)

    @property
    def name(self) -> str:
        return self.symbol.title.lower()

    def nameplate(self, display: Display) -> Iterator[str]:
        yield self.name
        yield shown(self.pressure, "bara", display)

    def _record_heating(self, collector: ResultCollector, element: VesselElement) -> None:
        inside, working = element.inside, None
        if inside.steam:
            inputs = inside.water.mass, inside.water.enthalpy, element.leaving_enthalpy, inside.steam_enthalpy
            working = Working(_HEATING, inputs)
        collector.figures[self.tag].put("steam_kg_h", inside.steam, working)
        if self.makeup is None:
            collector.assume(self.tag, "makeup", "with no `makeup`, it is taken to heat only the water that returns")
        if inside.steam and not element.heating:
            text = (
                "no steam line leads to it, so its heating steam comes from outside, and is in no boiler's load or fuel"
            )
            collector.assume(self.tag, "from", text)

    def _record_makeup(self, collector: ResultCollector, element: VesselElement) -> None:
        if self.makeup:
            collector.figures[self.tag].put("makeup_kg_h", element.inside.makeup.mass)
        if not element.makes_up:
            return
        collector.figures[self.tag].put("overflow_kg_h", element.overflow.mass)
        if element.asked is None and element.undrawn_feeds:
            collector.assume(self.tag, "makeup", "it is taken to feed the boilers whose feed line is not drawn")
        elif element.asked is None:
            collector.omit(self.tag, "no boiler or spray draws on it, so its make-up is nil; give `makeup.flow`")

    def _record_vent(self, case: SolvedCase, element: VesselElement) -> None:
        collector, figures = case.collector, case.collector.figures[self.tag]
        is_relieved = self.relief_setting(case.atmosphere) is not None
        is_open = figures.values["open_to_air"] = is_relieved and self.pressure >= case.atmosphere - NEAR_ATMOSPHERE
        has_surplus = element.surplus > case.flow_tolerance
        if self.vent_dn:
            bore, flash, volume = (
                usual_bore(self.vent_dn),
                element.inside.flash,
                water.saturation(self.pressure).v_vapour,
            )
            figures.put("vent_bore_mm", bore)
            figures.put(
                "vent_velocity_m_s", flash * volume / (math.pi / 4 * bore**2), Working(_VENT, (flash, volume, bore))
            )
            if not is_open:
                text = (
                    "its vent is taken as throttled to hold its pressure, and so as no guard against pressure or vacuum"
                )
                collector.assume(self.tag, "vent_dn", text)
        elif self.vent_dn is None:
            if is_open:
                collector.assume(self.tag, "vent_dn", "it is taken to have an open vent")
            if has_surplus and not element.vent:
                figures.leave_out("give `vent_dn`", "vent_velocity_m_s")
        elif has_surplus:
            collector.omit(self.tag, "its flash steam has no vent, and the pressure that this builds up is not checked")
        has_safety_valve = any(Group.SAFETY_VALVE in each.groups for each in case.mounted_on(self.tag))
        if has_safety_valve and not is_relieved and self.kind != "deaerator" and element.entering.mass > 0:
            collector.omit(self.tag, "its safety valve is not checked for the steam of a trap that fails open")

    def _record_vacuum(self, case: SolvedCase, makeup: float) -> None:
        figures = case.collector.figures[self.tag]
        allowed = _USUAL_VACUUM if self.allowable_vacuum is None else self.allowable_vacuum
        figures.put("allowable_vacuum_bar", allowed)
        figures.values["full_vacuum"] = vacuum.is_full(allowed, case.atmosphere)
        figures.values["vacuum_stated"] = self.allowable_vacuum is not None
        if self.kind != "deaerator":
            return
        if self.allowable_vacuum is None:
            text = "the allowable vacuum is taken as "
            case.collector.assume(self.tag, "allowable_vacuum", text, Amount.from_si(allowed, "bar"))
        if self.makeup is None:
            figures.lack("give `makeup`", "air_flow_m3_h", "water_equivalent_m3_h", "kv_required")
        else:
            if not figures.values["full_vacuum"]:
                case.collector.omit(
                    self.tag, "vacuum from draining it, and losses in a breaker's pipe, are not checked"
                )
            record_air_demand(case, self.tag, makeup, self.makeup.temperature, allowed)

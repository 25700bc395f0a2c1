"""The steam trap, and the pump-trap."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Literal

from steamcheck.components.base.component import FieldProblems, Sized
from steamcheck.components.base.context import AnyElement, ElementContext, Relief, SolvedCase
from steamcheck.components.base.fields import exposed, measured
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import STEAM_DRAIN, Barrier, Fluid, Ports
from steamcheck.components.base.presentation import HOST, SIZE, Column, Schedule, Symbol, joined, shown, solid, spoken
from steamcheck.components.base.registry import register
from steamcheck.components.trap_capacity import Curve, TrapCapacity
from steamcheck.components.trap_loss import Application, TrapLoss
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Role
from steamcheck.elements.trap import TrapData, TrapDuty, TrapElement
from steamcheck.elements.water import LegPressure, MotiveSteam
from steamcheck.measures import Amount, Display, significant
from steamcheck.physics import water
from steamcheck.physics.constants import BAR
from steamcheck.physics.traps import capacity_at, motive_steam
from steamcheck.record import record
from steamcheck.results.balance import TRAP_LOSS, VENTED, Account, BalanceTerm
from steamcheck.results.losses import record_loss
from steamcheck.results.quantities import (
    FLOW_STATE,
    ON_EVERY_TYPE,
    RUNNING_LOAD,
    STEAM_LOSS,
    WARMUP_LOAD,
    detail,
    output,
)
from steamcheck.results.workings import CALORIE, GESTRA_RISERS, Method, Term, Working
from steamcheck.site import Site

TrapKind = Literal["thermodynamic", "float", "inverted_bucket", "bimetallic", "balanced_pressure", "pump_trap"]
TrapCondition = Literal["good", "leaking", "failed_open", "failed_closed", "out_of_service", "not_tested"]

_EXHAUST = Account("motive steam vented by pump-traps")
_OUTSIDE_STEAM = Account("motive steam from outside the plant", is_entering=True)

_DISC = '<circle r="9"/>' + solid("M-6.4 6.4A9 9 0 0 0 6.4-6.4Z")
_CATCHMENT = f"{CALORIE}, over the pipework whose water reaches this trap"
_RUNNING = Method("Running load", "m = Σ mᵢ", _CATCHMENT, ())
_WARMUP = Method("Warm-up load", "m = Σ Wᵢ · cp · (Tₛ − Tₐ) / (hfg · t)", _CATCHMENT, ())
_BACK_PRESSURE = Method(
    "Back pressure",
    "p = pᵣ + ρ · g · H",
    "The return line, solved back from its end; the lift is taken as flooded",
    (Term("pᵣ", "bara", "where it discharges"), Term("ρ", "kg_m3", "water"), Term("H", "m", "lift")),
)
_DIFFERENTIAL = Method(
    "Differential",
    "Δp = p₁ − Δpₗ + Δpₕ − p₂",
    GESTRA_RISERS,
    (
        Term("p₁", "bara", "of the steam that pushes"),
        Term("Δpₗ", "bar", "lost upstream of the trap, with risers flooded"),
        Term("Δpₕ", "bar", "head of the drop upstream of it"),
        Term("p₂", "bara", "back pressure"),
    ),
)
_MOTIVE = Method(
    "Motive steam",
    "m = M · v′ / v″",
    "Each stroke fills the body with steam; what condenses there is left out",
    (Term("M", "kg_h", "water pumped"), Term("v′", "m3_kg", "water"), Term("v″", "m3_kg", "motive steam")),
)


@register
@record
class Trap(Sized):
    """Passes all the condensate that reaches it. Whether it could is for the rules to judge, by its capacity."""

    type = "trap"
    ports = Ports(Fluid.WATER, Fluid.WATER, (STEAM_DRAIN,))
    barrier = Barrier(passes_forward=True, passes_back=False, can_shut=True, sets_pressure=False)
    groups = frozenset({Group.TRAP})
    quantities = (
        *FLOW_STATE,
        *ON_EVERY_TYPE,
        RUNNING_LOAD,
        WARMUP_LOAD,
        *STEAM_LOSS,
        detail("loss_coefficient", "Loss coefficient", "Share of Napier's flow that is lost, or AM0017's FT · FS"),
        output("estimated_orifice_mm", "Estimated orifice", "Given only where its loss is an estimate"),
        output("capacity_kg_h", "Capacity", "At the working differential"),
        output("differential_bar", "Differential", "What is left after flooded risers, lift and back pressure"),
        output("back_pressure_bara", "Back pressure", "With its lift"),
        detail("superheat_k", "Superheat", "Of the steam in the line that it drains"),
        detail("motive_pressure_bara", "Motive pressure", "Of a pump-trap; given or assumed"),
        output("motive_steam_kg_h", "Motive steam", "That a pump-trap uses"),
        detail("return_friction_bar", "Friction in the return", "The part of the back pressure that it causes"),
        detail("capacity_without_friction_kg_h", "Capacity without friction", "If its return line lost nothing"),
        detail("least_differential_bar", "Least differential", "With its modulated consumer throttled right down"),
        detail("part_load_kg_h", "Part load", "At which only its `drop` is left as differential"),
        detail("part_load_capacity_kg_h", "Part-load capacity", "On the head of its `drop` alone"),
    )
    symbols = (Symbol("trap", "Steam trap", 9, 9, 9, _DISC, upright=True),)
    listed_in = Schedule(
        "Traps",
        30,
        {
            "On": HOST,
            "Kind": Column(attribute="kind"),
            "Size": SIZE,
            "Condition": Column(attribute="condition"),
            "Inlet": Column("p_in_bara", "pressure", "bara"),
            "Differential": Column("differential_bar"),
            "Warm-up": Column("warmup_load_kg_h"),
            "Running": Column("running_load_kg_h"),
            "Required": Column("required_capacity_kg_h"),
            "Capacity": Column("capacity_kg_h"),
        },
    )
    compared = ("differential_bar",)

    kind: TrapKind | None = None
    capacity: float | Curve | None = exposed(None)
    rated_at: float | None = measured("bar", via="rated_differential")
    max_differential: float | None = measured("bar")
    back_pressure: float | None = measured("bara")
    lift: float = measured("m", 0.0)
    drop: float = measured("m", 0.0)
    orifice: float | None = measured("mm")
    condition: TrapCondition | None = None
    application: Application | None = None
    hours_per_year: float | None = measured("")
    motive_pressure: float | None = measured("bara")
    lock_release: bool = False
    pressure: float | None = measured("bara")  # of a surveyed trap that is joined to nothing

    @property
    def drains(self) -> bool:
        return self.condition not in ("failed_closed", "out_of_service")

    @property
    def is_leaking(self) -> bool:
        return self.condition in ("failed_open", "leaking")

    @property
    def lifts_water(self) -> bool:
        return self.kind == "pump_trap"

    @property
    def rated_differential(self) -> float | None:
        """Its `rated_at`, unless that is a default which a curve makes needless."""
        return None if isinstance(self.capacity, tuple) else self.rated_at

    @property
    def curve(self) -> Curve | None:
        """Its rated points; `None` where its capacity is unknown, or is one figure for any differential."""
        if isinstance(self.capacity, tuple):
            return self.capacity
        return ((self.rated_at, self.capacity),) if self.capacity is not None and self.rated_at else None

    @property
    def _capacity(self) -> TrapCapacity:
        return TrapCapacity(self.tag, self.capacity, self.curve)

    @property
    def _loss(self) -> TrapLoss:
        size = self.dn if self.kind in ("inverted_bucket", None) else None
        only_leaks = self.condition == "leaking"
        return TrapLoss(
            self.tag, only_leaks, self.orifice, size, self.max_differential, self.application, self.hours_per_year
        )

    def validate(self, site: Site) -> FieldProblems:
        if self.orifice and self.dn and self.orifice * 1e3 > 1.5 * self.dn:
            yield "orifice", f"{significant(self.orifice * 1e3)} mm is wider than the trap's connection of DN{self.dn}"

    def elements(self, context: ElementContext) -> Iterator[AnyElement]:
        if drain := context.side(Role.HANDOVER):
            yield SteamDemand(drain)
        leak = partial(self._loss.per_pascal, context.collector) if self.is_leaking else None
        size = (
            capacity_at(self.curve, BAR) if self.curve else self.capacity if isinstance(self.capacity, float) else 0.0
        )
        data = TrapData(self.drains, self.lifts_water, size, self.lift, self.drop, self.back_pressure, self.pressure)
        motive = (self.motive_pressure or context.top_supply) if self.lifts_water else None
        yield TrapElement(context.body, data, leak, MotiveSteam(motive) if motive else None)

    def results(self, case: SolvedCase) -> None:
        (element,) = case.elements(self.tag, TrapElement)
        figures, driving = case.collector.figures[self.tag], element.driving(case.water)
        self._record_loads(case, element)
        self._record_leak(case, element, driving)
        self._record_superheat(case, element)
        self._record_limits(case, element)
        if self.lifts_water:
            self._record_pumping(case, element, driving)
        elif driving := driving or self._pumped_to(case, element):
            self._record_pressures(case, element, driving)
        elif not case.water.is_leg(element.link.inlet):
            self._capacity.record(figures, None)
            reason = "it follows another trap, so the pressure upstream of it is unknown"
            figures.lack(reason, "p_in_bara", "differential_bar", "back_pressure_bara")

    def balance_terms(self, case: SolvedCase) -> Iterator[BalanceTerm]:
        (element,) = case.elements(self.tag, TrapElement)
        yield BalanceTerm(VENTED, element.vented.mass, element.vented.energy)
        if motive := element.motive:
            accounts = (_EXHAUST, _OUTSIDE_STEAM) if motive.is_from_outside else (_EXHAUST,)
            yield from (BalanceTerm(account, motive.vented, motive.vented * motive.enthalpy) for account in accounts)
        if origin := case.leg_origin(element.link.inlet):
            lost = element.leak(origin.is_user) * origin.steam.pressure
            yield BalanceTerm(TRAP_LOSS, lost, lost * origin.steam.enthalpy)

    def pressure_source(self, case: SolvedCase) -> None:
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> None:
        return None

    @property
    def loss_cause(self) -> str:
        return f"trap {spoken(self.condition or '')}"

    def nameplate(self, display: Display) -> Iterator[str]:
        yield spoken(self.kind or "")
        yield joined(self.size_label(display), "" if self.at is None else f"at {shown(self.at, 'm', display)}")

    def _record_loads(self, case: SolvedCase, element: TrapElement) -> None:
        figures, load = case.collector.figures[self.tag], element.entering
        if self.pressure is not None and case.water.leg_pressure(element.link.inlet) is None:
            figures.lack("it is joined to nothing; give `from`", "running_load_kg_h", "warmup_load_kg_h")
            return
        sources = case.condensate_sources(self.tag)
        figures.put("flow_kg_h", load.mass)
        figures.put("running_load_kg_h", load.mass, _summed(_RUNNING, [(tag, each.mass) for tag, each in sources]))
        figures.put("warmup_load_kg_h", load.warmup, _summed(_WARMUP, [(tag, each.warmup) for tag, each in sources]))

    def _record_back_pressure(self, case: SolvedCase, element: TrapElement, driving: LegPressure) -> TrapDuty:
        figures, duty = case.collector.figures[self.tag], element.duty(case.water, driving)
        if self.back_pressure is None and case.water.is_end(element.link.outlet):
            text = "no return is drawn, so it is taken to discharge to atmosphere"
            case.collector.assume(self.tag, "back_pressure", text)
        back, inlet = duty.back_pressure, max(driving.flooded, water.TRIPLE_PRESSURE)
        figures.put_state(element.entering.mass, inlet, back, water.saturation(min(back, driving.source)).temperature)
        lifted = Working(_BACK_PRESSURE, (duty.discharge, duty.density, self.lift)) if duty.discharge else None
        figures.put("back_pressure_bara", back, lifted)
        return duty

    def _record_pressures(self, case: SolvedCase, element: TrapElement, driving: LegPressure) -> None:
        figures, duty = case.collector.figures[self.tag], self._record_back_pressure(case, element, driving)
        back = duty.back_pressure
        differential = driving.flooded + duty.head - back
        inputs = driving.source, driving.source - driving.flooded, duty.head, back
        figures.put("differential_bar", differential, Working(_DIFFERENTIAL, inputs))
        self._capacity.record(figures, differential)
        # A stated back pressure stands whatever the line needs.
        friction = min(
            case.water.friction(element.link.outlet), max((duty.discharge or 0.0) - (self.back_pressure or 0.0), 0.0)
        )
        figures.put("return_friction_bar", friction)
        if curve := self.curve:
            figures.put("capacity_without_friction_kg_h", capacity_at(curve, differential + friction))
        if curve and differential > 0:
            self._capacity.note_scaling(case.collector, curve, differential)
        origin = case.leg_origin(element.link.inlet)
        if origin and origin.own and (user := case.component(origin.link.tag)).is_modulated(case):
            self._capacity.record_part_load(case, element.entering.mass, user.load_share_at(case, back), duty.head)

    def _record_superheat(self, case: SolvedCase, element: TrapElement) -> None:
        origin = case.leg_origin(element.link.inlet)
        if origin and origin.live:
            superheat = water.state(*origin.steam).temperature - water.saturation(origin.steam.pressure).temperature
            # A consumer or a tracer has condensed its steam.
            is_drip = not (origin.condenses or origin.always_drains)
            case.collector.figures[self.tag].put("superheat_k", superheat if is_drip else 0.0)

    def _record_pumping(self, case: SolvedCase, element: TrapElement, driving: LegPressure | None) -> None:
        """Record a pump-trap. It fills by gravity and is emptied by its motive steam, so it has no differential."""
        figures, motive = case.collector.figures[self.tag], element.motive.pressure if element.motive else None
        if motive is None:
            figures.leave_out("give `motive_pressure`", "motive_pressure_bara", "motive_steam_kg_h")
        else:
            figures.put("motive_pressure_bara", motive)
            boiling = water.saturation(motive)
            inputs = element.leaving.mass, boiling.v_liquid, boiling.v_vapour
            figures.put("motive_steam_kg_h", motive_steam(element.leaving.mass, motive), Working(_MOTIVE, inputs))
        if motive and self.motive_pressure is None:
            text = "its motive steam is taken at the plant's highest working pressure, "
            case.collector.assume(self.tag, "motive_pressure", text, Amount.from_si(motive, "bara"))
        # At the end of a return line it fills from a vented reservoir.
        self._record_back_pressure(case, element, driving or LegPressure(case.atmosphere, case.atmosphere, 0.0))
        if isinstance(self.capacity, float):
            figures.put("capacity_kg_h", self.capacity)
        else:
            figures.lack("give `capacity` as one figure, for what it pumps", "capacity_kg_h")

    def _pumped_to(self, case: SolvedCase, element: TrapElement) -> LegPressure | None:
        """Return the motive pressure of the pump that it follows, in the closed loop of a pump and a trap."""
        pump = case.pump_trap_upstream(element.link.inlet)
        motive = case.elements(pump.tag, TrapElement)[0].motive if pump else None
        return LegPressure(motive.pressure, motive.pressure, 0.0) if motive else None

    def _record_limits(self, case: SolvedCase, element: TrapElement) -> None:
        if self.is_leaking and not case.water.is_end(element.link.outlet):
            case.collector.omit(self.tag, "the steam that it lets through is not added to its return line or vent")
        if self.kind in ("float", "inverted_bucket") and self.max_differential is None and self.sources:
            case.collector.omit(self.tag, "no `max_differential` is given, so whether it can open is not checked")
        if self.motive_pressure and not self.lifts_water:
            case.collector.omit(self.tag, "only a pump-trap uses its `motive_pressure`")

    def _record_leak(self, case: SolvedCase, element: TrapElement, driving: LegPressure | None) -> None:
        if not self.is_leaking or driving is None:
            record_loss(case.collector, self.tag, 0.0)
            return
        origin, back = case.leg_origin(element.link.inlet), element.duty(case.water, driving).back_pressure
        self._loss.record(case.collector, driving.source, back, origin.is_user if origin else None)


def _summed(method: Method, shares: list[tuple[str, float]]) -> Working | None:
    totals: dict[str, float] = defaultdict(float)
    for tag, flow in shares:
        totals[tag] += flow
    parts = sorted(((tag, flow) for tag, flow in totals.items() if flow > 0), key=lambda part: (-part[1], part[0]))
    return Working(method, (), parts) if parts else None

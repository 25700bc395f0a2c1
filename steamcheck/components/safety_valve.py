"""The safety valve."""

import math
from collections.abc import Iterator

from steamcheck.components.base.component import FieldProblems
from steamcheck.components.base.context import SolvedCase
from steamcheck.components.base.fields import measured, required
from steamcheck.components.base.groups import Group
from steamcheck.components.base.mounted import NORMALLY_SHUT, Mounted
from steamcheck.components.base.presentation import Symbol, path, shown, stroke
from steamcheck.components.base.registry import register
from steamcheck.elements.steam import Steam
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.physics.constants import HOUR
from steamcheck.physics.safety import CRITICAL_RATIO, DEFAULT_KD, safety_valve_capacity
from steamcheck.record import record
from steamcheck.results.quantities import ON_EVERY_TYPE, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_SATURATED_FLUX = 1e3 / 190.5 / HOUR  # API 520's constant, in kg/s for each m² and Pa
_SPRING_LOADED = path("M0 0L-5 10H5ZM0 0L11-5V5Z") + stroke("M0 0V-4l-4-2l8-3l-8-3l8-3l-4-2")
_CAPACITY = Method(
    "Capacity of a safety valve",
    "m = A · p · Kd · KN · KSH / 190.5, in kg/h, mm² and kPa",
    "API 520 part 1, at 10 % overpressure; not verified against the standard",
    (
        Term("A", "mm2", "flow area"),
        Term("p", "bara", "relieving pressure"),
        Term("Kd", "", "coefficient of discharge"),
        Term("KN · KSH", "", "for high pressure and superheat"),
        Term("T", "c", "steam, for KSH"),
    ),
)
_SUBCRITICAL = Method(
    "Capacity of a safety valve that does not choke",
    "m = A · Kd · √(2 κ / (κ − 1) · p / v · (r^(2/κ) − r^((κ + 1)/κ))), r = p₂ / p, κ = 1.3",
    "API 520 part 1 for subcritical flow, at 10 % overpressure; not verified against the standard",
    (
        Term("A", "mm2", "flow area"),
        Term("p", "bara", "relieving pressure"),
        Term("p₂", "bara", "that it discharges into"),
        Term("Kd", "", "coefficient of discharge"),
        Term("v", "m3_kg", "at the inlet"),
    ),
)


@register
@record
class SafetyValve(Mounted):
    """Limits the pressure of all that cannot be shut off from it to its setting."""

    type = "safety_valve"
    barrier = NORMALLY_SHUT
    groups = frozenset({Group.MOUNTED, Group.SAFETY_VALVE})
    quantities = (
        *ON_EVERY_TYPE,
        output("capacity_kg_h", "Capacity", "When relieving"),
        detail("relief_load_kg_h", "Relief load", "The most that one failure upstream lets through"),
        detail("relief_cause", "Relief cause", "The tag of that valve or boiler; empty if there is none"),
        detail("relief_capacity_kg_h", "Relief capacity", "With the safety valves that share its load"),
        detail("operating_pressure_bara", "Working pressure", "At the valve, in normal running"),
        detail("lead_loss_bar", "Loss in the lead", "At the rated flow, entry included; only if it has a lead"),
        detail("lead_chokes", "Lead chokes", "The lead cannot pass the rated flow at all"),
        detail("lead_bottleneck", "Bottleneck of the lead", "The tag of the piece that loses most"),
        detail(
            "lead_stop_valve", "Stop valve in the lead", "Its tag, or words that name its pipe; empty if there is none"
        ),
        detail("discharge_pressure_bara", "Back pressure", "While all the valves on its discharge blow"),
        detail("superimposed_pressure_bara", "Superimposed pressure", "Of the air, vessel or line that it blows into"),
        detail("discharge_dn", "Size of the discharge", "The least DN on the way to the exit"),
        detail("discharge_narrowest", "Narrowest piece", "Its tag; empty if there is none"),
        detail("discharge_stop_valve", "Stop valve in the discharge", "As for the lead; empty if there is none"),
    )
    symbols = (Symbol("safety_valve", "Safety valve", 11, 17, 10, _SPRING_LOADED, upright=True),)

    set_pressure: float = required("bara")
    capacity: float | None = measured("kg_h")
    area: float | None = measured("mm2")
    kd: float | None = None

    def validate(self, site: Site) -> FieldProblems:
        if self.set_pressure <= site.atmosphere:
            yield "set_pressure", "it must lie above the atmosphere"

    def relief_setting(self, atmosphere: float) -> float:
        return self.set_pressure

    def relief_capacity(self, case: SolvedCase, steam: Steam, back_pressure: float) -> float | None:
        figures = case.collector.figures[self.tag]
        if self.capacity is not None:
            figures.put("capacity_kg_h", self.capacity)
            return self.capacity
        if self.area is None:
            figures.lack("give `capacity`, or `area` with `kd`", "capacity_kg_h")
            return None
        if self.kd is None:
            case.collector.assume(self.tag, "kd", "its coefficient of discharge is taken as ", Amount(DEFAULT_KD))
        kd, pressure, state = self.kd or DEFAULT_KD, steam.pressure, water.state(*steam)
        capacity = safety_valve_capacity(self.area, kd, pressure, state.temperature, back_pressure)
        correction = capacity / (self.area * pressure * kd * _SATURATED_FLUX)
        working = Working(_CAPACITY, (self.area, pressure, kd, correction, state.temperature))
        if back_pressure > CRITICAL_RATIO * pressure and not math.isclose(correction, 1.0):
            working = Working(_SUBCRITICAL, (self.area, pressure, back_pressure, kd, state.volume))
        figures.put("capacity_kg_h", capacity, working)
        return capacity

    def nameplate(self, display: Display) -> Iterator[str]:
        yield f"set {shown(self.set_pressure, 'bara', display)}"

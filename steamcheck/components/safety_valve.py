"""The safety valve."""

from collections.abc import Iterator
from dataclasses import dataclass

from steamcheck.components.base.component import FieldProblems
from steamcheck.components.base.context import SolvedCase
from steamcheck.components.base.fields import measured, required
from steamcheck.components.base.groups import Group
from steamcheck.components.base.mounted import NORMALLY_SHUT, Mounted
from steamcheck.components.base.presentation import Symbol, path, shown, stroke
from steamcheck.components.base.registry import register
from steamcheck.measures import Amount, Display
from steamcheck.physics import water
from steamcheck.physics.constants import HOUR
from steamcheck.physics.safety import DEFAULT_KD, relieving_pressure, safety_valve_capacity
from steamcheck.results.quantities import ON_EVERY_TYPE, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_SATURATED_FLUX = 1e3 / 190.5 / HOUR  # API 520's constant, in kg/s for each m² and Pa
_SPRING_LOADED = path("M0 0L-5 10H5ZM0 0L11-5V5Z") + stroke("M0 0V-4l-4-2l8-3l-8-3l8-3l-4-2")
_CAPACITY = Method(
    "Capacity of a safety valve",
    "m = A · p · Kd · KN · KSH / 190.5, in kg/h, mm² and kPa",
    "API 520 part 1, at 10 % overpressure",
    (
        Term("A", "mm2", "flow area"),
        Term("p", "bara", "relieving pressure"),
        Term("Kd", "", "coefficient of discharge"),
        Term("KN · KSH", "", "for high pressure and superheat"),
        Term("T", "c", "steam, for KSH"),
    ),
)


@register
@dataclass(frozen=True, kw_only=True)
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

    def relief_capacity(self, case: SolvedCase) -> float | None:
        figures = case.collector.figures[self.tag]
        if self.capacity is not None:
            figures.put("capacity_kg_h", self.capacity)
            return self.capacity
        if self.area is None:
            figures.lack("give `capacity`, or `area` with `kd`", "capacity_kg_h")
            return None
        if self.kd is None:
            case.collector.assume(self.tag, "kd", "its coefficient of discharge is taken as ", Amount(DEFAULT_KD))
        kd, steam = self.kd or DEFAULT_KD, case.highest_steam(self.tag)
        pressure = min(relieving_pressure(self.set_pressure, case.atmosphere), 0.999 * water.CRITICAL_PRESSURE)
        enthalpy = max(steam.enthalpy if steam else 0.0, water.saturation(pressure).h_vapour)
        temperature = water.state(pressure, enthalpy).temperature
        capacity = safety_valve_capacity(self.area, kd, pressure, temperature)
        correction = capacity / (self.area * pressure * kd * _SATURATED_FLUX)
        figures.put("capacity_kg_h", capacity, Working(_CAPACITY, (self.area, pressure, kd, correction, temperature)))
        return capacity

    def nameplate(self, display: Display) -> Iterator[str]:
        yield f"set {shown(self.set_pressure, 'bara', display)}"

"""The base of the valves that throttle, and are sized by their Kv."""

import math
from collections.abc import Iterator

from steamcheck.components.base.component import FieldProblems
from steamcheck.components.base.context import GeometryContext, SolvedCase
from steamcheck.components.base.fields import Exposed, exposed, measured
from steamcheck.components.base.inline import INLINE_QUANTITIES, WHEN_SHUT, Insulated
from steamcheck.components.base.ports import Barrier
from steamcheck.components.base.presentation import (
    FLOW,
    INLET,
    OUTLET,
    SIZE,
    TYPE,
    Column,
    Schedule,
    joined,
)
from steamcheck.data.catalogue import catalogue_kvs, catalogue_sizes
from steamcheck.data.masses import valve_mass
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import Steam, ValveElement
from steamcheck.measures import Display, significant
from steamcheck.physics import water
from steamcheck.physics.constants import STEAM_EXPONENT
from steamcheck.physics.valves import KV_PER_CV, choking_pressure, sizing_volume, steam_capacity
from steamcheck.record import record
from steamcheck.results.quantities import AT_CAPACITY, detail, output
from steamcheck.results.workings import Method, Term, Working
from steamcheck.site import Site

_SHEET = "Spirax Sarco, valve sizing sheet for series BX, BM, KA, KB, KC and NS"
_FLOW = Term("m", "kg_h", "flow")
_SUBCRITICAL = Method(
    "Required Kv",
    "Kv = m / √1000 · √(v₂ / Δp), in kg/h, m³/kg and bar",
    _SHEET,
    (_FLOW, Term("v₂", "m3_kg", "at the outlet pressure and inlet temperature"), Term("Δp", "bar", "drop")),
)
_CRITICAL = Method(
    "Required Kv at critical flow",
    "Kv = m / √1000 · √(2 v / p₁), in kg/h, m³/kg and bar",
    _SHEET,
    (_FLOW, Term("v", "m3_kg", "at half the inlet pressure"), Term("p₁", "bara", "inlet")),
)
_IEC = Method(
    "Required Kv",
    "Kv = m / (Y · √(1000 · x · p₁ / v₁)), x = min(Δp / p₁, Fγ xT), Y = 1 − x / (3 Fγ xT), in kg/h, m³/kg and bar",
    "IEC 60534-2-1, with Fγ = 1.3 / 1.4",
    (
        _FLOW,
        Term("p₁", "bara", "inlet"),
        Term("Δp", "bar", "drop"),
        Term("v₁", "m3_kg", "at the inlet"),
        Term("xT", "", "the valve's pressure drop ratio factor"),
    ),
)
_MACH = Method(
    "Mach number at the outlet",
    "Ma = m · v₂ / (π/4 · d² · √(1.3 · p₂ · v₂))",
    "Continuity, and the speed of sound in steam",
    (_FLOW, Term("v₂", "m3_kg", "at the outlet"), Term("d", "mm", "bore"), Term("p₂", "bara", "outlet")),
)
_RATIO = Method("Pressure ratio", "p₂ / p₁", _SHEET, (Term("p₁", "bara", "inlet"), Term("p₂", "bara", "outlet")))


@record
class ThrottlingValve(Insulated):
    """A valve that throttles to hold a pressure, and is sized by the Kv that this takes."""

    barrier = Barrier(passes_forward=True, passes_back=False, can_shut=True, sets_pressure=True)
    quantities = (
        *INLINE_QUANTITIES,
        *WHEN_SHUT,
        output("kv_required", "Kv required", "For its flow; of a fully open valve, at critical drop"),
        output("pressure_ratio", "Pressure ratio", "Outlet over inlet, absolute"),
        detail("kvs", "Kvs", "From `kvs`, `cv` or the catalogue", needs_pressure=False),
        detail("cv_required", "Cv required", "The same as `kv_required`, for a valve that is given by its `cv`"),
        detail("outlet_mach", "Outlet Mach number", "In a bore of its own `dn`"),
        detail("shares_zone", "Shares its zone", "Another supply feeds the same pipework", needs_pressure=False),
        AT_CAPACITY,
    )
    listed_in = Schedule(
        "Control and reducing valves",
        40,
        {
            "Type": TYPE,
            "Model": Column(attribute="model"),
            "Size": SIZE,
            "Flow": FLOW,
            "Inlet": INLET,
            "Outlet": OUTLET,
            "Kv required": Column("kv_required"),
            "Kvs": Column("kvs"),
            "Cv required": Column("cv_required"),
            "Cv": Column(attribute="cv"),
        },
    )
    compared = ("kv_required",)
    kv_field = "kvs"

    dn: int | None = exposed(None, dn=Exposed("nominal_dn"))
    kvs: float | None = None
    cv: float | None = None
    model: str | None = None
    xt: float | None = None
    mass: float | None = measured("kg")

    @property
    def nominal_dn(self) -> int | None:
        """Its `dn`, or the only size in which its model is made."""
        if self.dn is None and self.model and len(sizes := catalogue_sizes(self.model)) == 1:
            return sizes[0][0]
        return self.dn

    @property
    def rated_kv(self) -> float | None:
        """Its Kv when wide open, however the file gives that."""
        if self.kvs is not None:
            return self.kvs
        if self.cv is not None:
            return self.cv * KV_PER_CV
        return catalogue_kvs(self.model, self.nominal_dn) if self.model and self.nominal_dn else None

    def validate(self, site: Site) -> FieldProblems:
        if not self.model:
            return
        sizes = [dn for dn, _ in catalogue_sizes(self.model)]
        made = ", ".join(f"DN{dn}" for dn in sizes)
        if self.nominal_dn is None and "dn" not in self.places:
            yield "model", f"{self.model} needs `dn`; it is made in {made}"
        elif self.dn and self.dn not in sizes:
            yield "dn", f"{self.model} is not made in DN{self.dn}, only in {made}"

    def geometry(self, context: GeometryContext) -> Geometry:
        mass, dn = self.mass, self.nominal_dn
        if mass is None:
            mass = self.listed_mass(context, "mass", valve_mass(dn)._replace(estimated=True)) if dn else 0.0
        geometry = self.valve_geometry(context, mass)
        geometry.kv, geometry.xt = self.rated_kv, self.xt
        return geometry

    def results(self, case: SolvedCase) -> None:
        if case.geometry(self.tag) is None:
            return
        figures = case.collector.figures[self.tag]
        figures.values["backed_up"] = False
        if self.rated_kv is None:
            figures.lack("give `kvs`, `cv`, or `model` with `dn`", "kvs")
        else:
            figures.put("kvs", self.rated_kv)
        if not case.carries_steam(self.tag):
            unknown = {"kv_required", "pressure_ratio", "outlet_mach", "kvs"} - figures.values.keys()
            figures.leave_out("only valves that carry steam are sized", *sorted(unknown))
        self.record_duty(case)
        if self.cv is not None and "kv_required" in figures.values:
            figures.put("cv_required", float(figures.values["kv_required"]) / KV_PER_CV)

    def nameplate(self, display: Display) -> Iterator[str]:
        coefficient = f"Kvs {significant(self.kvs)}" if self.kvs else f"Cv {significant(self.cv)}" if self.cv else ""
        yield joined(f"{self.model or ''} {self.size_label(display)}".strip(), coefficient)

    def record_duty(self, case: SolvedCase) -> None:
        """Record the Kv that it needs, where steam reaches it."""
        for valve in case.elements(self.tag, ValveElement):
            figures, steam = case.collector.figures[self.tag], case.steam_at(valve.inlet)
            outlet = case.steam_at(valve.outlet).pressure
            flow = 0.0 if valve.shut or valve.flow < case.flow_tolerance else valve.flow
            figures.values["backed_up"] = valve.at_capacity
            self.record_kv(case, steam, outlet, self.sizing_pressure(case, valve), flow)
            if not case.is_load_known(valve.outlet):
                figures.values.pop("kv_required", None)
                figures.lack("give the deaerator downstream its `makeup`", "kv_required")
            elif flow and valve.at_capacity and self.rated_kv and "kv_required" in figures.values:
                figures.put("kv_required", self.rated_kv)
            self._record_outlet(case, valve)

    def sizing_pressure(self, case: SolvedCase, valve: ValveElement) -> float:
        """Return the outlet pressure that it is sized for."""
        return case.steam_at(valve.outlet).pressure

    def record_kv(self, case: SolvedCase, steam: Steam, outlet: float, sized_for: float, flow: float) -> None:
        """Record its pressure ratio, and the Kv that this flow needs against the pressure `sized_for`."""
        figures = case.collector.figures[self.tag]
        figures.put("pressure_ratio", outlet / steam.pressure, Working(_RATIO, (steam.pressure, outlet)))
        if not flow:
            figures.put("kv_required", 0.0)
        elif sized_for >= steam.pressure * (1 - 1e-7):
            figures.lack("no pressure is left to drive the flow through it", "kv_required")
        else:
            per_kv = steam_capacity(1.0, steam.pressure, sized_for, water.state(*steam).temperature, self.xt)
            figures.put("kv_required", flow / per_kv, self._sizing(steam, sized_for, flow))

    def _record_outlet(self, case: SolvedCase, valve: ValveElement) -> None:
        figures = case.collector.figures[self.tag]
        figures.values["shares_zone"] = case.supplies_to(valve.outlet) > 1
        if not valve.geometry.bore:
            figures.lack("give `dn`", "outlet_mach")
            return
        pressure = case.steam_at(valve.outlet).pressure
        volume = water.state(pressure, case.steam_at(valve.inlet).enthalpy).volume
        mach = max(valve.flow, 0.0) * volume / valve.geometry.area / math.sqrt(STEAM_EXPONENT * pressure * volume)
        figures.put("outlet_mach", mach, Working(_MACH, (valve.flow, volume, valve.geometry.bore, pressure)))

    def _sizing(self, steam: Steam, outlet: float, flow: float) -> Working:
        inlet, drop = water.state(*steam), steam.pressure - outlet
        if self.xt is not None:
            return Working(_IEC, (flow, steam.pressure, drop, inlet.volume, self.xt))
        volume = sizing_volume(steam.pressure, outlet, inlet.temperature)
        if outlet <= choking_pressure(steam.pressure):
            return Working(_CRITICAL, (flow, volume, steam.pressure))
        return Working(_SUBCRITICAL, (flow, volume, drop))

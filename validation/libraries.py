"""Small plants, worked again with the libraries fluids and ht. Both sides take steam properties from IAPWS-IF97."""

from math import pi

from fluids import Reynolds, friction_factor, isothermal_gas, nearest_pipe, one_phase_dP
from fluids.atmosphere import ATMOSPHERE_1976
from fluids.control_valve import size_control_valve_g
from fluids.fittings import K_globe_valve_Crane
from fluids.safety_valve import API520_A_steam
from ht import Nu_cylinder_Churchill_Bernstein, Nu_horizontal_cylinder_Churchill_Chu, R_cylinder, q_rad
from scipy.optimize import brentq

from steamcheck.physics import water
from validation.comparison import Checked, Comparison, Section, checked, checked_text

_AIR, _ROUGHNESS = 293.15, 4.5e-5
_GAS_CONSTANT, _WATER_MOLAR_MASS, _AIR_MOLAR_MASS = 8314.462618, 18.015, 28.965
_, _BORE, _OUTSIDE, _ = nearest_pipe(NPS=4, schedule="40")
_BOILER = "{type: boiler, pressure: 10 bara, temperature: 250 C}"
_PRESSURE, _KELVIN = 10e5, 523.15
_ROUNDED_N9 = "The standard rounds its constant N9 to three figures"


def _fed(component: str, boiler: str = _BOILER, kg_h: float = 0) -> Checked:
    """A plant of one component, X, between a boiler and a load."""
    load = f"  U: {{type: consumer, from: X, flow: {kg_h} kg/h, condenses: false}}\n" if kg_h else ""
    return checked_text(f"steamcheck: 1\ncomponents:\n  B: {boiler}\n  X: {{from: B, {component}}}\n{load}")


def _steam(pressure: float, kelvin: float) -> tuple[float, float]:
    """Density and viscosity."""
    state = water.state(pressure, water.enthalpy(pressure, kelvin))
    return 1 / state.volume, state.viscosity


def _short_pipe(kg_h: float, kind: str, within: float, reason: str = "") -> Comparison:
    ours = _fed("type: pipe, dn: 100, length: 1 m, heat_loss: 0 W/m", kg_h=kg_h)["X.dp_bar"]
    theirs = one_phase_dP(kg_h / 3600, *_steam(_PRESSURE, _KELVIN), _BORE, _ROUGHNESS, L=1)
    return Comparison(f"1 m of DN100 with {kg_h} kg/h, {kind}: drop, Pa", theirs, ours * 1e5, within, reason)


def _globe_valve() -> Comparison:
    ours = _fed("type: pipe, dn: 100, length: 0.001 m, heat_loss: 0 W/m, fittings: {globe_valve: 1}", kg_h=1000)
    density, _ = _steam(_PRESSURE, _KELVIN)
    theirs = K_globe_valve_Crane(_BORE, _BORE) * (1000 / 3600 / (pi / 4 * _BORE**2)) ** 2 / density / 2
    reason = "`fluids` has a fit of its own for Crane's fT"
    return Comparison("A DN100 globe valve with 1000 kg/h: drop, Pa", theirs, ours["X.dp_bar"] * 1e5, 0.01, reason)


def _crane_line() -> Comparison:
    flow, (density, viscosity), bore = 40000 / 3600, _steam(40e5, 723.15), nearest_pipe(NPS=6, schedule="80")[1]
    velocity = flow / density / (pi / 4 * bore**2)
    factor = friction_factor(Reynolds(velocity, bore, density, viscosity), _ROUGHNESS / bore)
    outlet = isothermal_gas(density, factor, P1=40e5, L=120 + 3.29 * bore / factor, D=bore, m=flow)
    ours = checked("validation/plants/second-hand.steam.yaml")["CRANE.dp_bar"]
    reason = "`fluids` takes an ideal gas at constant temperature"
    return Comparison("Crane's line as compressible flow: drop, kPa", (40e5 - outlet) / 1e3, ours * 100, 0.005, reason)


def _control_valve(bara: float, kind: str) -> Comparison:
    ours = _fed(f"type: control_valve, kvs: 25, xt: 0.72, outlet_pressure: {bara} bara", kg_h=1000)["X.kv_required"]
    density, viscosity = _steam(_PRESSURE, _KELVIN)
    z = _PRESSURE / density * _WATER_MOLAR_MASS / (_GAS_CONSTANT * _KELVIN)
    normal_flow = 1000 / 3600 / _WATER_MOLAR_MASS * _GAS_CONSTANT * 273.15 / 101325
    theirs = size_control_valve_g(
        _KELVIN, _WATER_MOLAR_MASS, viscosity, 1.3, z, P1=_PRESSURE, P2=bara * 1e5, Q=normal_flow, xT=0.72
    )
    return Comparison(f"IEC 60534, 1000 kg/h to {bara} bara, {kind}: Kv", theirs, ours, 0.002, _ROUNDED_N9)


def _vacuum_breaker() -> Comparison:
    vessel = checked("validation/plants/deaerator.steam.yaml")
    normal_flow = vessel["DA.air_flow_m3_h"] / 3600 * 273.15 / _AIR * 1e5 / 101325
    theirs = size_control_valve_g(_AIR, _AIR_MOLAR_MASS, 1.8e-5, 1.4, 1, P1=1e5, P2=0.95e5, Q=normal_flow, xT=0.7)
    return Comparison("The deaerator's air at 50 mbar: Kv", theirs, vessel["DA.kv_required"], 0.002, _ROUNDED_N9)


def _safety_valve(celsius: float | None, within: float, reason: str = "") -> Comparison:
    superheat = f", temperature: {celsius} C" if celsius else ""
    valve = _fed(
        "type: safety_valve, set_pressure: 10 barg, area: 1000 mm2", f"{{type: boiler, pressure: 9 barg{superheat}}}"
    )
    relieving = 11e5 + 101325
    kelvin = celsius + 273.15 if celsius else water.saturation(relieving).temperature
    theirs = 3600 * 1e-3 / API520_A_steam(1, kelvin, relieving)
    what = f"API 520, 1000 mm² set at 10 barg, {f'{celsius} °C' if celsius else 'saturated'}: kg/h"
    return Comparison(what, theirs, valve["X.capacity_kg_h"], within, reason)


def against_fluids() -> Section:
    return Section(
        "The library `fluids`",
        "The plants have one component, on steam of 10 bara and 250 °C unless the row says otherwise. "
        "Both sides take steam properties from IAPWS-IF97. The tests of `steamcheck.physics` also sweep each function "
        "over its range, and check the two-phase riser; the [methods](methods) give those results.",
        [
            _short_pipe(5, "laminar", 1e-4),
            _short_pipe(3000, "turbulent", 0.005, "steamcheck adds the steam's acceleration"),
            _globe_valve(),
            _crane_line(),
            _control_valve(8, "subcritical"),
            _control_valve(2, "choked"),
            _vacuum_breaker(),
            _safety_valve(None, 1e-6),
            _safety_valve(300, 0.007, "An ideal nozzle replaces the standard's table for superheat"),
        ],
    )


def surface_loss_by_ht(surface: float, diameter: float, emissivity: float, wind: float) -> float:
    """In W/m, to air at 20 °C."""
    film = (surface + _AIR) / 2
    nu = ATMOSPHERE_1976.viscosity(film) / ATMOSPHERE_1976.density(film, 101325)
    nusselt = Nu_horizontal_cylinder_Churchill_Chu(0.71, 9.80665 * abs(surface - _AIR) / film * diameter**3 / nu**2)
    if wind:
        nusselt = (nusselt**4 + Nu_cylinder_Churchill_Bernstein(wind * diameter / nu, 0.71) ** 4) ** 0.25
    convected = nusselt * ATMOSPHERE_1976.thermal_conductivity(film) / diameter * (surface - _AIR)
    return float(pi * diameter * (convected + q_rad(emissivity, surface, _AIR)))


def _heat_loss(millimetres: float, wind: float) -> Comparison:
    steam = water.saturation(15e5).temperature
    if millimetres:
        clad = _OUTSIDE + 2 * millimetres / 1e3
        resistance = R_cylinder(_OUTSIDE, clad, k=0.05, L=1)
        surface = brentq(lambda t: (steam - t) / resistance - surface_loss_by_ht(t, clad, 0.3, wind), _AIR, steam)
        theirs, insulation = (steam - surface) / resistance, f"{{thickness: {millimetres} mm, conductivity: 0.05 W/mK}}"
    else:
        theirs, insulation = surface_loss_by_ht(steam, _OUTSIDE, 0.9, wind), "none"
    pipe = f"type: pipe, dn: 100, length: 1 m, insulation: {insulation}, wind: {wind} m/s"
    ours = _fed(pipe, "{type: boiler, pressure: 15 bara}", kg_h=100)["X.heat_loss_w"]
    cover = f"Under {millimetres} mm" if millimetres else "Bare"
    return Comparison(f"{cover}, in a wind of {wind} m/s: W/m", theirs, ours, 1e-4)


def against_ht() -> Section:
    return Section(
        "The library `ht`",
        "A DN100 pipe with saturated steam of 15 bara, in air at 20 °C; the insulation conducts 0.05 W/(m K). "
        "Both sides use the same correlations, so this tests only the arithmetic.",
        [_heat_loss(millimetres, wind) for millimetres in (0, 75) for wind in (0, 5)],
    )

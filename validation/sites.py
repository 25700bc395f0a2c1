"""Published examples of the boiler house, turbines and whole sites."""

from validation.comparison import Comparison, Section, checked, plant_link, plant_path

_POUND = 0.45359237
_MJ_H = 3.6  # in a kW
_SUITE = "[AMO-Tools-Suite](https://github.com/ORNL-AMO/AMO-Tools-Suite)"
_HEADER_LOSS = "MEASUR takes 0.1 % of the enthalpy off each header, and steamcheck none"
_AS_ABOVE = "As above"


def site_equipment() -> Section:
    path = plant_path("site-equipment")
    plant = checked(path)
    return Section(
        "Boiler, deaerator, turbine and desuperheater",
        f"The unit tests of the US DOE's MEASUR (`Boiler`, `Deaerator` and `Turbine.unit.cpp` in ORNL's {_SUITE}), and "
        "Acker and Associates' *Steam Desuperheater Performance Analysis*. In the version that "
        "was read, the turbine's test counts power in MJ/h and its resulting flow in t/h; both are restated. "
        f"Plant: {plant_link(path)}.",
        [
            Comparison("Boiler: fuel, MJ/h", 33344.279, plant["BOILER.fuel_kw"] * _MJ_H, 0.001),
            Comparison(
                "Deaerator: steam, kg/h",
                4430.733,
                plant["DEAERATOR.steam_kg_h"],
                0.001,
                "Its inflow is liquid at 1.5 bara; here it is saturated",
            ),
            Comparison("Deaerator: vent, kg/h", 80.558, plant["DEAERATOR.vented_kg_h"], 0.001),
            Comparison("Turbine of given flow: power, kW", 451.35921 / _MJ_H, plant["BY-FLOW.power_kw"], 0.001),
            Comparison("Turbine of given power: flow, kg/h", 35102.862 * _MJ_H, plant["BY-POWER.flow_kg_h"], 0.001),
            Comparison(
                "Desuperheater: spray, lb/h",
                7253,
                plant["COOLER.spray_kg_h"] / _POUND,
                0.01,
                "The page itself gives 7273 by hand and 7253 by its program",
            ),
        ],
        figures=5,
    )


def whole_sites() -> Section:
    paths = [plant_path(f"site-{name}") for name in ("one-header", "two-headers", "three-headers")]
    one, two, three = map(checked, paths)
    rows = [
        ("One header: steam, kg/h", 26102, one["BOILER.flow_kg_h"]),
        ("One header: fuel, MJ/h", 74182, one["BOILER.fuel_kw"] * _MJ_H),
        ("One header: deaerator's steam, kg/h", 3422, one["DEAERATOR.steam_kg_h"]),
        ("One header: make-up, kg/h", 23239 - 11340, one["DEAERATOR.makeup_kg_h"]),
        ("Two headers: steam, kg/h", 132946, two["BOILER.flow_kg_h"]),
        ("Two headers: fuel, MJ/h", 388160, two["BOILER.fuel_kw"] * _MJ_H),
        ("Two headers: deaerator's steam, kg/h", 19246, two["DEAERATOR.steam_kg_h"]),
        ("Two headers: power, kW", 10715.4, two["TO-LOW.power_kw"]),
        ("Three headers: steam, kg/h", 185563, three["BOILER.flow_kg_h"]),
        ("Three headers: fuel, MJ/h", 541785, three["BOILER.fuel_kw"] * _MJ_H),
        ("Three headers: deaerator's steam, kg/h", 26863, three["DEAERATOR.steam_kg_h"]),
        ("Three headers: make-up, kg/h", 162676 - 79350, three["DEAERATOR.makeup_kg_h"]),
        ("Three headers: power, high to medium, kW", 2260, three["TO-MEDIUM.power_kw"]),
        ("Three headers: power, high to low, kW", 11455.7, three["TO-LOW.power_kw"]),
    ]
    return Section(
        "Whole sites",
        f"MEASUR's acceptance cases 1H.Ex, 2H.Ex and 3H.Ex, from `tests/at/csv/ssmtTestData.csv` in {_SUITE}. "
        "Its make-up is the deaerator's inflow less the returned condensate. "
        f"Plants: {', '.join(map(plant_link, paths))}.",
        [Comparison(*row, 0.01, _AS_ABOVE if place else _HEADER_LOSS) for place, row in enumerate(rows)],
    )

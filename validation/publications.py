"""Published examples. Each `theirs` is the figure in print."""

from steamcheck.physics import water
from steamcheck.physics.economic import sachs_losses
from validation.comparison import ROOT, Comparison, Section, Verdict, checked, checked_text, plant_link, plant_path

_AT = 0.980665  # bar
_POUND = 0.45359237
_KCAL_H = 1.163  # W
_ROUNDED = "Rounding in print"


def condensate_loads() -> Section:
    sample, others = "sample_plants/steam-main.steam.yaml", plant_path("heat-loss")
    main, physical = checked(sample), checked(others)
    warmup, running = (sum(main[f"MAIN.T{n}.{load}_load_kg_h"] for n in (1, 2)) for load in ("warmup", "running"))
    nearest = "It takes 103 m for 103.9, and the nearest table entries without interpolating"
    cautious = "The article does not say how its tables were made. They are the more cautious"
    return Section(
        "Condensate loads",
        f"Spirax Sarco, *Calorie* 85 (2018): 100 m of DN100 at 14 barg, under 75 mm of insulation. Plants: "
        f"{plant_link(sample)} and {plant_link(others)}. [Method and misprints](methods/heat-and-warm-up.md).",
        [
            Comparison("Warm-up load, kg/h", 161, warmup, 0.005, _ROUNDED),
            Comparison("Running load by `table`, kg/h", 18.3, running, 0.015, nearest),
            Comparison("Running load by `physical`, kg/h", 18.3, physical["MAIN.running_load_kg_h"], None, cautious),
            Comparison(
                "Bare DN100 at 180 K by `physical`, W/m",
                1374,
                physical["BARE.heat_loss_w"],
                None,
                "As above. The figure agrees with `ht`, below",
            ),
        ],
    )


def economic_bore() -> Section:
    lines = checked(plant_path("sachs"))
    friction = "His friction factor is a fixed 0.0206; Colebrook's for new steel is {}"
    expansion = "He keeps the inlet density, and takes it 1 to 2 % too high; the steam in fact expands and speeds up"
    throttling = "He counts throttling as lost heat, which it is not"
    # 16,000 kg/h at 8 ata and 280 °C; 250 m laid and 293 m equivalent; air at 20 °C
    second = (16000 / 3600, 8e5 * _AT, 553.15, water.volume(8e5 * _AT, 553.15), 250, 293, 293.15)
    losses = {mm: sum(sachs_losses(mm / 1e3, *second)) / _KCAL_H for mm in (200, 250)}
    misprint = "He prints C2 = 3880, where his table gives 3798"
    return Section(
        "Economic bore and pressure drop",
        f"A. Sachs, *Schweizerische Bauzeitung* 83 (1924): two superheated lines. "
        f"Plant: {plant_link(plant_path('sachs'))}. "
        "The two total losses come from the function that draws the report's loss curve. "
        "[Method and misprints](methods/economic-bore.md).",
        [
            Comparison(
                "Line 1: economic bore, mm",
                90.6,
                lines["LINE-1.economic_bore_mm"],
                0.01,
                "His steam is 2 % denser than IAPWS-IF97's",
            ),
            Comparison("Line 1: drop, at", 1.24, lines["LINE-1.dp_bar"] / _AT, None, friction.format(0.017)),
            Comparison(
                "Line 1: drop with his friction factor, at",
                1.24,
                lines["ROUGH-1.dp_bar"] / _AT,
                None,
                expansion,
            ),
            Comparison("Line 1: cooling, K", 18, 350 - lines["ROUGH-1.t_out_c"], None, throttling),
            Comparison("Line 2: economic bore, mm", 200, lines["LINE-2.economic_bore_mm"], 0.01, _ROUNDED),
            Comparison("Line 2: drop, at", 0.97, lines["LINE-2.dp_bar"] / _AT, None, friction.format(0.015)),
            Comparison(
                "Line 2: drop with his friction factor, at", 0.97, lines["ROUGH-2.dp_bar"] / _AT, None, expansion
            ),
            Comparison("Line 2: cooling, K", 22, 280 - lines["ROUGH-2.t_out_c"], None, throttling),
            Comparison("Line 2: total loss at 200 mm, kcal/h", 166_100, losses[200], 0.025, misprint),
            Comparison("Line 2: total loss at 250 mm, kcal/h", 183_340, losses[250], 0.025, misprint),
        ],
    )


def control_valves() -> Section:
    valves = checked(plant_path("valves"))

    def verdict(tag: str) -> str:
        return "enough" if valves.passes(tag, "valve-capacity", "valve-reserve") else "too small"

    return Section(
        "Control valves",
        "Spirax Sarco's sizing sheet for the series BX, BM, KA, KB, KC and NS. Its examples are read from a chart; "
        "steamcheck uses its formula. The reserve of 0.8 Kvs was chosen to fit these examples, so they do not "
        f"confirm it. Plant: {plant_link(plant_path('valves'))}. [Method](methods/valves.md).",
        [
            Verdict(
                "KA DN15 for 150 kg/h from 6 to 5 barg",
                "too small",
                verdict("DN15"),
                "By the reserve; the formula alone passes it",
            ),
            Verdict("KA DN20 for the same", "enough", verdict("DN20")),
            Comparison(
                "KA DN20, 300 kg/h at 10 barg: drop, bar",
                1.3,
                valves["OPEN.dp_bar"],
                None,
                "The chart disagrees with the sheet's own formula",
            ),
            Comparison("The same at 0.8 Kvs, bar", 1.3, valves["USABLE.dp_bar"], 0.05, "A chart read to 0.1 bar"),
        ],
    )


def raised_trap() -> Section:
    sample = "sample_plants/raised-trap.steam.yaml"
    tracer = checked_text((ROOT / sample).read_text(encoding="utf-8") + "site: {atmosphere: 1 ata}\n")
    drains = tracer.passes("T-1", "trap-differential", "trap-back-pressure")
    downstream = water.saturation(tracer["T-1.back_pressure_bara"] * 1e5).temperature - 273.15
    return Section(
        "A raised trap",
        "GESTRA Information A 1.4: a field test on 81 m of tracer. The paper gives no heat output for it, so "
        f"its 18 to 28 l/h are no test, and the lift of 2 m is assumed. Plant: {plant_link(sample)}, "
        "under the paper's atmosphere of 1 ata. [Method](methods/raised-traps.md).",
        [
            Comparison(
                "Saturation before the trap, °C",
                147.2,
                tracer["SUPPLY.t_out_c"],
                0.001,
                "Rounding, once its “bar” is read as atü",
            ),
            Comparison("Saturation after the trap, °C", 132.8, downstream, 0.001, "The same"),
            Verdict("The tracer", "drains", "drains" if drains else "floods"),
        ],
    )


def vacuum_breakers() -> Section:
    vessel = checked(plant_path("deaerator"))
    heat = 2000 * (water.saturation(0.98e5).h_liquid - water.liquid(283.15).h_liquid) / 1e3  # its m · Δh
    return Section(
        "Vacuum breakers",
        "GESTRA Information A 2.4 works no example, so its equations are evaluated, with its constants, for 2000 kg/h "
        f"of make-up at 10 °C. Plant: {plant_link(plant_path('deaerator'))}. [Method](methods/vacuum-breakers.md).",
        [
            Comparison(
                "Air flow by equation 11, m³/h",
                1.7272 * heat / 2259.6,
                vessel["DA.air_flow_m3_h"],
                0.001,
                "Its older steam table",
            ),
            Comparison(
                "Water equivalent by equation 13, m³/h",
                2.63e-5 * heat,
                vessel["DA.water_equivalent_m3_h"],
                0.004,
                "It cuts 2.637e-5 to 2.63e-5",
            ),
        ],
    )


def second_hand() -> Section:
    plant = checked(plant_path("second-hand"))

    def leak(tag: str) -> float:
        return plant[f"{tag}.steam_loss_kg_h"] / _POUND

    return Section(
        "Figures quoted at second hand",
        "These four are not verified at source. Example 7.10 of Crane's Technical Paper 410 is as the documentation of "
        "`fluids` quotes it. Armstrong's flash figure is also that of The Engineering ToolBox's table. "
        "The US Department of Energy's steam tip 1, “Inspect and Repair Steam Traps”, is from reprints. "
        "The example of the UNFCCC's method AM0017 is also as others quote it. "
        f"Plants: {plant_link(plant_path('second-hand'))} and {plant_link(plant_path('am0017'))}.",
        [
            Comparison(
                "Crane: 40 t/h through 120 m of DN150, drop, kPa",
                274.8,
                plant["CRANE.dp_bar"] * 100,
                None,
                "Crane keeps the inlet density and rounds the friction factor to 0.015. "
                "Compare the same line in `fluids`, below",
            ),
            Comparison(
                "Armstrong: flash from 7 to 0 barg, %", 13.4, plant["RETURN.flash_fraction"] * 100, 0.004, _ROUNDED
            ),
            Comparison(
                "DOE: failed trap, 1/8 in at 150 psig, lb/h",
                75.8,
                leak("T-150"),
                0.005,
                "The coefficient of 0.73 was fitted to this figure, so it is no test",
            ),
            Comparison("DOE: its cost, dollars a year", 6640, plant["T-150.loss_cost_per_year"], 0.005, "The same"),
            Comparison("DOE: 1/16 in at 100 psig, lb/h", 13.2, leak("T-100"), 0.005, _ROUNDED),
            Comparison("DOE: 1/16 in at 15 psig, lb/h", 3.4, leak("T-15"), 0.015, _ROUNDED),
            Comparison(
                "AM0017: 5/64 in blowing from 638 to 174 psia, kg a year",
                622_083,
                checked(plant_path("am0017"))["T.steam_loss_kg_h"] * 8760,
                0.001,
                "Less than the rounding of its inlet pressure",
            ),
        ],
    )

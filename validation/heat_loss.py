"""Published heat losses of bare pipes and valves."""

from validation.comparison import Comparison, Section, checked, plant_link, plant_path

_PLANT = plant_path("bare-pipework")
_BTU_H = 0.29307107  # W
_MMBTU_YEAR = 1e6 * _BTU_H / 8760  # W


def bare_pipework() -> Section:
    plant = checked(_PLANT)
    lines = (
        ("1 in at 150 psig", 285, "ONE-INCH"),
        ("2 in at 150 psig", 480, "TWO-INCH"),
        ("4 in at 15 psig", 415, "FOUR-INCH"),
    )
    assumed = "Still air at 70 °F and an emissivity of 0.8 are assumed"
    saving = (plant["BARE.heat_loss_w"] - plant["COVERED.heat_loss_w"]) / _BTU_H
    return Section(
        "Bare pipes and valves",
        "The bare pipe of `InsulatedPipeReduction.unit.cpp` in ORNL's AMO-Tools-Suite, the engine of the US DOE's "
        "MEASUR. The DOE's figures are from reprints: its steam tip 2 by Campbell-Sevey, and its table of valve covers "
        "by Thermaxx. Buried pipe has no outside comparison. "
        f"Plant: {plant_link(_PLANT)}. [Method](methods/heat-and-warm-up.md).",
        [
            Comparison(
                "MEASUR: 25.4 mm at 149 °C in a wind of 0.9 m/s, W/m",
                278.898,
                plant["MEASUR.heat_loss_w"],
                None,
                "It counts the pipe's wall, and has its own properties of air",
            ),
            *(
                Comparison(
                    f"DOE: 100 ft of {line}, MMBtu a year",
                    theirs,
                    plant[f"{tag}.heat_loss_w"] / _MMBTU_YEAR,
                    None,
                    "The same" if place else assumed,
                )
                for place, (line, theirs, tag) in enumerate(lines)
            ),
            Comparison(
                "DOE: saving by a 1 in cover on a 6 in gate valve at 400 °F, Btu/h",
                5800,
                saving,
                0.1,
                "The metre of bare pipe for a valve was fitted to this table, so it is no test",
            ),
        ],
    )

"""Where water gathers when a valve is shut. The lengths are read off each layout."""

import pytest

HEAD = """
defaults: {pipe: {insulation: 50 mm, dn: 80}, riser: {insulation: 50 mm, dn: 80}, isolation_valve: {dn: 80}}
components:
  B: {type: boiler, pressure: 8 barg}
  MAIN: {type: pipe, from: B, length: 30 m, fall: 1:100}
"""
USER = "type: consumer, flow: 500 kg/h, condenses: false"
LAYOUTS = {
    "a main falls to it": ([f"U: {{{USER}, from: V}}", "V: {type: isolation_valve, from: MAIN}"], {"V": ("error", 30)}),
    "a trap 8 m short of it": (
        [f"U: {{{USER}, from: V}}", "V: {type: isolation_valve, from: MAIN}", "T: {type: trap, from: MAIN, at: 22 m}"],
        {"V": ("warning", 8)},
    ),
    "its trap is blocked": (
        [
            f"U: {{{USER}, from: V}}",
            "V: {type: control_valve, from: MAIN}",
            "T: {type: trap, from: MAIN, condition: blocked}",
        ],
        {"V": ("error", 30)},
    ),
    "a drained separator upstream": (
        [
            *("S: {type: separator, from: MAIN, dn: 80}", "T: {type: trap, from: S}"),
            *("V: {type: control_valve, from: S}", f"U: {{{USER}, from: V}}"),
        ],
        {},
    ),
    "a station of several valves has one cause": (
        [
            *("V: {type: isolation_valve, from: MAIN}", "S: {type: strainer, from: V, dn: 80}"),
            *("A: {type: control_valve, from: S}", f"U: {{{USER}, from: A}}"),
        ],
        {"V": ("error", 30)},
    ),
    "a second valve is no drain": (
        [
            *("V: {type: isolation_valve, from: MAIN}", f"U: {{{USER}, from: V}}"),
            *("W: {type: isolation_valve, from: MAIN, dn: 50}", f"U2: {{{USER}, from: W}}"),
        ],
        {"V": ("error", 30)},
    ),
    "the main runs on to a trap": (
        [
            *("V: {type: isolation_valve, from: MAIN, dn: 100}", f"U: {{{USER}, from: V}}"),
            *("ON: {type: pipe, from: MAIN, length: 5 m, fall: 1:100}", "T: {type: trap, from: ON}"),
        ],
        {},
    ),
    "the pipe climbs to it": (
        [
            *("T: {type: trap, from: MAIN}", "UP: {type: riser, from: MAIN, height: 12 m}"),
            *("V: {type: isolation_valve, from: UP}", f"U: {{{USER}, from: V}}"),
        ],
        {},
    ),
    "a riser stands on it": (
        [
            *("T: {type: trap, from: MAIN}", "V: {type: isolation_valve, from: MAIN}"),
            *("UP: {type: riser, from: V, height: 12 m}", f"U: {{{USER}, from: UP}}"),
        ],
        {"V": ("error", 12)},
    ),
    "a manual drain": (
        [f"U: {{{USER}, from: V}}", "V: {type: isolation_valve, from: MAIN}", "D: {type: drain_valve, from: MAIN}"],
        {"V": ("note", 30)},
    ),
    "a manual drain on the wrong side": (
        [f"U: {{{USER}, from: V}}", "V: {type: isolation_valve, from: MAIN}", "D: {type: drain_valve, from: V}"],
        {"V": ("error", 30)},
    ),
    "a level ring is fed from the other end": (
        [
            *("T: {type: trap, from: MAIN}", "V: {type: isolation_valve, from: MAIN}"),
            *("N: {type: pipe, from: V, length: 20 m}", "S: {type: pipe, from: MAIN, length: 20 m}"),
            *(f"U: {{{USER}, from: [N, S]}}", "T2: {type: trap, from: N}"),
        ],
        {"V": ("error", 20)},
    ),
    "a ring that falls away from it": (
        [
            *("T: {type: trap, from: MAIN}", "V: {type: isolation_valve, from: MAIN}"),
            *("N: {type: pipe, from: V, length: 20 m, fall: 1:100}", "S: {type: pipe, from: MAIN, length: 20 m}"),
            *(f"U: {{{USER}, from: [N, S]}}", "T2: {type: trap, from: N}"),
        ],
        {},
    ),
    "a valve in a drain leg": (
        [
            *("H: {type: consumer, from: MAIN, flow: 500 kg/h}", "L: {type: pipe, from: H, length: 12 m, fall: 1:50}"),
            *("V: {type: isolation_valve, from: L}", "T: {type: trap, from: V}"),
        ],
        {},
    ),
}


@pytest.mark.parametrize(("lines", "expected"), LAYOUTS.values(), ids=LAYOUTS)
def test_water_at_a_shut_valve(audited, lines, expected):
    outcome = audited(HEAD + "".join(f"  {line}\n" for line in lines))
    checks = (outcome.check("undrained-valve", tag) for tag in outcome.failing("undrained-valve"))
    assert {check.component: (check.severity, check.value.value) for check in checks} == expected


@pytest.mark.parametrize(
    ("lines", "failing"),
    [
        (["U: {type: consumer, from: MAIN, flow: 0, condenses: false}"], {"MAIN"}),
        (["U: {type: consumer, from: MAIN, flow: 0}", "T: {type: trap, from: U}"], set()),
        (
            [
                *("T: {type: trap, from: MAIN}", "CV: {type: control_valve, from: MAIN}"),
                *("P: {type: pipe, from: CV, length: 5 m}", "U: {type: consumer, from: P, flow: 0, condenses: false}"),
            ],
            set(),
        ),
    ],
    ids=["no trap", "it drains through the user", "its control valve is shut"],
)
def test_a_leg_that_ends_at_an_idle_user(audited, lines, failing):
    assert audited(HEAD + "".join(f"  {line}\n" for line in lines)).failing("undrained-low-point") == failing


def test_a_superheated_low_point_quotes_its_warm_up_load(audited):
    text = HEAD.replace("8 barg", "8 barg, temperature: 350 C")
    outcome = audited(text + f"  UP: {{type: riser, from: MAIN, height: 4 m}}\n  U: {{{USER}, from: UP}}\n")
    assert outcome.message("undrained-low-point", "MAIN").endswith("gathers at warm-up")

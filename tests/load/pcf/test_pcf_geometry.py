"""Parts become runs, branches and devices. Expected lengths and slopes are worked by hand from the routes."""

import random

import pytest

from tests.load.pcf.routes import HEAD, Route, moved

EAST, NORTH, UP = (100, 0, -1), (0, 100, -1), (0, 0, 1)
START = ["0,0,0"]


def main(dn=100):
    return Route(dn=dn).line("S")


def test_parts_merge_into_one_run_with_the_arcs_of_its_elbows(imported):
    route = main().pipe(10_000, 0, -100).elbow(EAST, NORTH).pipe(0, 10_000, -100)
    route.part("FLANGE", (0, 70, 0)).part("GASKET", (0, 1, 0)).part("FLANGE", (0, 70, 0)).pipe(0, 0.4).pipe(
        0, 5000, -50
    )
    run = imported(route).components["S"]
    # 25.001 m of pipe, an arc of 0.15 m × π/2, and two flanges, whose being level does not lessen the fall.
    assert (run["length"], run["fall"], run["flange_pairs"]) == ("25.38 m", "1:100", "1")
    assert run["fittings"] == {"long_radius_elbow": "1"}


def test_a_low_point_is_not_averaged_away(imported):
    plant = imported(main().pipe(20_000, 0, -400).pipe(4000, 0, 100).pipe(20_000, 0, -400), sources=START)
    assert [(each.get("fall"), each.get("rise")) for each in plant.of_type("pipe")] == [
        ("1:50", None),
        (None, "1:40"),
        ("1:50", None),
    ]
    assert plant.errors() == {("undrained-low-point", "S/1")}


def test_a_flat_stretch_is_not_averaged_away(imported):
    plant = imported(main().pipe(15_000, 0, -300).pipe(15_000, 0, -30).pipe(15_000), sources=START)
    assert [each["fall"] for each in plant.of_type("pipe")] == ["1:50", "1:500", "level"]


def test_an_eccentric_reducer_changes_the_size_and_makes_no_slope(imported):
    route = main().pipe(5000).part("REDUCER-ECCENTRIC", (100, 0, -27), to=50).pipe(5000)
    wide, narrow = imported(route).of_type("pipe")
    assert (wide["dn"], narrow["dn"], narrow["fall"], narrow["fittings"]) == ("100", "50", "level", {"reducer": "1"})


@pytest.mark.parametrize("is_drained", [True, False])
def test_the_foot_of_a_riser_needs_its_pocket(imported, is_drained):
    route = main().pipe(20_000, 0, -200)
    if is_drained:
        route.drip("T")
    plant = imported(route.elbow(EAST, UP).pipe(z=3000).elbow(UP, EAST).pipe(2000, 0, -20), sources=START)
    assert plant.of_type("riser")[0]["height"] == "3.3 m"
    assert plant.errors() == (set() if is_drained else {("undrained-low-point", "S/1")})


@pytest.mark.parametrize("dn", [25, 100])
def test_a_pocket_along_a_main_drains_it(imported, dn):
    route = main(dn)
    for number in range(4):
        route.pipe(30_000, 0, -300).drip(f"T{number}")
    plant = imported(route.pipe(500, 0, -5), sources=START)
    pockets = [each for each in plant.of_type("pipe") if each["fall"] == "1:1"]
    assert {(each["length"], each["dn"]) for each in pockets} == {("0.56 m", str(dn))}
    assert [each["at"] for each in pockets] == ["30.1 m", "60.3 m", "90.5 m", "120.71 m"]
    assert not {"drain-spacing", "undrained-low-point"} & {each.rule for each in plant.report().findings}


@pytest.mark.parametrize(("dn", "drop", "is_drained"), [(20, 6000, True), (40, 300, True), (80, 3000, False)])
def test_the_leg_from_a_pocket_may_be_wide_or_drop_to_the_ground(imported, dn, drop, is_drained):
    route = main().pipe(20_000, 0, -200)
    pocket = route.tee((100, 0, -1), (0, 0, -100)).pipe(z=-500)
    leg = pocket.olet(moved(pocket.at, (0, 0, 150)), (0, 80, 0), dn)
    leg.pipe(y=600).pipe(z=-drop).pipe(y=600).part("TRAP", (0, 100, 0))
    pocket.part("CAP", (0, 0, -60))
    plant = imported(route.elbow(EAST, UP).pipe(z=3000).elbow(UP, EAST).pipe(2000, 0, -20), sources=START)
    assert (("undrained-low-point", "S/1") not in plant.errors()) == is_drained


def test_a_branch_that_drops_to_a_user_is_no_pocket(imported):
    route = main().pipe(5000, 0, -50)
    route.tee((100, 0, -1), (0, 0, -100)).pipe(z=-1500)
    plant = imported(route.pipe(5000, 0, -50), sources=START)
    assert (plant.of_type("pipe")[1]["fall"], len(plant.of_type("consumer"))) == ("1:1", 2)


def test_olets_and_bare_branches_tap_an_unsplit_pipe(imported):
    route = main().pipe(40_000, 0, -400)
    route.olet((30_000, 0, -300), (0, 80, 0), 50).pipe(y=3000)
    Route((10_000, 0, -100), 25, route.records).pipe(y=2000)
    taps = {each["dn"]: each.get("at") for each in imported(route).of_type("pipe")}
    assert taps == {"100": None, "25": "10 m", "50": "30 m"}


@pytest.mark.parametrize("has_user", [True, False])
def test_a_ring_closes(imported, has_user):
    route = main().pipe(5000)
    route.tee((100, 0, 0), (0, 100, 0)).pipe(y=9900).pipe(20_000).pipe(y=-10_000)
    route.pipe(19_900)
    if has_user:
        route.pipe(3000)
    plant = imported(route, sources=START)
    assert sum(isinstance(each.get("from"), list) for each in plant.components.values()) == 1
    assert sum(float(each["length"][:-2]) for each in plant.of_type("pipe")) == pytest.approx(65.1 + 3 * has_user)
    assert plant.report().solved


def with_return():
    """A main with three traps, which discharge into a header that is capped at its upstream end."""
    route = main()
    outlets = [route.pipe(20_000, 0, -200).drip(f"T{number}") for number in range(3)]
    route.pipe(500, 0, -5).line("C")
    for outlet in outlets:
        outlet.pipe(y=1000)
    first, last = outlets[0].at, outlets[-1].at
    header = Route((first[0] - 1010, first[1], first[2] + 10), 50, route.records).part("CAP", (10, 0, 0))
    header.pipe(last[0] - first[0] + 6000, 0, last[2] - first[2] - 60)
    return route


def test_a_return_flows_from_its_traps_to_its_outlet(imported):
    plant = imported(with_return())
    header = [each for each in plant.of_type("pipe") if each["dn"] == "50"]
    assert [(each["length"], each["fall"]) for each in header] == [("20.2 m", "1:100")] * 2 + [("5 m", "1:100")]
    assert (len(plant.of_type("boiler")), len(plant.of_type("consumer"))) == (1, 1)
    assert "1.01 m of C is left out" in plant.account
    assert "the return ends open" in plant.account
    assert plant.errors() == set()


def test_the_order_and_the_way_round_of_the_parts_do_not_matter(imported):
    records = [record for record in with_return().records if "REFERENCE" not in record]

    def content(text):
        return sorted(str({**each, "from": ""}) for each in imported(HEAD + text).components.values())

    def turned(record):
        head, first, second, *rest = [*record.splitlines(keepends=True), "", ""]
        return "".join([head, second, first, *rest]) if "END-POINT" in second else record

    assert content("".join(random.Random(1).sample(list(map(turned, records)), len(records)))) == content(
        "".join(records)
    )


@pytest.mark.parametrize(("keyword", "skey"), [("TRAP", "TISC"), ("INSTRUMENT", "XVFL")])
def test_a_bypass_is_closed(imported, keyword, skey):
    route = main(50).pipe(3000, 0, -30)
    route.tee((50, 0, 0), (0, 50, 0)).pipe(y=450).pipe(500).part("VALVE", (100, 0, 0), "SKEY VGSC", "TAG BY").pipe(
        500
    ).pipe(y=-450)
    route.pipe(300).part("VALVE", (200, 0, 0), "SKEY VTSC", "TAG IN").part(keyword, (200, 0, 0), f"SKEY {skey}").pipe(
        300
    )
    route.tee((50, 0, 0), (0, 50, 0))
    plant = imported(route.pipe(2000, 0, -20), sources=START)
    assert (plant.components["BY"]["state"], plant.components["IN"].get("state")) == ("closed", None)
    assert len(plant.of_type("consumer")) == (keyword != "TRAP")
    assert plant.report().solved


def test_a_pocket_with_a_whole_trap_station_still_drains_the_main(imported):
    route = main(200).pipe(30_000, 0, -300)
    pocket = route.tee((200, 0, -2), (0, 0, -150), 100).pipe(z=-500)
    leg = pocket.olet(moved(pocket.at, (0, 0, 150)), (0, 80, 0), 20).pipe(y=300)
    pocket.part("REDUCER-CONCENTRIC", (0, 0, -100), to=25).part("VALVE", (0, 0, -100), "SKEY VTSC", "TAG BLOW")
    leg.tee((0, 30, 0), (30, 0, 0)).pipe(270).pipe(y=200).part("VALVE", (0, 100, 0), "SKEY VGSC").pipe(y=260).pipe(-270)
    leg.pipe(y=100).part("FILTER", (0, 100, 0)).part("TRAP", (0, 100, 0), "TAG T").pipe(y=200)
    leg.tee((0, 30, 0), (30, 0, 0))
    leg.pipe(y=2000)
    route.pipe(30_000, 0, -300).drip("END")
    plant = imported(route.pipe(500, 0, -5))
    assert plant.components["BLOW"]["type"] == "drain_valve"
    # The main 61.1 m, the pockets 0.65 and 0.56, their legs 0.54 and 0.38, the bypass 1.06, the discharge 2.26.
    assert sum(float(each["length"][:-2]) for each in plant.of_type("pipe")) == pytest.approx(66.55, abs=0.02)
    assert plant.errors() == set()
    assert "drain-spacing" not in {each.rule for each in plant.report().findings}


def test_a_heater_joins_its_supply_to_its_drain(imported):
    supply = main(50).pipe(8000, 0, -80).equipment("HX/N1")
    drain = Route((8500, 0, -1000), 25).line("C").equipment("HX/N2").pipe(z=-500).pipe(300)
    drain.part("TRAP", (150, 0, 0), "TAG T").part("REDUCER-CONCENTRIC", (80, 0, 0), to=40).pipe(4000, 0, -40)
    plant = imported(supply, drain)
    assert (plant.components["C/1"]["from"], len(plant.of_type("boiler"))) == ("HX", 1)
    assert "condenses" not in plant.components["HX"]
    assert plant.errors() == set()


def test_safety_valves_and_manual_drains_are_no_loads(imported):
    route = main().pipe(9000, 0, -90)
    route.olet((3000, 0, -30), (0, 0, 90), 40).part("VALVE-ANGLE", (90, 0, 90), "SKEY RAFL", "TAG SV").pipe(2000)
    route.olet((6000, 0, -60), (0, 0, -90), 20).pipe(z=-100).part("VALVE", (0, 0, -90), "SKEY VBSC", "TAG D").pipe(
        z=-200
    )
    plant = imported(route)
    assert (plant.components["SV"]["set_pressure"], plant.components["D"]["type"]) == ("TODO", "drain_valve")
    assert len(plant.of_type("consumer")) == 1
    assert plant.report().solved


def test_a_long_line_stays_readable(imported):
    route = main()
    for number in range(12):
        for _ in range(2):
            route.pipe(6000, 0, -60).part("WELD", (0, 0, 0)).pipe(6000, 0, -60).elbow(EAST, NORTH)
            route.pipe(0, 4000, -40).part("WELD", (0, 0, 0)).pipe(0, 4000, -40).elbow(NORTH, EAST)
        route.drip(f"T{number}")
    plant = imported(route.pipe(500, 0, -5))
    assert len(route.records) == 290
    assert len(plant.components) == 3 + 12 * 5
    assert len(plant.text.splitlines()) == len(plant.components) + 5
    assert plant.errors() == set()

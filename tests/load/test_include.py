import pytest

from steamcheck.load.plant.plant_file import load_plant
from steamcheck.problems import InputError

TOP = "steamcheck: 1\ninclude: {}\ncomponents:\n  B: {{type: boiler, pressure: 8 barg}}\n"
AREA = "components:\n  P: {type: pipe, from: B, dn: 50, length: 10 m}\n"


def test_components_know_their_own_file(folder):
    folder("areas/dairy.yaml", f"{AREA}include: ../traps.yaml\ncases: {{peak: {{P: {{dn: 80}}}}}}")
    folder("traps.yaml", "components: {T: {type: trap, from: P}}\nwaivers: [{rule: r, component: T, reason: x}]")
    path = folder("site.steam.yaml", TOP.format(r"areas\dairy.yaml") + "cases: {peak: {B: {pressure: 9 bara}}}")
    plant = load_plant(path)
    assert {tag: each.where.file for tag, each in plant.design.components.items()} == {
        "B": "site.steam.yaml",
        "P": "areas/dairy.yaml",
        "T": "traps.yaml",
    }
    assert plant.inputs == ("site.steam.yaml", "areas/dairy.yaml", "traps.yaml")
    assert plant.waivers[0].where.file == "traps.yaml"
    peak = plant.cases["peak"].components
    assert (peak["B"].pressure, peak["P"].dn) == (9e5, 80)


def test_the_hash_covers_included_files(folder):
    path = folder("site.steam.yaml", TOP.format("a.yaml"))
    folder("a.yaml", AREA)
    before = load_plant(path).sha256
    folder("a.yaml", AREA.replace("10 m", "11 m"))
    assert load_plant(path).sha256 != before


def test_defaults_reach_down_and_a_file_of_defaults_reaches_up(folder):
    folder("house.yaml", "defaults: {pipe: {rating: PN40, schedule: 40}}")
    folder("a.yaml", AREA + "defaults: {pipe: {schedule: 80}}")
    folder("b.yaml", AREA.replace("P:", "Q:") + "include: house.yaml")
    own = "  R: {type: pipe, from: B, dn: 50, length: 1 m}\ndefaults: {pipe: {fall: 1 %}}"
    components = load_plant(
        folder("site.steam.yaml", TOP.format("[house.yaml, a.yaml, b.yaml]") + own)
    ).design.components
    assert [(components[tag].rating, components[tag].schedule, components[tag].fall) for tag in "PQR"] == [
        ("PN40", "80", 0.01),
        ("PN40", "40", 0.01),
        ("PN40", "40", 0.01),
    ]


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (AREA.replace("10 m", "10"), "area.yaml:2:44: P: length: `10` needs a unit"),
        (f"{AREA}  B: {{type: trap}}", "area.yaml:3:3: the tag `B` is given twice; it is also at site.steam.yaml:4:3"),
        (
            f"{AREA}site: {{wind: 0}}",
            "area.yaml:3:7: a plant has one `site`, and there is another at site.steam.yaml:5",
        ),
        (
            "include: site.steam.yaml",
            "area.yaml:1:10: include: the files form a cycle: site.steam.yaml includes area.yaml includes",
        ),
        ("include: areas.yaml", "area.yaml:1:10: include: there is no file `areas.yaml`; did you mean `area.yaml`?"),
        ("include: ../outside.yaml", "area.yaml:1:10: include: `../outside.yaml` lies outside the project"),
        ("include: link.yaml", "area.yaml:1:10: include: `link.yaml` lies outside the project"),
        ("a: [", "area.yaml:1:1: not valid YAML"),
    ],
)
def test_mistakes_name_the_right_file(folder, tmp_path, part, expected):
    (tmp_path / "outside.yaml").write_text(AREA)
    folder("area.yaml", part).with_name("link.yaml").symlink_to(tmp_path / "outside.yaml")
    with pytest.raises(InputError) as caught:
        load_plant(folder("site.steam.yaml", TOP.format("area.yaml") + "site: {wind: 0}"))
    (problem,) = caught.value.problems
    assert str(problem).startswith(expected)

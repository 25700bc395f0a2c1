import pytest

from steamcheck.load.plant.plant_file import load_plant
from tests.load.workbooks import workbook

DESIGN = """\
components:
  B: {type: boiler, pressure: 8 barg}
  T-1: {type: trap, from: B, orifice: 3 mm, condition: good}
  T-2: {type: trap, from: B}
"""


@pytest.fixture
def surveyed(folder):
    def call(sheet, rest=DESIGN, survey="survey.csv"):
        folder("survey.csv", sheet)
        return load_plant(folder("site.steam.yaml", f"steamcheck: 1\nsurvey: {survey}\n{rest}"))

    return call


def test_conditions_join_by_tag_and_the_design_keeps_its_sizes(surveyed):
    sheet = "Tag;Druck [bar];Düse [mm];Befund\nt-1;5;4;bläst\nT-2;5;4,5;i.O.\n"
    plant = surveyed(sheet, DESIGN + "cases: {night: {T-1: {lift: 1 m}}}")
    first, second = (plant.design.components[tag] for tag in ("T-1", "T-2"))
    assert (first.condition, first.orifice, first.pressure) == ("failed_open", 0.003, None)
    assert (second.condition, second.orifice) == ("good", 0.0045)
    assert str(first.places["condition"]) == "survey.csv:2:4"
    assert plant.cases["night"].components["T-1"].condition == "failed_open"
    assert (plant.inputs, plant.notices) == (("site.steam.yaml", "survey.csv"), ())


def test_unmatched_tags_are_reported_both_ways(surveyed):
    plant = surveyed("Tag,Condition,Type\nT-1,OK,XY\nT-22,BT\nB,OK\n")
    assert [str(notice)[:100] for notice in plant.notices] == [
        "site.steam.yaml:2:9: the survey has no row for T-2",
        "survey.csv:2:3: ignored: Type: `XY` is not a known code; say which of `thermodynamic`, `float`, `inv",
        "survey.csv:3:1: a failed trap is left out of the losses: the surveyed trap `T-22` (failed open) is n",
        "survey.csv:4:1: the surveyed trap `B` (good) is no trap in the plant; its type there is boiler",
    ]


def test_a_row_without_a_condition_is_reported(surveyed):
    (notice,) = surveyed("Tag,Condition,Size\nT-1,n/a,DN15\nT-2,OK,DN15\n").notices
    assert notice.message == "the survey has no condition for T-1"


def test_a_worksheet_of_failed_traps_is_not_passed_over_in_silence(surveyed):
    book = workbook(
        ("Cover", [["Survey 2026"]]),
        ("Hall 1", [["Tag", "Condition"], ["T-1", "OK"], ["T-2", "OK"]]),
        ("Hall 2", [["Asset", "Verdict"], ["T-3", "blowing"]]),
    )
    plant = surveyed(book)
    (notice,) = plant.notices
    assert list(plant.unmatched_failures) == ["sheet Hall 2"]
    assert notice.message.startswith("`sheet Hall 2` names a failed trap, but is not read")


def test_a_survey_alone_is_a_plant(surveyed):
    rest = "site: {pressure_reference: gauge}\ndefaults: {trap: {orifice: 1/8 in}}"
    trap = surveyed("Tag,Line,Pressure (bar),Condition\nT-1,S-1,8,LK\n", rest).design.components["T-1"]
    assert (trap.sources, trap.pressure, trap.condition, trap.orifice) == ((), 901325, "leaking", 0.003175)
    assert str(trap.where) == "survey.csv:2:1"


def test_map(surveyed):
    plant = surveyed(
        "Asset,Verdict\nT-1,X\n", survey="{file: survey.csv, map: {Asset: tag, Verdict: condition, X: FC}}"
    )
    assert plant.design.components["T-1"].condition == "failed_closed"


@pytest.mark.parametrize(
    ("sheet", "options", "line", "says"),
    [
        ("Tag,Condition\nT-1,OK\nT-2,cold", {}, 3, "`survey: {file: ..., map: {cold: CHOICE}}`"),
        ("Tag,Condition\nT-1,OK\nt-1,BT", {}, 3, "`T-1` is surveyed twice, also on line 2"),
        ("Tag,Size\nT-1,DN15", {}, 1, "no row of headings names a tag and a condition"),
        ("Tag,Condition\nT-1,OK", {"rest": ""}, 2, "T-1: it is joined to nothing; a trap needs `from` or `pressure`"),
        ("Tag,Condition,Pressure\nT-1,OK,8 bar\nT-2,OK,8 bar", {"rest": ""}, 2, "(also in 1 more row)"),
        ("", {"survey": "{file: survey.csv, map: {A: conditon}}"}, 2, "did you mean `condition`?"),
        ("", {"survey": "../survey.csv"}, 2, "lies outside the project"),
    ],
)
def test_mistakes(surveyed, refused, sheet, options, line, says):
    ((found, message),) = refused(surveyed, sheet, **options)
    assert (found, says in message) == (line, True), message

"""What a rule can say, and what it is told when it says something else."""

import pytest

from steamcheck.measures import Amount
from steamcheck.problems import InputError

PLANT = """
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 50, length: 40 m, insulation: 50 mm}
      H: {type: consumer, from: P, flow: 500 kg/h, secondary: {outlet: 70 C}}
      T: {type: trap, from: H, kind: float, capacity: 600 kg/h}
"""


def rule(require, on="pipe", message="fails", more=""):
    return f"id: mine\nfor: {on}\nrequire: >-\n  {require}\nmessage: >-\n  {message}\n{more}"


def test_shortest_useful_rule(audited):
    outcome = audited(
        PLANT,
        """
        id: mine
        severity: error
        for: trap
        parameters: {factor: 2}
        let:
          load: max(warmup_load_kg_h, running_load_kg_h)
        require: capacity_kg_h >= factor * load
        message: "passes {capacity_kg_h}, but {factor} times its load of {round_up(load)} is needed"
        """,
    )
    check = outcome.check("mine", "T")
    assert (check.severity, check.value, check.limit.measure) == ("error", Amount(600, "kg_h"), "kg_h")
    assert check.limit.value == outcome.audit.results["design"]["T"]["required_capacity_kg_h"]
    assert outcome.message("mine", "T") == "passes 600 kg/h, but 2 times its load of 510 kg/h is needed"
    assert outcome.message("mine", "T", "us") == "passes 1323 lb/h, but 2 times its load of 1200 lb/h is needed"


@pytest.mark.parametrize(
    ("require", "status"),
    [
        ("30 < length_m <= 40", "passed"),
        ("length_m < 40", "failed"),
        ("0.1 * 3 == 0.3 and 2 ** 3 == 8 and -1 < 0", "passed"),
        ("type in ['pipe', 'riser'] and tag not in ('A', 'B')", "passed"),
        ("insulation_mm == 50 and service == 'steam' and case == 'design'", "passed"),
        ("fall_slope > 0", "not evaluated"),
        ("fall_slope > 0 or length_m > 1", "passed"),
        ("fall_slope > 0 and length_m < 1", "failed"),
        ("fall_slope > 0 and length_m > 1", "not evaluated"),
        ("not fall_slope > 0", "not evaluated"),
        ("given(fall_slope)", "failed"),
        ("default(fall_slope, 1) == 1", "passed"),
        ("void_fraction < 0.5", None),
        ("void_fraction < 0.5 or fall_slope > 0", "not evaluated"),
        ("length_m / flange_pairs > 1", "not evaluated"),
        ("10 ** 10 ** 10 > 1", "not evaluated"),
        ("any(x.design_pressure_bara > 1 or x.flow_kg_h > 1 for x in downstream('consumer'))", "passed"),
        ("all(x.design_pressure_bara > 1 for x in downstream('consumer'))", "not evaluated"),
        ("sum(x.length_m for x in [this, first(feeding())]) == 40", "passed"),
        ("max(x.length_m for x in upstream('pipe')) < 1", None),
        ("first(downstream('trap')).required_capacity_kg_h > 1000", "passed"),
        ("first(downstream('consumer')).secondary_outlet_c == 70", "passed"),
        ("first(downstream('trap')) in first(downstream('consumer')).mounted('float trap')", "passed"),
    ],
)
def test_expression(audited, require, status):
    assert audited(PLANT, rule(require)).statuses("mine").get("P") == status


@pytest.mark.parametrize(
    ("require", "parameter", "value", "limit"),
    [
        ("length_m <= most", "100 ft", 40, (30.48, "m")),
        ("most >= length_m", "500 mm", 40, (0.5, "m")),
        ("length_m <= most", "25", 40, (25, "m")),
        ("length_m <= min(most, 90)", "100 ft", 40, (30.48, "m")),
        ("1 <= length_m <= most", "30 m", 40, (30, "m")),
        ("most <= length_m <= 90", "50 m", 40, (50, "m")),
        ("dn > 0 and p_in_bara <= most", "5 barg", 11.01325, (6.01325, "bara")),
        ("p_in_bara <= atmosphere_bara + most", "500 mbar", 11.01325, (1.51325, "bara")),
        ("insulation_mm >= 2 * most", "2 in", 50, (101.6, "mm")),
        ("length_m <= most * 2", "500 mm", 40, (1, "m")),
        ("length_m <= most * dn", "0.5", 40, (25, "m")),
    ],
)
def test_parameter_takes_the_unit_of_what_it_is_compared_with(audited, require, parameter, value, limit):
    check = audited(PLANT, rule(require, more=f"parameters: {{most: {parameter}}}")).check("mine", "P")
    assert check.status == "failed"
    assert (check.value.value, check.limit.value) == pytest.approx((value, limit[0]))
    assert check.value.measure == check.limit.measure == limit[1]


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("{p_in_bara}, {p_in_bara - atmosphere_bara}, {length_m / length_m}", "145 psig, 145 psi, 100 %"),
        ("to {downstream(['consumer', 'trap'], every=true)}; {live}", "to H and T; yes"),
        ("long[, falling {fall_slope}][, {length_m}] [sic]", "long, 131 ft [sic]"),
        ("falls {fall_slope}", "falls (not known)"),
        ("{size_name(dn)}", "DN50 (2 in)"),
    ],
)
def test_message(audited, message, shown):
    assert audited(PLANT, rule("false", message=message)).message("mine", "P", "us") == shown


def test_explanation_follows_the_names_that_decided(audited):
    outcome = audited(PLANT)
    explanation = outcome.audit.explain(outcome.check("trap-capacity", "T"))
    steps = {step.name: step for step in explanation.steps}
    assert explanation.requirement.startswith("Capacity ≥ Required capacity")
    assert list(steps) == [
        *("capacity_kg_h", "factor", "warmup_load_kg_h", "running_load_kg_h", "load", "required_capacity_kg_h")
    ]
    assert steps["load"].definition == "the greater of Warm-up load and Running load"
    assert steps["load"].value == steps["running_load_kg_h"].value
    assert steps["running_load_kg_h"].working is not None


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (rule("velocty_m_s < 3"), 3, "unknown name `velocty_m_s`; did you mean `velocity_m_s`?"),
        (rule("length < 3"), 3, "unknown name `length`; did you mean `length_m`?"),
        (rule("kvs < 3"), 3, "pipe has no `kvs`"),
        (rule("length_m < 3 m"), 3, "a number takes no unit here"),
        (rule("length_m < '3 m'"), 3, "'3 m' is text"),
        (rule("dn = 50"), 3, "compare with `==`"),
        (rule("length_m < bore_mm"), 3, "compares m with mm"),
        (rule("kind == 'flaot'", on="trap"), 3, "`kind` is never 'flaot'; did you mean `float`?"),
        (rule("upstream(trap)"), 3, "name components in quotes"),
        (rule("upstream('tarp')"), 3, "did you mean `trap`?"),
        (rule("upstream('trap', withn=3)"), 3, "did you mean `within`?"),
        (rule("upstrem('trap')"), 3, "did you mean `upstream`?"),
        (rule("first(mounted()).capacty_kg_h > 1"), 3, "did you mean `capacity_kg_h`?"),
        (rule("given(dn, 3)"), 3, "is written as `given(x)`"),
        (rule("true", on="pipes"), 2, "did you mean `pipe`?"),
        (rule("true", on="steam trap"), 2, "no component can be `steam trap`"),
        (rule("true", message="{lenght_m}"), 5, "did you mean `length_m`?"),
        (rule("true", message="{length_m"), 5, "braces"),
        (rule("true", message="{length_m:.1f}"), 5, "a value takes no format"),
        (rule("traps > 1", more="let:\n  traps: mounted('trap')"), 3, "`traps` is a list"),
        (rule("a", more="let:\n  a: b\n  b: a"), 8, "`b` is used before `let` defines it"),
        (rule("length_m < most", more="parameters: {most: 3 bar}"), 7, "`most`: "),
        (rule("true", more="severity: fatal"), 7, "`error`, `warning` or `note`"),
        (rule("true", more="requires: x"), 7, "unknown field `requires`"),
        (rule("true", more="field: lenght"), 7, "did you mean `length`?"),
        (rule("true", more="consequence_of: {stal: this}"), 7, "did you mean `stall`?"),
        (rule("true", more="let: {dp_bar: 1}\npublish: dp_bar"), 8, "is taken"),
        (rule("true").replace("mine", "stall"), 1, "taken by a built-in rule"),
        ("id: mine\nfor: pipe\nmessage: x", 1, "`require` is missing"),
    ],
)
def test_mistake_is_named_at_its_line(book_of, tmp_path, text, line, said):
    with pytest.raises(InputError) as raised:
        book_of(text)
    (problem,) = raised.value.problems
    assert problem.where[:2] == (str(tmp_path / "0.yaml"), line)
    assert said in problem.message


def test_all_mistakes_come_at_once(book_of):
    with pytest.raises(InputError) as raised:
        book_of(rule("x > 1", message="{y}"), rule("z > 1"))
    assert [problem.message.split(";")[0] for problem in raised.value.problems] == [
        f"unknown name `{name}`" for name in "xyz"
    ]


@pytest.mark.parametrize(
    "require",
    [
        "this.__class__",
        "tag.upper()",
        "open('x')",
        "__import__('os')",
        "(lambda: 1)()",
        "cases[0]",
        "f'{tag}'",
        "(x := 1)",
        "max(*cases)",
        "upstream('trap', **cases)",
        "[a for a in cases for b in cases]",
        "1 << 9",
        "1e999",
        "-" * 100 + "1",
        "(" * 500 + "1" + ")" * 500,
    ],
)
def test_nothing_of_python_is_within_reach(book_of, require):
    with pytest.raises(InputError) as raised:
        book_of(rule(require))
    assert [problem.where.line for problem in raised.value.problems] == [3]


@pytest.mark.parametrize(
    ("require", "said"),
    [
        ("velocity_m_s < 2,5", "write decimals with a point"),
        ("velocity_m_s", "`velocity_m_s` is a number, not a condition"),
        ("slip", "`slip` is a number, not a condition"),
        ("type == 'pipe' or 'riser'", "'riser' is text, not a condition"),
        ("t.capacity_kg_h > 9 for t in mounted('trap')", "put it into `all(...)` or `any(...)`"),
        ("all(t.length_m > 0 for t in mounted('trap'))", "trap has no `length_m`"),
        ("first(pipe_sizes()).length_m > 1", "a size has no `length_m`"),
        ("mounted('trap') >= 1", "is a list, where a number is needed; `count(...)`"),
        ("upstream('boiler').pressure_bara > 1", "is a list, where a component is needed; take `first(...)`"),
        ("sum(mounted('trap')) > 1", "`mounted('trap')` holds a component, where a number is needed"),
        ("first(feeding()) == 'B'", "compares a component with text"),
        ("dn == '50'", "'50' is text"),
        ("tag * 9999 == tag", "`tag` is text, where a number is needed"),
        ("tag > 3", "`tag` is text, where a number is needed"),
        ("count(cases * 9) > 1", "`cases` is a list, where a number is needed"),
        ("count(dn) > 1", "`dn` is a number, where a list is needed"),
        ("length_m + bore_mm < 9", "`length_m + bore_mm` mixes m with mm"),
        ("max(length_m, bore_mm) < 9", "mixes m with mm"),
        ("upstream('trap', within=bore_mm)", "mixes m with mm"),
        ("dn > 30 AND dn < 50", "write `and`, `or` and `not`"),
        ("dp_bar / p_in_bara < 10%", "write 10 % as 0.1"),
        ("len(mounted()) > 1", "use `count`"),
        ("service == steam", "goes in quotes: 'steam'"),
        ("upstream('pipe, riser')", "as in ['pipe', 'riser']"),
    ],
)
def test_slip_is_refused_before_any_plant_is_read(book_of, require, said):
    with pytest.raises(InputError) as raised:
        book_of(rule(require))
    (problem,) = raised.value.problems
    assert problem.where.line == 3
    assert said in problem.message


def test_mistake_that_only_a_plant_shows_is_still_the_rules(audited):
    with pytest.raises(InputError, match=r"0\.yaml:3:.*mixes numbers, text and components \(met on P"):
        audited(PLANT, rule("(tag if live else 1) * 9999 > 1"))


def test_rules_share_figures_whatever_the_order_of_their_files(audited):
    reader = rule("metres_m < 10", message="{metres_m}")
    writer = rule("true", more="let: {metres_m: 2 * length_m}\npublish: metres_m").replace("mine", "other")
    outcome = audited(PLANT, reader, writer)
    assert outcome.message("mine", "P") == "80 m"
    assert outcome.audit.results["design"]["P"]["metres_m"] == 80


def test_findings_that_blame_each_other_leave_one_standing(audited):
    first = rule("false", more="consequence_of: {other: this}")
    second = rule("false", more="consequence_of: {MINE: this}").replace("mine", "other").replace("MINE", "mine")
    outcome = audited(PLANT, first, second)
    assert (outcome.statuses("mine"), outcome.statuses("other")) == ({"P": "consequence"}, {"P": "failed"})

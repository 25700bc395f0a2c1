"""Whatever an expression holds is shown in every output, or is left out, or is refused at its line."""

import json

import pytest

from steamcheck.cli import main
from steamcheck.problems import InputError

PLANT = """\
steamcheck: 1
components:
  B: {type: boiler, pressure: 10 barg}
  P: {type: pipe, from: B, dn: 50, length: 40 m}
  H: {type: consumer, from: P, flow: 500 kg/h}
"""
SHOWN = {
    "[]": "none",
    "[1, 'a', this]": "1, a and P",
    "cases": "P",
    "downstream('consumer')": "H",
    "this": "P",
    "true": "yes",
}
LEFT_OUT = [
    "[[1, 2], [3]]",
    "[[]]",
    "[1, [2]]",
    "[cases for c in cases]",
    "[downstream('consumer')]",
    "[1, first(breaker_sizes)]",
    "[pipe_sizes()]",
    "pipe_sizes()",
    "first(pipe_sizes())",
    "breaker_sizes",
]
ODD = ["1e99 ** 3 * 1e99", "1e99 ** 3 * 1e99 * 0", "ceil(1e99 ** 3)", "-1e-99 ** 3 * 1e-20", r"'\x00\x1b'", "''"]


def rule(held, **keys):
    let = {"held": held, "passed_on_slope": "held"}
    require = "not given(passed_on_slope)"
    return json.dumps({"id": "mine", "for": "pipe", "let": let, "require": require, "message": "fails", **keys})


def steps_of(outcome):
    return {step.name: step.value for step in outcome.audit.explain(outcome.check("mine", "P")).steps}


@pytest.fixture
def check_into_every_output(tmp_path, capsys):
    def check(text):
        (tmp_path / "plant.steam.yaml").write_text(PLANT)
        (tmp_path / "mine.yaml").write_text(text)
        kinds = ("html", "xlsx", "json", "sarif", "junit")
        files = [part for kind in kinds for part in (f"--{kind}", str(tmp_path / f"report.{kind}"))]
        code = main(["check", str(tmp_path / "plant.steam.yaml"), "-v", "--rules", str(tmp_path), *files])
        return code, "".join(capsys.readouterr())

    return check


@pytest.mark.parametrize("held", [*SHOWN, *LEFT_OUT])
def test_let_is_shown_in_the_explanation_or_left_out(audited, held):
    assert steps_of(audited(PLANT, rule(held))).get("held") == SHOWN.get(held)


@pytest.mark.parametrize("held", [*SHOWN, *LEFT_OUT, *ODD])
def test_any_let_value_or_limit_reaches_every_output(check_into_every_output, held):
    message = "fails" if held in LEFT_OUT else "fails with {held} and {passed_on_slope}"
    text = rule(held, value="passed_on_slope", limit="held", publish="held", message=message)
    code, said = check_into_every_output(text)
    assert code == 1, said
    assert "mine" in said


@pytest.mark.parametrize("held", LEFT_OUT)
def test_message_that_cannot_show_its_value_is_refused_at_its_line(audited, held):
    with pytest.raises(InputError, match=r"0\.yaml:1:\d+: `held` is no number, text or component"):
        audited(PLANT, rule(held, message="{held}"))


def test_text_that_no_file_can_hold_is_refused(book_of):
    with pytest.raises(InputError, match="half of a surrogate pair"):
        book_of(rule(r"'\ud800'"))


def test_type_error_that_only_the_explanation_meets_ends_it(audited):
    outcome = audited(PLANT, rule("1", require="held < fall_slope", value="(tag if live else 1) * 2"))
    assert outcome.statuses("mine") == {"P": "not evaluated"}
    assert "held" in steps_of(outcome)

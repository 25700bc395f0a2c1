from steamcheck.load.schema.validation import validate
from steamcheck.load.yaml.document import parse_document


def messages(text):
    return [str(problem) for problem in sorted(validate(parse_document(text, "f"), "plant"))]


def test_a_number_or_truth_value_passes_as_text():
    assert messages("steamcheck: 1\ninclude: [2026, true]") == []


def test_each_mistake_has_its_place_and_path():
    assert messages("site:\n  decimal: dot\n  wind:\nwaivers:\n  - {rule: a, component: B, reasn: x}") == [
        "f:1:1: `steamcheck` is missing",
        "f:2:12: site.decimal: expected `point` or `comma`, not `dot`",
        "f:3:8: site.wind: a value is needed; for example `3 m/s`",
        "f:5:29: waivers: unknown field `reasn`; did you mean `reason`?",
    ]


def test_of_several_forms_the_nearest_is_explained():
    assert messages("steamcheck: 1\nrules: {a: of, b: {severity: eror}}") == [
        "f:2:12: rules.a: `of` is not known; did you mean `off`?",
        "f:2:30: rules.b.severity: `eror` is not known; did you mean `error`?",
    ]

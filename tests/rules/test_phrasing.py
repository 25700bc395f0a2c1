import pytest

from steamcheck.problems import InputError
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.text.expression_text import in_words, requirement


@pytest.fixture
def house_rule(tmp_path):
    def read(lines):
        (tmp_path / "mine.yaml").write_text(f"id: mine\nfor: pipe\nparameters: {{k: 2}}\nmessage: is wrong\n{lines}\n")
        return load_rule_book([tmp_path]).rules["mine"]

    return read


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (
            "dp_bar <= (p_in_bara - p_out_bara) / (k * 3)",
            "Pressure drop ≤ (Inlet pressure − Outlet pressure) / (K × 3)",
        ),
        ("1 < k - (k - 1) ** 2 < 5", "1 < K − (K − 1)^2 < 5"),
        ("not given(rating) or live and not in_ring", "Rating is not given or (Live and not In ring)"),
        ("not (live or k > 1)", "not (Live or K > 1)"),
        ("not max(slip, k) < -k", "(the greater of Slip and K) ≥ −K"),
        ("service in ['steam', 'drain']", "Service is one of steam, drain"),
        ("upstream('boiler', stop='isolation_valve')", "upstream('boiler', stop='isolation_valve')"),
    ],
)
def test_a_requirement_is_put_into_words_if_it_can_be(house_rule, expression, words):
    rule = house_rule(f"require: {expression}")
    assert requirement(rule, rule.require.tree) == words


def test_a_rules_own_words_come_first(house_rule):
    rule = house_rule(
        "let: {drips: mounted('trap'), vents: mounted('air_vent'), enough: count(drips) >= k}\n"
        "require: enough and vents\nrequirement: It is drained and vented\nlabels: {k: Fewest, drips: Drip traps}"
    )
    assert requirement(rule, rule.require.tree) == "It is drained and vented"
    assert [in_words(rule, let.expression.tree) for let in rule.lets.values()] == [
        "",
        "",
        "number of Drip traps ≥ Fewest",
    ]


def test_a_label_for_nothing_is_refused(house_rule):
    with pytest.raises(InputError, match="`drip` is no parameter, `let`, field or figure; did you mean `drips`"):
        house_rule("let: {drips: mounted('trap')}\nrequire: drips\nlabels: {drip: Drip traps}")

from itertools import pairwise
from pathlib import Path

import pytest

import steamcheck.data
from steamcheck.data.catalogue import MODELS, catalogue_kvs, catalogue_name, catalogue_sizes
from steamcheck.data.masses import flange_pair_mass, valve_mass
from steamcheck.data.pipes import STANDARD_SIZES
from steamcheck.data.ratings import RATINGS, lowest_rating, rated_pressure
from steamcheck.data.tables import interpolate, read_table


@pytest.mark.parametrize("path", sorted(Path(steamcheck.data.__file__).parent.glob("*.csv")), ids=lambda p: p.name)
def test_a_table_names_its_origin_and_has_no_ragged_row(path):
    assert path.read_text(encoding="utf-8").startswith("# ")
    assert all(None not in row and None not in row.values() for row in read_table(path.stem))


@pytest.mark.parametrize(("x", "y"), [(0, 10), (1, 10), (1.5, 15), (2, 20), (3, 10), (4, 0), (9, 0)])
def test_interpolation_is_linear_and_holds_its_ends(x, y):
    assert interpolate(x, [1, 2, 4], [10, 20, 0]) == y


def test_masses_in_the_table_are_not_estimates():
    # Published: Calorie 85, table 3.
    assert flange_pair_mass(100, "PN40") == (16, False)
    assert flange_pair_mass(150, "Class 150") == (26, False)
    assert flange_pair_mass(15, "Class 300") == (2, False)
    assert valve_mass(100) == (44, False)


# By hand from table 3.
@pytest.mark.parametrize(
    ("dn", "rating", "kg"),
    [
        (125, "PN40", 22),
        (300, "PN40", 4 * 28),
        (8, "PN40", 1.7),
        (100, None, 16),
        (100, "PN16", 16),
        (100, "Class 250", 23),
        (100, "Class 600", 23 * 1.6245),
    ],
)
def test_other_flange_masses_are_marked_as_estimates(dn, rating, kg):
    assert flange_pair_mass(dn, rating) == (pytest.approx(kg, rel=1e-4), True)


def test_mass_never_falls_with_size():
    for masses in (
        map(valve_mass, STANDARD_SIZES),
        *([flange_pair_mass(dn, r) for dn in STANDARD_SIZES] for r in RATINGS),
    ):
        assert all(0 < smaller.kg <= larger.kg for smaller, larger in pairwise(masses))
    assert valve_mass(125) == (66, True)


@pytest.mark.parametrize(
    ("text", "name"),
    [("KA", "KA"), ("ka 33", "KA"), ("KB-43", "KB"), ("BMF2", "BX2"), ("bm 6", "BX6"), ("ns", "NS")],
)
def test_a_model_is_found_as_typed(text, name):
    assert catalogue_name(text) == name


@pytest.mark.parametrize("text", ["", "BX", "BX5", "KA25", "KD43"])
def test_a_model_that_the_sheet_lacks_is_not_guessed(text):
    assert catalogue_name(text) is None


def test_the_catalogue_is_the_kvs_table_of_the_sheet():
    # Published: Spirax Sarco's sizing sheet.
    assert {model: catalogue_sizes(model) for model in MODELS} == {
        "BX2": [(15, 0.38)],
        "BX3": [(15, 0.64)],
        "BX4": [(15, 1.03)],
        "BX6": [(15, 1.65)],
        "KA": [(15, 2.9), (20, 4.6), (25, 9.8), (32, 16.5), (40, 23.7), (50, 34)],
        "KB": [(25, 9.8), (32, 16.5), (40, 23.7), (50, 34)],
        "KC": [(32, 16.5), (40, 16.5), (50, 34)],
        "NS": [(65, 65), (80, 94)],
    }
    assert (catalogue_kvs("KC", 40), catalogue_kvs("KB", 15)) == (16.5, None)


# From the table, and by hand between its columns.
@pytest.mark.parametrize(
    ("rating", "celsius", "barg"),
    [("PN16", 200, 13.3), ("PN40", 225, 31.85), ("Class 150", 400, 6.5), ("Class 300", 20, 50.1), ("PN25", -10, 25)],
)
def test_rated_pressure(rating, celsius, barg):
    assert rated_pressure(rating, celsius + 273.15) == pytest.approx(barg * 1e5)


@pytest.mark.parametrize(("rating", "celsius"), [("PN16", 401), ("PN16", -11), ("PN63", 200), ("Class 125", 100)])
def test_no_rating_is_made_up(rating, celsius):
    assert rating in RATINGS
    assert rated_pressure(rating, celsius + 273.15) is None


@pytest.mark.parametrize(
    ("like", "barg", "lowest"),
    [("PN16", 14, "PN25"), ("PN63", 6, "PN16"), ("Class 150", 14, "Class 300"), ("PN16", 34, None)],
)
def test_lowest_rating_stays_in_its_series(like, barg, lowest):
    assert lowest_rating(like, barg * 1e5, 473.15) == lowest

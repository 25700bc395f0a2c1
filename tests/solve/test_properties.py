"""What must hold for any plant, tried on seeded random ones."""

import random

import pytest

from tests.solve.generated import US, Sketch, random_plant

# One step of the march is at most 2 % of the pressure, and is good to about a thousandth of that.
MARCHING = 1e-4


def figure(solution, tag, name):
    return solution.figures[tag].values[name]


def assert_closes(solution):
    assert not solution.infeasibilities
    for account in ("mass", "energy"):
        entering, leaving = (
            sum(getattr(stream, account) for stream in streams)
            for streams in (solution.balance.entering, solution.balance.leaving)
        )
        assert leaving == pytest.approx(entering, rel=1e-6)


def assert_same_for_users(first, second, sketch):
    """Pressures, supplies and trap loads; a flow may differ by a thousandth of all the steam."""
    steam = sum(figure(first, tag, "flow_kg_h") for tag in sketch.tags("boiler"))
    for tag in sketch.tags("consumer"):
        assert figure(second, tag, "p_in_bara") == pytest.approx(figure(first, tag, "p_in_bara"), rel=MARCHING)
    for tag in sketch.tags("boiler") + sketch.tags("reducing_valve"):
        assert figure(second, tag, "flow_kg_h") == pytest.approx(figure(first, tag, "flow_kg_h"), abs=1e-3 * steam)
    for tag in sketch.tags("trap"):
        for name in ("running_load_kg_h", "warmup_load_kg_h"):
            assert figure(second, tag, name) == pytest.approx(figure(first, tag, name), rel=1e-3, abs=1e-3 * steam)


@pytest.mark.parametrize("first_seed", range(0, 500, 50))
def test_500_feasible_looped_plants_converge_and_close(first_seed):
    for seed in range(first_seed, first_seed + 50):
        assert_closes(random_plant(seed).solved())


@pytest.mark.parametrize("seed", range(30))
def test_branched_plants_close(seed):
    assert_closes(random_plant(seed, loops=False).solved())


@pytest.mark.parametrize("seed", range(20))
def test_idle_plants_converge_and_close(seed):
    assert_closes(with_loads_times(random_plant(seed), 0).solved())


@pytest.mark.parametrize("seed", range(10))
def test_a_hopeless_demand_is_named_and_never_raises(seed):
    sketch = random_plant(seed, regulated=False)
    sketch.add("U", ("hp", 1), None, type="consumer", flow=(900_000, "kg/h"), condenses=False)
    solution = sketch.solved()
    assert solution.infeasibilities
    assert solution.balance is None


@pytest.mark.parametrize("seed", range(15))
def test_the_order_of_components_changes_nothing(seed):
    sketch = random_plant(seed)
    parts = list(sketch.parts.items())
    random.Random(seed).shuffle(parts)
    first, second = sketch.solved(), Sketch(dict(parts)).solved()
    assert {tag: each.values for tag, each in second.figures.items()} == {
        tag: each.values for tag, each in first.figures.items()
    }


@pytest.mark.parametrize("seed", range(15))
def test_units_change_nothing(seed):
    sketch = random_plant(seed)
    metric, us = sketch.solved(), sketch.solved(US)
    for tag, figures in metric.figures.items():
        for name, value in figures.values.items():
            same = pytest.approx(value, rel=1e-5, abs=1e-3) if isinstance(value, float) else value
            assert figure(us, tag, name) == same, (tag, name)


@pytest.mark.parametrize("seed", range(25))
def test_splitting_a_pipe_changes_nothing(seed):
    rng, sketch = random.Random(seed), random_plant(seed)
    split = sketch.copy()
    for tag in rng.sample(split.tags("pipe"), 3):
        inlet, outlet, fields = split.parts[tag]
        length, share = fields["length"][0], rng.uniform(0.1, 0.9)
        split.parts[tag] = inlet, ("cut", tag), fields | {"length": (length * share, "m")}
        split.parts[f"{tag}b"] = ("cut", tag), outlet, fields | {"length": (length * (1 - share), "m")}
    assert_same_for_users(sketch.solved(), split.solved(), sketch)


@pytest.mark.parametrize("seed", range(25))
def test_writing_a_ring_pipe_the_other_way_changes_only_its_sign(seed):
    sketch = random_plant(seed, regulated=False)
    turned = sketch.copy()
    chords = [tag for tag in sketch.tags("pipe") if closes_a_ring(sketch, tag)]
    for tag in chords:
        inlet, outlet, fields = turned.parts[tag]
        slope = {new: fields.pop(old) for old, new in (("fall", "rise"), ("rise", "fall")) if old in fields}
        turned.parts[tag] = outlet, inlet, fields | slope
    first, second = sketch.solved(), turned.solved()
    assert_same_for_users(first, second, sketch)
    for tag in chords:
        leaving = figure(first, tag, "flow_kg_h") - figure(first, tag, "running_load_kg_h")
        assert figure(second, tag, "flow_kg_h") == pytest.approx(-leaving, rel=1e-4, abs=1e-2)


@pytest.mark.parametrize("seed", range(30))
def test_every_kilogram_of_condensate_is_counted_once(seed):
    sketch = random_plant(seed)
    solution = sketch.solved()
    drains = [tag for tag in sketch.tags("trap") if sketch.parts[tag][0] != "flashed"]
    makers = [tag for tag, (_, _, fields) in sketch.parts.items() if fields["type"] != "trap"]
    balance = solution.balance
    for name, undrained in (
        ("running_load_kg_h", balance.running_undrained),
        ("warmup_load_kg_h", balance.warmup_undrained),
    ):
        made = sum(solution.figures[tag].values.get(name, 0.0) for tag in makers)
        assert sum(figure(solution, tag, name) for tag in drains) + undrained * 3600 == pytest.approx(made, rel=1e-6)


@pytest.mark.parametrize("seed", range(25))
def test_more_load_never_raises_pressure(seed):
    """Without flash recovery, where more load on one main really does feed another."""
    sketch = random_plant(seed, regulated=False)
    heavier = sketch.copy()
    heavier.add("U", ("hp", random.Random(seed).randint(1, 2)), None, type="consumer", flow=(300, "kg/h"))
    before, after = sketch.solved(), heavier.solved()
    for tag in sketch.tags("consumer"):
        assert figure(after, tag, "p_in_bara") <= figure(before, tag, "p_in_bara") * (1 + 1e-9)


def with_loads_times(sketch, factor):
    for tag in sketch.tags("consumer"):
        fields = sketch.parts[tag][2]
        fields |= {name: (fields[name][0] * factor, fields[name][1]) for name in ("flow", "duty") if name in fields}
    return sketch


def closes_a_ring(sketch, tag):
    """Only the first pipe into a junction is needed to feed it."""
    inlet, outlet, _ = sketch.parts[tag]
    first = next(other for other, (_, end, _) in sketch.parts.items() if end == outlet)
    return first != tag and inlet[0] == outlet[0] == "hp" and len(inlet) == 2

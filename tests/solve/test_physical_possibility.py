"""A generated plant that gets no error does nothing that physics forbids.

The properties read only the plant and its published figures, and work out heights by themselves.
"""

import random
from datetime import date
from functools import cache

from steamcheck.analysis.solution import solve
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.engine.audit import Status
from steamcheck.rules.engine.auditor import audit_plant
from tests.solve.generated import random_plant
from tests.solve.test_any_layout import jumble
from tests.support import plant

BAR_PER_METRE = 0.0981  # of cold water, which is the most that a fall can give
LEVEL = 0.5 * BAR_PER_METRE  # the depth of water that a vessel is granted
WATER_PARTS = [
    "pipe, dn: 50, length: 10 m",
    "pipe, dn: 50, length: 10 m, fall: 6 m",
    "pipe, dn: 50, length: 10 m, rise: 2 m",
    "riser, dn: 50, height: 7 m",
    "check_valve, dn: 50",
    "trap",
    *["pump, flow: 1500 kg/h"] * 2,
    "pump, flow: 1500 kg/h, standby: true",
    "isolation_valve, dn: 50, state: closed",
    *(f"vessel, kind: receiver, pressure: {pressure} barg" for pressure in (0, 0.4, 3)),
]


def water_train(seed):
    """A tank, a random row of parts, and a vessel or a boiler. Sometimes live steam is led to the tank."""
    rng = random.Random(seed)
    makeup = f"{{flow: {rng.choice([200, 1000, 1000])} kg/h, temperature: {rng.choice([15, 80, 98])} C}}"
    has_steam = rng.random() < 0.15
    steam = "from: LIVE, " if has_steam else ""
    lines = [f"N0: {{type: vessel, kind: receiver, {steam}pressure: {rng.choice([0, 0, 2])} barg, makeup: {makeup}}}"]
    count = rng.randint(1, 4)
    lines += [f"N{n + 1}: {{type: {rng.choice(WATER_PARTS)}, from: N{n}}}" for n in range(count)]
    if rng.random() < 0.4:
        lines.append(f"B: {{type: boiler, from: N{count}, pressure: {rng.choice([0.3, 8])} barg}}")
        lines.append("U: {type: consumer, from: B, flow: 900 kg/h, condenses: false}")
    else:
        lines.append(f"END: {{type: vessel, kind: receiver, from: N{count}, pressure: {rng.choice([0, 1])} barg}}")
    if has_steam:
        lines += ["SUPPLY: {type: boiler, pressure: 6 barg}", "LIVE: {type: isolation_valve, from: SUPPLY, dn: 25}"]
    return "components:\n" + "\n".join(f"  {line}" for line in lines)


@cache
def accepted():
    """The text, components and figures of each generated plant that gets no error."""
    book, found = load_rule_book(), []
    texts = [*map(water_train, range(400)), *map(jumble, range(40)), *(random_plant(n).text() for n in range(10))]
    for text in texts:
        loaded = plant(text)
        solution = solve(loaded.design, loaded.site)
        audit = audit_plant(loaded, {"design": solution}, book, today=date(2030, 1, 1))
        if not any(check.severity == "error" for check in audit.having(Status.FAILED)):
            found.append((text, loaded.design.components, {tag: each.values for tag, each in solution.figures.items()}))
    return found


def of_type(*types):
    cases = [(text, parts, figures, part) for text, parts, figures in accepted() for part in parts.values()]
    chosen = [case for case in cases if case[3].type in types]
    assert len(chosen) > 20
    return chosen


def supplies(parts, part):
    """Yield each vessel or boiler with an open, unpumped way to a part, with the fall and the parts on that way."""
    ways = [(source, 0.0, ()) for source in part.sources]
    for tag, fall, between in ways:
        source = parts[tag]
        if source.type in ("vessel", "boiler"):
            yield source, fall, between
        elif not (source.is_closed or source.lifts_water or source.uses_steam()):
            fall -= (source.attribute("gradient") or 0) * source.laid_length
            ways += [(each, fall, (*between, source)) for each in source.sources]


def test_no_water_runs_against_pressure_without_a_pump_or_a_fall():
    for text, parts, figures, part in of_type("vessel", "boiler"):
        for source, fall, between in supplies(parts, part):
            if source.type == "vessel" and all(figures[each.tag].get("flow_kg_h") for each in between):
                assert (part.pressure - source.pressure) / 1e5 <= fall * BAR_PER_METRE * (
                    1 if fall > 0 else 0.9
                ) + LEVEL, text


def test_no_pump_lowers_pressure():
    for text, _, figures, pump in of_type("pump"):
        assert figures[pump.tag].get("dp_bar", 0) <= 0, text


def test_no_vessel_gives_more_than_it_gets():
    for text, parts, figures, vessel in of_type("vessel"):
        takers = [each for each in parts.values() if each.sources == (vessel.tag,) and each.type != "boiler"]
        given = sum(figures[each.tag].get("mean_flow_kg_h", figures[each.tag].get("flow_kg_h", 0)) for each in takers)
        makeup = vessel.makeup.stream.mass * 3600 if vessel.makeup else 0
        assert given <= (figures[vessel.tag]["flow_kg_h"] + makeup) * 1.001 + 1e-6, text


def test_no_boiler_with_a_feed_line_gives_more_than_it_gets():
    for text, _, figures, boiler in of_type("boiler"):
        if boiler.sources:
            fed = [figures[tag] for tag in boiler.sources]
            assert figures[boiler.tag]["flow_kg_h"] <= 1.001 * sum(each["flow_kg_h"] for each in fed) + 1e-6, text


def test_no_open_path_between_two_pressures_carries_nothing():
    for text, parts, figures, part in of_type("vessel"):
        for source, _, between in supplies(parts, part):
            is_open = all(each.is_inline() and not each.barrier.sets_pressure for each in between)
            if is_open and source.type == "boiler" and source.pressure > 1.1 * part.pressure:
                assert all(figures[each.tag]["flow_kg_h"] for each in between), text


def test_no_water_comes_to_a_stop():
    for text, parts, figures, part in of_type("vessel", "boiler"):
        if part.tag in ("END", "B") and "N0" in parts:
            (last,) = part.sources
            assert figures[last]["flow_kg_h"] > 0 or parts[last].attribute("makeup"), text

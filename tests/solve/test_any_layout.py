"""Whatever the loader accepts, however senseless, is solved and judged without an exception."""

import math
import random
from datetime import date

import pytest

from steamcheck.analysis.solution import solve
from steamcheck.problems import InputError
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.engine.auditor import audit_plant
from tests.support import plant

PARTS = [
    *["pipe, dn: 50, length: 10 m"] * 3,
    "pipe, dn: 80, length: 30 m, fall: 1:100, insulation: 50 mm",
    "pipe, dn: 15, length: 1 m, rise: 1:20, rating: PN16",
    "riser, dn: 25, height: 8 m",
    "tracer, dn: 15, length: 10 m",
    "isolation_valve, dn: 20",
    "isolation_valve, dn: 50, state: closed",
    "check_valve, dn: 50",
    "separator, dn: 50",
    "flange, dn: 50",
    "reducing_valve, outlet_pressure: 2 barg, kvs: 4",
    "reducing_valve, outlet_pressure: 6 barg",
    "control_valve, kvs: 1",
    "control_valve",
    "safety_valve, set_pressure: 4 barg, area: 300 mm2",
    "air_vent",
    "vacuum_breaker, dn: 25",
    "consumer, flow: 300 kg/h",
    "consumer, duty: 20 kW, secondary: {inlet: 10 C, outlet: 60 C}",
    "consumer, flow: 0 kg/h, condenses: false",
    *["trap"] * 2,
    "trap, kind: pump_trap, capacity: 100 kg/h, rated_at: 1 bar",
    "trap, condition: failed_closed, lift: 3 m",
    "trap, condition: failed_open, orifice: 3 mm, drop: 1 m",
    "vessel, kind: flash, pressure: 1 barg",
    "vessel, kind: receiver, pressure: 0 barg",
    "vessel, kind: deaerator, pressure: 0.2 barg, makeup: {flow: 300 kg/h, temperature: 10 C}",
    "pump, flow: 900 kg/h",
    "boiler, pressure: 5 barg, capacity: 100 kg/h",
]


def jumble(seed):
    """Parts joined at random, each kept if the plant still loads."""
    rng, lines = random.Random(seed), ["components:", "  N1: {type: boiler, pressure: 8 barg}"]
    for _ in range(rng.randint(4, 24)):
        count = len(lines) - 1
        sources = {rng.choice([count, rng.randint(1, count)]) for _ in range(rng.choice([1, 1, 1, 2]))}
        first = lines[min(sources)]
        tap = ", at: 0.5 m" if "length" in first else ", port: vent" if "flash" in first else ""
        names = ", ".join(f"N{source}" for source in sorted(sources))
        line = f"  N{count + 1}: {{type: {rng.choice(PARTS)}, from: [{names}]{rng.choice([tap, ''])}}}"
        try:
            plant("\n".join([*lines, line]))
        except InputError:
            continue
        lines.append(line)
    return "\n".join(lines)


def check_jumble(text, book):
    loaded = plant(text)
    solution = solve(loaded.design, loaded.site)
    audit_plant(loaded, {"design": solution}, book, today=date(2030, 1, 1))
    solution.profile.worst_path()
    assert not any(obstacle.solver_failed for obstacle in solution.infeasibilities.values()), text
    for tag, figures in solution.figures.items():
        assert all(math.isfinite(value) for value in figures.values.values() if isinstance(value, float)), tag
    if not solution.infeasibilities:
        for account in ("mass", "energy"):
            entering, leaving = (sum(getattr(each, account) for each in side) for side in solution.balance[:2])
            assert leaving == pytest.approx(entering, rel=1e-6, abs=1e-9), text


def test_jumbled_plants_are_solved_and_close():
    book = load_rule_book()
    for seed in range(100):
        check_jumble(jumble(seed), book)

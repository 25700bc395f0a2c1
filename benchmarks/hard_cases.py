"""Plants whose shape, more than their size, makes work for the solver or the rules."""

from benchmarks.networks import size_for

_HEAD = "steamcheck: 1\ndefaults:\n  pipe: {schedule: STD, insulation: 50 mm}\ncomponents:\n"
_BOILER = "  B: {type: boiler, pressure: 10 barg}\n"


def switching_valves(stations: int) -> str:
    """Two mains with reducing valves between them, of which the highest set are wide open and the lowest shut."""
    dn = size_for(stations * 200 / 3600, velocity=3)
    lines = [_HEAD, _BOILER]
    for n in range(1, stations + 1):
        high, low = (f"HP-{n - 1}", f"LP-{n - 1}, ") if n > 1 else ("B", "")
        setting = 4 - 0.3 * (n * 37 % stations) / stations
        lines += [
            f"  HP-{n}: {{type: pipe, from: {high}, dn: {dn}, length: 5 m}}\n",
            f"  PRV-{n}: {{type: reducing_valve, from: HP-{n}, kvs: 4, outlet_pressure: {setting:.5f} barg}}\n",
            f"  LP-{n}: {{type: pipe, from: [{low}PRV-{n}], dn: {dn}, length: 5 m}}\n",
            f"  U-{n}: {{type: consumer, from: LP-{n}, flow: 200 kg/h, condenses: false}}\n",
        ]
    return "".join(lines)


def starved_main(consumers: int) -> str:
    """One main with a consumer on every pipe, each of which needs more pressure than it gets."""
    lines = [_HEAD, _BOILER]
    for n in range(1, consumers + 1):
        source, dn = f"P-{n - 1}" if n > 1 else "B", size_for((consumers - n + 1) * 10 / 3600)
        lines += [
            f"  P-{n}: {{type: pipe, from: {source}, dn: {dn}, length: 1 m}}\n",
            f"  U-{n}: {{type: consumer, from: P-{n}, flow: 10 kg/h, condenses: false, min_pressure: 10 barg}}\n",
        ]
    return "".join(lines)


def with_cases(plant: str, cases: int) -> str:
    """The plant with so many load cases, its design among them, from full load down to a half."""
    loads = (f"  part-{n}: {{loads: {100 - 50 * n / cases:.2f} %}}\n" for n in range(1, cases))
    return "".join([plant, "cases:\n", *loads])

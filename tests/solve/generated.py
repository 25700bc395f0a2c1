"""Random plants, kept as junctions and pipes so that one plant can be written in several ways."""

import json
import math
import random
from dataclasses import dataclass, field

from steamcheck.analysis.solution import solve
from tests.support import plant

SIZES = (25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 400)
# How to write a number that is held in the first unit. The US factors are the defined ones.
METRIC = {"m": (1, 0, "m"), "bara": (1, 0, "bara"), "kg/h": (1, 0, "kg/h"), "kW": (1, 0, "kW"), "C": (1, 0, "C")}
US = {
    "m": (1 / 0.3048, 0, "ft"),
    "bara": (1e5 / 6894.757293168361, 0, "psia"),
    "kg/h": (1 / 0.45359237, 0, "lb/h"),
    "kW": (3600 / 1.05505585262, 0, "Btu/h"),
    "C": (1.8, 32, "F"),
}


@dataclass
class Sketch:
    """Each part is (inlet junction, outlet junction, fields). A quantity is (number, unit)."""

    parts: dict = field(default_factory=dict)

    def add(self, prefix, inlet, outlet, **fields):
        tag = f"{prefix}{len(self.parts)}"
        self.parts[tag] = (inlet, outlet, fields)
        return tag

    def tags(self, kind):
        return [tag for tag, (_, _, fields) in self.parts.items() if fields["type"] == kind]

    def copy(self):
        return Sketch({tag: (inlet, outlet, dict(fields)) for tag, (inlet, outlet, fields) in self.parts.items()})

    def text(self, units=METRIC):
        feeding = {}
        for tag, (_, outlet, fields) in self.parts.items():
            feeding.setdefault(outlet, []).append(tag)
            if fields.get("kind") == "flash":
                feeding.setdefault(("vent", outlet), []).append(tag)
        lines = ["components:"]
        for tag, (inlet, _, fields) in self.parts.items():
            written = {name: _written(value, units) for name, value in fields.items()}
            if inlet is not None:
                written["from"] = [source for each in _several(inlet) for source in feeding[each]]
            lines.append(f"  {tag}: {json.dumps(written)}")
        return "\n".join(lines)

    def solved(self, units=METRIC):
        loaded = plant(self.text(units))
        return solve(loaded.design, loaded.site)


def _several(inlet):
    return inlet if isinstance(inlet, list) else [inlet]


def _written(value, units):
    if isinstance(value, dict):
        return {name: _written(each, units) for name, each in value.items()}
    if not isinstance(value, tuple):
        return value
    factor, offset, symbol = units[value[1]]
    return f"{value[0] * factor + offset:.12g} {symbol}"


def _size_for(flow, pressure, velocity):
    """From the ideal gas law, which is near enough to choose a pipe."""
    bore = math.sqrt(flow / 3600 * 2.1 / pressure / velocity * 4 / math.pi) * 1000
    return next((dn for dn in SIZES if dn >= bore), SIZES[-1])


def _pipe(rng, dn):
    fields = {"type": "pipe", "dn": dn, "length": (rng.uniform(2, 80), "m")}
    fields["insulation"] = rng.choice(["none", "30 mm", "50 mm", "50 mm", "80 mm"])
    if rng.random() < 0.4:
        fields[rng.choice(["fall", "fall", "rise"])] = f"1:{rng.choice([40, 100, 250])}"
    return fields


def _main(rng, sketch, name, pressure, loops, extra_flow=0.0):
    """A tree whose every pipe can carry all that lies downstream it, and then chords: so the plant is feasible."""
    count = rng.randint(3, 9)
    parents = [None, *(rng.randrange(junction) for junction in range(1, count))]
    loads = [rng.choice([0, 0, rng.uniform(20, 1500)]) for _ in range(count)]
    downstream = [load + 150 + extra_flow for load in loads]
    for junction in range(count - 1, 0, -1):
        downstream[parents[junction]] += downstream[junction] - extra_flow
    for junction in range(1, count):
        dn = _size_for(downstream[junction], pressure, rng.uniform(8, 20))
        sketch.add("P", (name, parents[junction]), (name, junction), **_pipe(rng, dn))
    for _ in range(loops):
        inlet, outlet = ((name, junction) for junction in rng.sample(range(count), 2))
        if rng.random() < 0.25:
            valve = rng.choice([{"type": "check_valve"}, {"type": "isolation_valve"}])
            middle = (name, "chord", len(sketch.parts))
            sketch.add("V", inlet, middle, dn=rng.choice(SIZES[:6]), **valve)
            inlet = middle
        sketch.add("P", inlet, outlet, **_pipe(rng, rng.choice(SIZES[:8])))
    for junction, load in enumerate(loads):
        # Every junction needs a follower, because only a `from` list can close a ring.
        if rng.random() < 0.6:
            sketch.add("T", (name, junction), (name, "return"), type="trap")
        else:
            sketch.add("AV", (name, junction), None, type="consumer", flow=(0, "kg/h"), condenses=False)
        if load:
            _consumer(rng, sketch, (name, junction), load, (name, "return"))
    sketch.add("T", (name, 0), (name, "return"), type="trap")
    return count, downstream[0]


def _consumer(rng, sketch, junction, load, drain):
    demand = rng.choice([{"flow": (load, "kg/h")}, {"duty": (load * 0.55, "kW")}])
    if rng.random() < 0.25:
        sketch.add("U", junction, None, type="consumer", condenses=False, **demand)
        return
    outlet = ("drain", len(sketch.parts))
    sketch.add("U", junction, outlet, type="consumer", **demand)
    if rng.random() < 0.3:
        sketch.add("L", outlet, outlet := (*outlet, "leg"), type="riser", dn=25, height=(rng.uniform(0.5, 3), "m"))
    leak = {"condition": "leaking", "orifice": "3 mm"} if rng.random() < 0.1 else {}
    sketch.add("T", outlet, drain, type="trap", **leak)


def _low_pressure_side(rng, sketch, pressure, loops):
    """Returns the junctions that a reducing station and a flash vessel may feed, and their steam."""
    count, flow = _main(rng, sketch, "lp", pressure, loops)
    sketch.add("R", ("lp", "return"), "tank", type="pipe", dn=100, length=(rng.uniform(5, 60), "m"))
    return [("lp", junction) for junction in range(count)], flow


def random_plant(seed, *, loops=True, regulated=True):
    """With `regulated`: several boilers, reducing stations, flash recovery and a deaerator may appear."""
    rng, sketch = random.Random(seed), Sketch()
    pressure = rng.uniform(7, 30)
    steam = rng.choice([{}, {}, {"dryness": 0.97}, {"temperature": (rng.uniform(250, 400), "C")}])
    sketch.add("B", None, ("hp", 0), type="boiler", pressure=(pressure, "bara"), **steam)
    low = rng.uniform(2.5, 4)
    has_station = regulated and rng.random() < 0.5
    mains, low_flow = _low_pressure_side(rng, sketch, low, rng.randint(0, 2) * loops) if has_station else ([], 0.0)
    count, flow = _main(rng, sketch, "hp", pressure, rng.randint(1, 4) * loops, low_flow)

    if regulated and loops and rng.random() < 0.4:
        rated = {"capacity": (flow * rng.uniform(0.2, 1.2), "kg/h")} if rng.random() < 0.6 else {}
        setting = (pressure * rng.choice([1, 1, 0.99, 1.01]), "bara")
        sketch.add("B", None, ("hp", rng.randrange(count)), type="boiler", pressure=setting, **rated)
    for number in range(rng.randint(1, 1 + 2 * loops) * has_station):
        setting, kvs = (low * rng.choice([1, 1, 1.03]), "bara"), low_flow / pressure / 12 * rng.uniform(0.3, 2)
        outlet = rng.choice(mains) if number else mains[0]
        sketch.add(
            "PRV",
            ("hp", rng.randrange(count)),
            outlet,
            type="reducing_valve",
            outlet_pressure=setting,
            kvs=round(kvs, 4),
        )

    sketch.add("R", ("hp", "return"), "flash", type="pipe", dn=150, length=(rng.uniform(5, 60), "m"))
    if has_station and loops and rng.random() < 0.6:
        sketch.add("FV", "flash", "flashed", type="vessel", kind="flash", pressure=(low * 1.03, "bara"))
        sketch.add("NRV", ("vent", "flashed"), "vent", type="check_valve", dn=150, port="vent")
        sketch.add("P", "vent", mains[0], type="pipe", dn=150, length=(5, "m"), insulation="50 mm")
        sketch.add("T", "flashed", "tank", type="trap")
    else:
        sketch.add("R", "flash", "tank", type="riser", dn=150, height=(rng.uniform(1, 5), "m"))
    if regulated and rng.random() < 0.5:
        makeup = {"flow": (rng.uniform(100, 1500), "kg/h"), "temperature": (12, "C")}
        sketch.add("PRV", ("hp", 0), "heating", type="reducing_valve", outlet_pressure=(1.25, "bara"))
        sketch.add(
            "D", ["tank", "heating"], None, type="vessel", kind="deaerator", pressure=(1.25, "bara"), makeup=makeup
        )
    else:
        sketch.add("TANK", "tank", None, type="vessel", kind="receiver", pressure=(1.01325, "bara"))
    return sketch

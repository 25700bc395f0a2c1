"""Random sites with two or three headers, built so that they can run."""

import json
import random

from steamcheck.analysis.solution import solve
from tests.support import plant


class RandomSite:
    """Every header has a supply that holds it, and a way out for whatever is given and not drawn."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.parts, self.returns, self.blown_down = {}, [], []
        top = rng.uniform(25, 90)
        self.pressures = [top, *([top * rng.uniform(0.2, 0.4)] * (rng.random() < 0.7)), rng.uniform(2.5, 4.5)]
        self.hot = f"{rng.uniform(380, 500):.1f} C"
        feeds = [self.boiler(top) for _ in range(rng.choice((1, 1, 2)))]
        headers = []
        for level in range(len(self.pressures)):
            supplies = feeds if level == 0 else self.let_down(headers, level)
            headers.append(self.header(level, supplies))
        self.boiler_house(headers[-1])

    def add(self, prefix, kind, source=None, /, **fields):
        tag = f"{prefix}{len(self.parts)}"
        self.parts[tag] = {"type": kind, **({"from": source} if source else {}), **fields}
        return tag

    def chance(self, share=0.5):
        return self.rng.random() < share

    def flow(self, low, high):
        return f"{self.rng.uniform(low, high):.3f} t/h"

    def tags(self, kind):
        return [tag for tag, fields in self.parts.items() if fields["type"] == kind]

    def boiler(self, pressure):
        fields = {"pressure": f"{pressure:.4f} bara", "temperature": self.hot, "efficiency": "84 %"}
        tag = self.add("B", "boiler", "FEED", blowdown=f"{self.rng.uniform(0, 6):.2f} %", **fields)
        if self.chance():
            self.blown_down.append(self.add("BCV", "control_valve", tag, port="blowdown"))
        return self.add("NRV", "check_valve", tag, dn=400) if self.chance() else tag

    def let_down(self, headers, level):
        rng, pressure, source = self.rng, self.pressures[level], headers[-1]
        setting = f"{pressure * rng.choice((1, 0.97)):.4f} bara"
        valve = self.add("PRV", "reducing_valve", source, outlet_pressure=setting, **rng.choice(({}, {"kvs": 4000})))
        if self.chance():
            spray = rng.choice(({"spray_from": "FEED"}, {"spray_temperature": "100 C"}))
            valve = self.add("DS", "desuperheater", valve, temperature="260 C" if pressure > 5 else "170 C", **spray)
        supplies = [valve]
        for _ in range(rng.choice((0, 1, 1, 2))):
            duty = rng.choice(({}, {"max_flow": self.flow(2, 30)}, {"flow": self.flow(1, 25)}, {"power": "600 kW"}))
            fields = {"outlet_pressure": f"{pressure:.4f} bara", "efficiency": round(rng.uniform(0.4, 0.8), 3)}
            supplies.append(self.add("TG", "turbine", rng.choice(headers), **fields, **duty))
        return supplies

    def header(self, level, supplies):
        rng, pressure = self.rng, self.pressures[level]
        if self.chance(0.3):
            supplies = [*supplies, self.add("WHB", "boiler", "FEED", flow=self.flow(1, 30))]
        header = self.add("H", "junction", supplies)
        if self.chance():
            self.returns.append(self.add("T", "trap", header))
            size = 500 if pressure > 5 else 1000
            header = self.add("P", "pipe", header, dn=size, length=f"{rng.uniform(5, 40):.1f} m", insulation="100 mm")
            self.returns.append(self.add("T", "trap", header))
        given = (self.parts[tag] for tag in supplies)
        if any(fields.keys() & {"flow", "power"} for fields in given) or self.chance(0.2):
            self.add("SPILL", "surplus_valve", header, inlet_pressure=f"{1.08 * pressure:.4f} bara")
        for _ in range(rng.randint(1, 2)):
            returned = {"to": "TANK", "share": round(rng.random(), 2), **rng.choice(({}, {"temperature": "70 C"}))}
            self.add("U", "consumer", header, flow=self.flow(0.5, 20), condensate=returned)
        if level == 0 and self.chance(0.3):
            duty = rng.choice(({"flow": self.flow(1, 10)}, {"power": "1500 kW"}))
            self.add(
                "CT", "turbine", header, outlet_pressure="0.12 bara", efficiency=0.7, condensate={"to": "TANK"}, **duty
            )
        return header

    def boiler_house(self, header):
        makeup, at_the_tank = {"makeup": {"temperature": "12 C"}}, self.chance()
        tank = {"type": "vessel", "kind": "receiver", "pressure": "0 barg", **(makeup if at_the_tank else {})}
        self.parts["TANK"] = tank | ({"from": self.returns} if self.returns else {})
        inflows = [
            self.add("CP", "pump", "TANK"),
            self.add("PCV", "reducing_valve", header, outlet_pressure="1.3 bara"),
        ]
        if self.blown_down:
            self.add("T", "trap", self.add("FV", "vessel", self.blown_down, kind="flash", pressure="1.5 bara"))
        if self.chance(0.3):
            inflows.append(self.add("LEAK", "pipe", "FEED", dn=50, length="10 m"))
        fields = {"kind": "deaerator", "pressure": "1.3 bara", "vent_loss": "0.2 %", **({} if at_the_tank else makeup)}
        self.parts["DA"] = {"type": "vessel", "from": inflows, **fields}
        pumps = [self.add("FP", "pump", "DA", **self.rng.choice(({}, {"flow": "400 t/h"})))]
        self.parts["FEED"] = {"type": "pipe", "from": pumps, "dn": 300, "length": "20 m", "insulation": "50 mm"}

    def text(self):
        return "components:\n" + "".join(f"  {tag}: {json.dumps(fields)}\n" for tag, fields in self.parts.items())

    def solved(self):
        loaded = plant(self.text())
        return solve(loaded.design, loaded.site)

"""Seeded plants whose loads and layout are sound, with every size too small or `auto`."""

import random

SMALL_SIZES = (15, 20, 25, 32, 40)


class Sketch:
    """A boiler, a tree of mains with reducing stations and heaters, and a return to a receiver."""

    def __init__(self, seed, *, auto):
        self._random, self._auto = random.Random(seed), auto
        self._lines, self._traps = [], []
        pressure = self._random.choice((7, 10, 14))
        self._add("B", f"type: boiler, pressure: {pressure} barg, capacity: {self._flow(500)}")
        ends = [("B", pressure)]
        for number in range(1, self._random.randint(2, 6)):
            ends.append(self._main(number, *self._random.choice(ends)))
        for number, (source, pressure) in enumerate(ends[1:], 1):
            self._heater(number, source, pressure)
        self._add("RET", f"type: pipe, from: [{', '.join(self._traps)}], dn: {self._dn()}, length: 60 m")
        self._add("TANK", "type: vessel, kind: receiver, from: RET, pressure: 0 barg")

    @property
    def text(self):
        head = "steamcheck: 1\ndefaults: {pipe: {insulation: 60 mm, fall: 1:80}}\ncomponents:\n"
        return head + "".join(self._lines) + "cases: {light: {loads: 50 %}}\n"

    def _main(self, number, source, pressure):
        choose, tag = self._random, f"M{number}"
        is_reduced = source != "B" and pressure > 6 and choose.random() < 0.4
        if is_reduced:
            pressure = round(0.62 * pressure, 1)
            fields = f"from: {source}, outlet_pressure: {pressure} barg, kvs: {self._kvs()}"
            self._add(source := f"PRV{number}", f"type: reducing_valve, {fields}")
        self._add(tag, f"type: pipe, from: {source}, dn: {self._dn()}, length: {choose.randint(8, 160)} m")
        if is_reduced:
            fields = f"set_pressure: {round(1.25 * pressure, 1)} barg, capacity: {self._flow(100)}"
            self._add(f"SV{number}", f"type: safety_valve, from: {tag}, at: 1 m, {fields}")
        if choose.random() < 0.5:
            self._add(f"D{number}", f"type: trap, from: {tag}, kind: float, capacity: {self._flow(5)}")
        return tag, pressure

    def _heater(self, number, source, pressure):
        choose = self._random
        self._add(f"S{number}", f"type: pipe, from: {source}, dn: {self._dn()}, length: {choose.randint(2, 20)} m")
        source, load = f"S{number}", f"flow: {choose.randint(1, 30) * 100} kg/h, control: on_off"
        if choose.random() < 0.5:
            setting = round(0.6 * pressure, 1)
            fields = f"from: {source}, outlet_pressure: {setting} barg, kvs: {self._kvs()}"
            self._add(source := f"CV{number}", f"type: control_valve, {fields}")
            load += f", min_pressure: {setting - 0.1:.1f} barg"
        elif choose.random() < 0.6:
            load += f", min_pressure: {choose.uniform(0.85, 0.98) * pressure:.2f} barg"
        self._add(f"HX{number}", f"type: consumer, from: {source}, {load}")
        self._add(f"T{number}", f"type: trap, from: HX{number}, kind: float, capacity: {self._flow(100)}")
        self._traps.append(f"T{number}")

    def _add(self, tag, fields):
        self._lines.append(f"  {tag}: {{{fields}}}\n")

    def _dn(self):
        return "auto" if self._auto else self._random.choice(SMALL_SIZES)

    def _kvs(self):
        return "auto" if self._auto else self._random.choice((1, 2.5, 4))

    def _flow(self, kg_h):
        return "auto" if self._auto else f"{kg_h} kg/h"

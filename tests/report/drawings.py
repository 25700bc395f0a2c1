"""Random plants, and a reading of a drawing's geometry that knows nothing of how it was laid out."""

import random
from collections import defaultdict
from itertools import combinations, count

import networkx as nx

from steamcheck.components.air_valves import AirVent, VacuumBreaker
from steamcheck.components.base.fields import WaterFlow
from steamcheck.components.boiler import Boiler
from steamcheck.components.consumer import Consumer
from steamcheck.components.fittings import CheckValve, IsolationValve, Separator, Strainer
from steamcheck.components.pipes import Pipe, Riser, Tracer
from steamcheck.components.pump import Pump
from steamcheck.components.regulators import ReducingValve
from steamcheck.components.safety_valve import SafetyValve
from steamcheck.components.trap import Trap
from steamcheck.components.vessel import Vessel
from steamcheck.elements.link import Role
from steamcheck.measures import Display
from steamcheck.plant.topology import Layout
from steamcheck.report.schematic.items import ItemFactory
from steamcheck.report.schematic.sheets import PAGE_WIDTH, draw


def drawn(layout, width=PAGE_WIDTH):
    return draw(layout, ItemFactory(layout, (), frozenset(), Display()), width)


class RandomPlant:
    """Mains with drips, stations, rings and consumers, returns that merge, and a feed system."""

    def __init__(self, seed, steps):
        self.random = random.Random(seed)
        self.components = []
        self.numbers = count(1)
        self.mains, self.water = [], []
        boilers = [f"B-{number}" for number in range(self.random.choice((1, 1, 2, 3)))]
        outlet_valves = [self.add(IsolationValve, boiler, dn=80) for boiler in boilers]
        self.mains.append(self.add(Pipe, *outlet_valves, dn=100, length=100))
        features = (self.main, self.main, self.drip, self.drip, self.train, self.train, self.station, self.ring)
        for _ in range(steps):
            self.random.choice((*features, self.collect, self.collect, self.flash, self.tracer))()
        feed = self.feed_system() if self.water and self.chance(0.8) else ()
        for boiler in boilers:
            self.components.append(Boiler(tag=boiler, pressure=9e5, sources=feed))
            if self.chance():
                self.add(SafetyValve, boiler, set_pressure=1e6)
        self.layout = Layout(self.components)

    def chance(self, share=0.5):
        return self.random.random() < share

    def add(self, kind, /, *sources, **fields):
        tag = f"{kind.type[:2].upper()}-{next(self.numbers)}"
        if self.chance(0.1):
            tag += self.random.choice("Wi蒸 ") * self.random.randint(1, 80) + "x"
        self.components.append(kind(tag=tag, sources=sources, **fields))
        return tag

    def tap(self, kind, /, **fields):
        return self.add(kind, self.random.choice(self.mains), at=self.random.choice((None, None, 20, 50)), **fields)

    def main(self):
        self.mains.append(self.tap(Pipe, dn=self.random.choice((50, 80, 100)), length=60))
        if self.chance(0.2):
            self.add(AirVent, self.mains[-1])

    def drip(self):
        self.water.append(self.tap(Trap) if self.chance(0.7) else self.add(Trap, self.tap(Strainer, dn=15)))

    def train(self):
        tag = self.tap(IsolationValve, dn=40)
        for _ in range(self.random.choice((0, 1, 2, 9))):
            tag = self.add(Strainer, tag, dn=40)
        consumers = [self.add(Consumer, tag, flow=0.1) for _ in range(self.random.choice((1, 1, 2)))]
        if self.chance(0.3):
            self.add(VacuumBreaker, self.random.choice((tag, *consumers)))
        trap = self.add(Trap, *consumers)
        bypass = [self.add(IsolationValve, consumers[0], dn=20, state="closed")] if self.chance(0.15) else []
        self.water.append(self.add(CheckValve, trap, *bypass, dn=25) if bypass or self.chance() else trap)

    def tracer(self):
        self.water.append(self.add(Trap, self.add(Riser, self.tap(Tracer, dn=15, length=30), dn=15, length=2)))

    def station(self):
        inlet = self.tap(Separator, dn=50)
        self.water.append(self.add(Trap, inlet))
        valves = [
            self.add(ReducingValve, self.add(Strainer, inlet, dn=50), outlet_pressure=3e5)
            for _ in range(self.random.randint(1, 2))
        ]
        if self.chance():
            valves.append(self.add(IsolationValve, inlet, dn=50, state="closed"))
        self.mains.append(self.add(Pipe, *valves, dn=80, length=60))
        relief = self.add(SafetyValve, self.mains[-1], at=1, set_pressure=4e5)
        if self.chance(0.3):
            self.add(Pipe, relief, dn=50, length=5)

    def ring(self):
        sides = [self.tap(Pipe, dn=80, length=60) for _ in range(2)]
        self.mains += [sides[0], self.add(Pipe, *sides, dn=80, length=60)]

    def some_water(self):
        self.random.shuffle(self.water)
        return [self.water.pop() for _ in range(min(len(self.water), self.random.randint(1, 4)))]

    def collect(self):
        if self.water:
            self.water.append(self.add(Pipe, *self.some_water(), dn=50, length=20))
            if self.chance(0.1):
                self.add(AirVent, self.water[-1], at=self.random.choice((None, 5)))

    def flash(self):
        if self.water and self.chance(0.4):
            vessel = self.add(Vessel, *self.some_water(), kind="flash", pressure=2e5)
            self.mains.append(self.add(Pipe, vessel, port="vent", dn=80, length=60))
            self.add(SafetyValve, vessel, set_pressure=3e5)
            self.water.append(self.add(Trap, vessel))

    def feed_system(self):
        receiver = self.add(Vessel, *self.water, kind="receiver", pressure=1e5)
        pumps = [self.add(Pump, receiver, flow=WaterFlow(1)) for _ in range(self.random.randint(1, 2))]
        steam = self.tap(ReducingValve, outlet_pressure=1.2e5)
        deaerator = self.add(Vessel, self.add(Pipe, *pumps, dn=40, length=9), steam, kind="deaerator", pressure=1.2e5)
        for _ in range(self.random.randint(0, 2)):
            self.add(VacuumBreaker, deaerator, dn=50)
        return (self.add(Pump, deaerator, flow=WaterFlow(1)),) if self.chance() else ()


def symbol_box(placement):
    left, right, top, bottom = placement.item.symbol.reach(vertical=placement.heading in ("up", "down"))
    return placement.x - left, placement.y - top, placement.x + right, placement.y + bottom


def caption_box(placement):
    caption = placement.item.caption
    return (
        placement.caption_x,
        placement.caption_y,
        placement.caption_x + caption.width,
        placement.caption_y + caption.height,
    )


def wire_box(wire):
    return min(wire.x1, wire.x2), min(wire.y1, wire.y2), max(wire.x1, wire.x2), max(wire.y1, wire.y2)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def holds(box, point):
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def collisions(drawing):
    for sheet in drawing.sheets:
        placements = sheet.figure.placements
        captions = [
            (placement.item.caption.lines[0].words, caption_box(placement))
            for placement in placements
            if placement.item.caption.lines
        ]
        symbols = [(placement.item.tag, symbol_box(placement)) for placement in placements]
        for (first, a), (second, b) in combinations(captions + symbols, 2):
            if overlap(a, b):
                yield f"sheet {sheet.number}: {first} overlaps {second}"
        for wire in sheet.figure.wires:
            for name, box in captions:
                if overlap(wire_box(wire), box):
                    yield f"sheet {sheet.number}: {wire} runs through the caption of {name}"


def joined_tags(drawing):
    """The sets of tags that a finger reaches along the lines and through connectors, without passing a symbol."""
    graph = nx.Graph()
    touched = defaultdict(set)
    for sheet in drawing.sheets:
        boxes = [(placement.item, symbol_box(placement)) for placement in sheet.figure.placements]
        wires = [(sheet.number, wire) for wire in sheet.figure.wires]
        for key in wires:
            graph.add_node(key)
            for end in (key[1][:2], key[1][2:4]):
                item = next((item for item, box in boxes if holds(box, end)), None)
                if item is None:
                    graph.add_edges_from((key, other) for other in wires if holds(wire_box(other[1]), end))
                elif item.tag:
                    touched[key].add(item.tag)
                else:
                    graph.add_edge(key, ("joint", item.connector_key))
    return [set().union(*(touched[key] for key in group)) for group in nx.connected_components(graph)]


def misconnections(layout, drawing):
    groups = joined_tags(drawing)
    for source, tag in layout.graph.edges:
        if not any({source, tag} <= group for group in groups):
            yield f"{source} is not joined to {tag}"
    meeting = [
        {link.tag for link in (*arriving, *leaving)}
        for arriving, leaving in zip(layout.arriving, layout.leaving, strict=True)
    ]
    for link in layout.links:
        if link.role is Role.HANDOVER and not isinstance(layout.components[link.tag], Vessel):
            meeting[link.inlet] |= meeting[link.outlet]
            meeting[link.outlet] = meeting[link.inlet]
    # What stands on a vessel shares one nozzle with its vent.
    for vent in (link for link in layout.links if link.role is Role.VENT):
        meeting[vent.outlet] |= {device.tag for device in layout.mounted_on(vent.tag)}
    # Nothing stands between the taps of one pipe.
    meeting += [
        set().union(*(meeting[link.inlet] | meeting[link.outlet] for link in layout.bodies(tag)))
        for tag in layout.components
        if len(layout.bodies(tag)) > 1
    ]
    for group in groups:
        if not any(group <= tags for tags in meeting):
            yield f"{sorted(group)} are joined in the drawing only"

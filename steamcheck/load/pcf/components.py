"""Gives each item of a trace its tag and its fields, and marks what the geometry cannot say."""

from collections import Counter
from collections.abc import Iterator

from steamcheck.data.pipes import pipe_size
from steamcheck.load.pcf.catalogue import described, insulation_code
from steamcheck.load.pcf.layout import Layout
from steamcheck.load.pcf.parts import Part
from steamcheck.load.pcf.runs import Run
from steamcheck.load.pcf.tracing import Item, Trace
from steamcheck.load.plant.raw_components import LONGEST_NAME, type_schema
from steamcheck.load.sheets.assembly import ImportedComponent
from steamcheck.load.sheets.headings import Options
from steamcheck.load.spelling import PLACEHOLDER

_LETTERS = {"boiler": "SOURCE", "consumer": "LOAD", "junction": "J", "trap": "T", "strainer": "F", "separator": "S"}
_SETTINGS = {"reducing_valve": "outlet_pressure", "safety_valve": "set_pressure"}


class ComponentBuilder:
    """`components` holds what is written for each item, and `unmapped` the insulation codes that have no thickness."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.unmapped: dict[str, None] = {}
        self._layout, self._network, self._options = layout, layout.network, options
        self._trace = Trace(layout)
        self._drained = self._drained_consumers()
        self._condensing = set(self._drained.values())
        items = [item for item in self._trace.items if item not in self._drained]
        self.components = {item: ImportedComponent(tag, {"type": item.type}) for item, tag in self._tags(items)}
        for item, component in self.components.items():
            self._connect(item, component)
            self._describe(item, component)

    def _drained_consumers(self) -> dict[Item, Item]:
        """Returns the consumer for each line that starts at one and leads only to traps, and so needs no source."""
        equipment, items = self._network.equipment_at, self._trace.items
        users = {equipment(item.joint): item for item in items if item.type == "consumer" and equipment(item.joint)}
        supplying = self._layout.supplying()
        return {
            item: users[equipment(item.joint)]
            for item in items
            if item.type == "boiler" and equipment(item.joint) in users and item.joint not in supplying
        }

    def _own_tag(self, item: Item) -> str:
        if item.type in ("boiler", "consumer"):
            return self._network.equipment_at(item.joint)
        return "" if item.run or item.type == "junction" else item.segment.part.tag

    def _tags(self, items: list[Item]) -> Iterator[tuple[Item, str]]:
        """Yields CAD's tag where there is one, and else the line's number with a count."""
        own = {item: self._own_tag(item)[: LONGEST_NAME - 20].strip() for item in items}
        runs = Counter(item.segment.part.line for item in items if item.run)
        reserved, taken = set(own.values()), {PLACEHOLDER}
        counts: Counter[str] = Counter()
        for item in items:
            line = item.segment.part.line
            name = own[item] or line[: LONGEST_NAME - 20].strip()
            is_whole = own[item] or (item.run and runs[line] == 1 and name not in reserved)
            stem = f"{name}/{'' if item.run or own[item] else _LETTERS.get(item.type, 'V')}"
            tag = name if is_whole else ""
            while not tag or tag in taken or (tag != own[item] and tag in reserved):
                counts[stem] += 1
                tag = f"{stem}{counts[stem]}"
            if own[item] and tag != own[item]:
                self._network.notice(
                    item.segment.part, f"the tag {own[item]} comes twice; this one is written as {tag}"
                )
            taken.add(tag)
            yield item, tag

    def _connect(self, item: Item, component: ImportedComponent) -> None:
        feeds = self._trace.feeds(item)
        tags = list(dict.fromkeys(self.components[self._drained.get(feed.item, feed.item)].tag for feed in feeds))
        if tags:
            component.fields["from"] = tags if tags[1:] else tags[0]
        if feeds and feeds[0].at is not None:
            component.fields["at"] = _metres(feeds[0].at)

    def _describe(self, item: Item, component: ImportedComponent) -> None:
        place = self._network.place
        if item.type == "boiler":
            guess = "" if self._layout.sources[item.joint] else "; a guess, which --source corrects"
            component.mark_todo("pressure", f"steam enters at {place(item.joint)}{guess}")
        elif item.type == "consumer":
            name = self._network.name_at(item.joint)
            component.mark_todo(
                "flow",
                f"steam leaves at {place(item.joint)}" + (f", for {name}" if name and not self._own_tag(item) else ""),
            )
            if item not in self._condensing:
                component.fields["condenses"] = "false"
        elif item.run:
            self._describe_run(item.run, component)
        elif item.type != "junction":
            self._describe_device(item, component)

    def _describe_run(self, run: Run, component: ImportedComponent) -> None:
        fields = component.fields
        fields["height" if run.is_riser else "length"] = _metres(run.length)
        if not run.is_riser:
            fields["rise" if run.gradient > 0 else "fall"] = _slope(abs(run.gradient))
        fields.update((f"fittings.{name}", str(count)) for name, count in sorted(run.fittings.items()))
        if pairs := len(run.flanges) // 2:
            fields["flange_pairs"] = str(pairs)
        self._specify(run.pipe or run.first.part, run.first.dn, component)
        if not run.pipe:  # what a flange or a tee is made of says nothing of the line
            fields.pop("material", None)
        ratings = {described(flange.description).get("rating", "") for flange in run.flanges}
        if len(ratings) == 1 and (rating := ratings.pop()):
            fields["rating"] = rating

    def _describe_device(self, item: Item, component: ImportedComponent) -> None:
        segment = item.segment
        self._specify(segment.part, segment.sizes[0] or segment.dn, component)
        if segment.device and segment.device.kind:
            component.fields["kind"] = segment.device.kind
        if segment.device and segment.device.doubt:
            self._network.notice(segment.part, f"{component.tag}: {segment.device.doubt}")
        if segment.bypasses:
            component.fields["state"] = "closed"
            component.remarks.append("a bypass, taken as closed")
        if item.type in _SETTINGS:
            component.mark_todo(_SETTINGS[item.type], "CAD has no settings")

    def _specify(self, part: Part, dn: int, component: ImportedComponent) -> None:
        """Sets the size, and what the part's description and insulation code say."""
        if dn:
            component.fields["dn"] = str(dn)
        else:
            component.mark_todo("dn", f"the bore on line {part.where.line} of the file is no standard size")
        known = type_schema(str(component.fields["type"])).definition["properties"]
        for name, text in described(part.description).items():
            if name in known and (name != "schedule" or pipe_size(dn, text)):
                component.fields[name] = text
        if "insulation" in known and (code := insulation_code(part)):
            thickness = "none" if code.lower() == "none" else self._options.mapped(code)
            if not thickness:
                self.unmapped[code] = None
            elif thickness != "ignore":
                component.fields["insulation"] = thickness


def _metres(length: float) -> str:
    """Returns a length to the centimetre, or to the millimetre if it is very short."""
    return f"{max(round(length, 2 if length >= 0.02 else 3), 0.001):.10g} m"


def _slope(steepness: float) -> str:
    """Returns height over length as a ratio.

    >>> _slope(0.0099995), _slope(1), _slope(0), _slope(0.0004)
    ('1:100', '1:1', 'level', '1:2500')
    """
    return f"1:{float(f'{1 / steepness:.3g}'):.10g}" if steepness else "level"

"""Reads the text of a PCF file as parts and terminals."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from steamcheck.data.pipes import NPS_BY_DN, pipe_size
from steamcheck.load import limits
from steamcheck.load.diagnostics import Diagnostics, input_error
from steamcheck.load.pcf.parts import Drawing, End, Part, Point, Terminal
from steamcheck.load.pcf.spatial import between
from steamcheck.load.spelling import either, quoted
from steamcheck.load.text import decode, normalise_text
from steamcheck.problems import InputError, Location

_UNITS = {"MM": 1e-3, "INCH": 0.0254, "MM-HUNDREDTHS": 1e-5, "INCH-SIXTEENTH": 0.0254 / 16}
_FARTHEST = 1e8  # m; map coordinates stay below it
_PART = re.compile(
    r"PIPE(-FIXED|-BLOCK-\w+)?|(ELBOW|BEND|TEE|CROSS|REDUCER|VALVE|INSTRUMENT|FILTER|TRAP|FLANGE|MISC-COMPONENT)"
    r"(-(TEED|STUB|SET-ON|REDUCING\S*|CONCENTRIC\S*|ECCENTRIC\S*|ANGLE|OFFSET|RETURN|[34]WAY|BLIND))?"
    r"|OLET|ELBOLET|Y-PIECE-\w+|CAP|GASKET|WELD|COUPLING|UNION|LAPJOINT-\S+|SAFETY-DISC"
)
_TERMINAL = re.compile(r"END-(CONNECTION|POSITION)-\S+")
_NO_PART = re.compile(r"SUPPORT|BOLT|FLOW-ARROW|REFERENCE-DIMENSION|ISO-SPLIT-POINT|ADDITIONAL-ITEM|REINFORCEMENT-PAD")
_HEADERS = {"UNITS-BORE", "UNITS-CO-ORDS", "PIPELINE-REFERENCE", "MATERIALS"}
_BRANCHES = {"BRANCH1-POINT", "BRANCH2-POINT", "BRANCH3-POINT"}
_POINTS = {"END-POINT", "CENTRE-POINT", "CENTER-POINT", *_BRANCHES}
_ATTRIBUTES = {
    *("SKEY", "TAG", "NAME", "ANGLE", "STATUS", "CONTINUATION", "INSULATION", "INSULATION-SPEC"),
    *("ITEM-CODE", "MATERIAL-IDENTIFIER", "ITEM-DESCRIPTION", "DESCRIPTION"),
}
_FLOWS = {"1": 1, "2": -1}


class _Line(NamedTuple):
    number: int
    keyword: str
    text: str


def read_pcf(raw: bytes, file: str, drawing: Drawing) -> None:
    """Adds the content of a file to a drawing. Raises InputError."""
    reader = _Reader(file, drawing)
    for head, *body in _records(normalise_text(decode(raw, file), file)):
        reader.read(head, body)
    reader.finish()


def _records(text: str) -> Iterator[list[_Line]]:
    """Yields the lines of each record. A keyword that is not known starts one if end points follow that need it."""
    record = [_Line(1, "", "")]
    room = 0  # for further end points
    is_indented = False  # whether the last line was
    for number, written in enumerate(text.split("\n"), 1):
        if not (words := written.split(None, 1)):
            continue
        line = _Line(number, words[0].strip("<>").upper(), words[1].strip() if words[1:] else "")
        was_indented, is_indented = is_indented, written[0].isspace()
        if _names_neighbour(line, record) and (is_indented or not was_indented):
            line = line._replace(keyword="CONNECTION-REFERENCE")
        elif line.keyword in _HEADERS or (not line.text and _starts_record(line.keyword)):
            yield record
            record, room = [], 2 if _PART.fullmatch(line.keyword) else 0
        elif line.keyword == "END-POINT":
            if room <= 0 and (start := _unknown_head(record)):
                yield record[:start]
                record, room = record[start:], 2
            room -= 1
        elif line.keyword in _BRANCHES and room == 2:
            room = 2 * (not record[0].keyword.endswith(("OLET", "STUB", "SET-ON")))
        record.append(line)
    yield record


def _names_neighbour(line: _Line, record: list[_Line]) -> bool:
    """Tells whether a line may name the pipeline beyond an end, by the keyword that also starts a pipeline."""
    if (record[0].keyword, line.keyword) != ("END-CONNECTION-PIPELINE", "PIPELINE-REFERENCE"):
        return False
    return all(each.keyword != "CONNECTION-REFERENCE" for each in record)


@lru_cache(maxsize=1024)
def _starts_record(keyword: str) -> bool:
    return any(pattern.fullmatch(keyword) for pattern in (_PART, _TERMINAL, _NO_PART))


def _unknown_head(record: list[_Line]) -> int:
    """Returns the index of the last bare keyword that no end point follows, or 0."""
    for index in range(len(record) - 1, 0, -1):
        line = record[index]
        if line.keyword == "END-POINT":
            break
        if not line.text and line.keyword not in _ATTRIBUTES and not line.keyword.endswith("-ITEM"):
            return index
    return 0


@lru_cache(maxsize=1024)
def nominal_size(bore: float) -> int:
    """Returns the DN of a bore in metres, which may be a DN, a size in inches or an outside diameter; or else 0.

    >>> [nominal_size(mm / 1000) for mm in (100, 203.2, 19.05, 60.3, 114.3, 77)]
    [100, 200, 20, 50, 100, 0]
    """
    readings = (
        ((dn, dn / 1000) for dn in NPS_BY_DN),
        ((dn, size.outside) for dn in NPS_BY_DN if dn > 25 and (size := pipe_size(dn, "STD"))),
        ((dn, inches * 0.0254) for dn, inches in NPS_BY_DN.items()),
    )
    exact = [dn for dn, inches in NPS_BY_DN.items() if inches % 1 == 0 and abs(inches * 0.0254 - bore) < 1e-6]
    return next(iter(exact or (dn for sizes in readings for dn, size in sizes if abs(size - bore) < 1.5e-4)), 0)


class _Reader:
    def __init__(self, file: str, drawing: Drawing) -> None:
        self._file, self._drawing = file, drawing
        self._first = len(drawing.parts)
        self._diagnostics = Diagnostics()
        self._units: dict[str, float] = {}
        self._line = re.split(r"[\\/]", file)[-1].rpartition(".")[0] or "LINE"
        self._insulation = ""
        self._descriptions: dict[tuple[str, str], str] = {}

    def read(self, head: _Line, body: list[_Line]) -> None:
        values = {line.keyword: line.text for line in body}
        if head.keyword.startswith("UNITS-"):
            if head.text.upper() not in _UNITS:
                raise input_error(self._place(head), f"{head.keyword} is {quoted(head.text)}, not {either(_UNITS)}")
            self._units[head.keyword] = _UNITS[head.text.upper()]
        elif head.keyword == "PIPELINE-REFERENCE":
            self._line, self._insulation = head.text or self._line, values.get("INSULATION-SPEC", "")
        elif head.keyword == "MATERIALS":
            self._read_materials(body)
        elif head.keyword == "FLOW-ARROW":
            self._read_arrow(_FLOWS.get(values.get("FLOW", ""), 0))
        elif _TERMINAL.fullmatch(head.keyword):
            name = next(filter(None, map(values.get, ("CONNECTION-REFERENCE", "TAG", "NAME"))), "")
            # Any later CO-ORDS belong to a message.
            if place := next((line for line in body if line.keyword == "CO-ORDS"), None):
                self._drawing.terminals.append(Terminal(head.keyword, self._end(place).point, name))
        if head.keyword in _HEADERS or not head.keyword or _TERMINAL.fullmatch(head.keyword):
            if stray := next((line for line in body if line.keyword == "END-POINT"), None):
                self._diagnostics.add(self._place(stray), "this END-POINT belongs to no part")
        elif not _NO_PART.fullmatch(head.keyword):
            self._read_part(head, body, values)

    def finish(self) -> None:
        parts = self._drawing.parts[self._first :]
        if self._diagnostics:
            raise InputError(self._diagnostics.problems)
        if not parts:
            raise input_error(Location(self._file), "the file has no parts with an END-POINT; is it a PCF file?")
        if len({end.point for part in parts for end in (*part.ends, *part.branches)}) == 1:
            message = "all coordinates are the same, or zero, so the file has no geometry; export it with coordinates"
            raise input_error(parts[0].where, message)
        self._drawing.unit = self._drawing.unit or self._units["UNITS-CO-ORDS"]
        for part in parts if self._descriptions else ():
            for key in self._descriptions.keys() & part.attributes.items():
                part.attributes.setdefault("DESCRIPTION", self._descriptions[key])

    def _read_materials(self, body: list[_Line]) -> None:
        key = ("", "")
        for line in body:
            if line.keyword == "DESCRIPTION":
                self._descriptions[key] = line.text
            elif line.keyword == "MATERIAL-IDENTIFIER" or (line.keyword == "ITEM-CODE" and key[0] in ("", "ITEM-CODE")):
                key = line.keyword, line.text

    def _read_arrow(self, flow: int) -> None:
        """An arrow follows the pipe that it is drawn on, and counts from that pipe's first end."""
        if len(self._drawing.parts) > self._first and (part := self._drawing.parts[-1]).is_pipe:
            part.flow = part.flow or flow

    def _read_part(self, head: _Line, body: list[_Line], values: dict[str, str]) -> None:
        part = Part(head.keyword, self._place(head), self._line, flow=_FLOWS.get(values.get("FLOW", ""), 0))
        part.attributes = {keyword: text for keyword, text in values.items() if keyword in _ATTRIBUTES}
        part.attributes.setdefault("INSULATION-SPEC", self._insulation)
        for line in body:
            if line.keyword == "END-POINT":
                part.ends.append(self._end(line))
            elif line.keyword in _BRANCHES:
                part.branches.append(self._end(line))
            elif line.keyword in _POINTS:
                part.centre = self._end(line).point
        if part.branches and part.ends and not part.centre:
            part.centre = between(part.ends[0].point, part.ends[-1].point, 0.5)
        if len(part.ends) > 2 or (part.is_pipe and len(part.ends) != 2):
            self._diagnostics.add(part.where, f"this {part.keyword} needs 2 end points, and has {len(part.ends)}")
        elif part.ends or (part.centre and part.branches):
            self._drawing.parts.append(part)
        elif not part.keyword.startswith(("WELD", "INSTRUMENT", "MISC-COMPONENT")):
            self._diagnostics.add(part.where, f"this {part.keyword} has no END-POINT, nor a centre with a branch")
        if len(self._drawing.parts) > limits.PCF_PARTS:
            self._diagnostics.stop(part.where, f"the files pass the limit of {limits.PCF_PARTS} parts")

    def _end(self, line: _Line) -> End:
        if len(self._units) < 2:
            raise input_error(self._place(line), "UNITS-CO-ORDS and UNITS-BORE must both come before the first point")
        words, unit = line.text.split(), self._units["UNITS-CO-ORDS"]
        try:
            point: Point = (float(words[0]) * unit, float(words[1]) * unit, float(words[2]) * unit)
        except (ValueError, IndexError):
            point = (_FARTHEST, 0, 0)
        if not sum(map(abs, point)) < _FARTHEST:
            self._diagnostics.add(self._place(line), f"{line.keyword} needs x, y and z, and has {quoted(line.text)}")
        try:
            return End(point, nominal_size(float(words[3]) * self._units["UNITS-BORE"]))
        except (ValueError, IndexError):
            return End(point, 0)

    def _place(self, line: _Line) -> Location:
        return Location(self._file, line.number)

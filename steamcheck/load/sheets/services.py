"""Leaves out the lines of a line list that carry neither steam nor its water."""

import re
from collections import defaultdict
from functools import lru_cache

from steamcheck.load.sheets.condition_columns import filled_texts
from steamcheck.load.sheets.headings import IGNORE, STEAM, Column, Options
from steamcheck.load.sheets.record import Record, Sifted
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.sheets.vocabulary import EMPTY_CELL_TEXTS, REMARKS, word_key, word_set, words
from steamcheck.load.spelling import quoted, some_tags
from steamcheck.problems import Problem

LEFT_OUT = "left out"

_STEAM_WORDS = re.compile(r"steam|dampf(?!er)|brueden")
_WATER_WORDS = re.compile(r"[ck]ondensat|^condition$|feedwater|boilerfeed|speisewasser|blowdown|abschlaemm|absalz")
_STEAM_CODES = word_set(
    "S, ST, HS, MS, LS, SH, SL, HPS, MPS, LPS, VHS, HHS, LLS, SC, MC, LC, HPC, MPC, LPC, HPR, MPR, LPR, CR, PC, "
    "COND, BFW, BD, CBD, IBD, HD, MD, ND, HDD, MDD, NDD, KO, KON, SPW"
)
_OTHER_CODES = word_set(
    "IA, PA, CA, UA, FG, NG, LPG, LNG, FO, LO, N2, O2, H2, CO2, NH3, CW, CWS, CWR, CHW, CHWS, CHWR, HHW, HHWS, HHWR, "
    "HWS, HWR, DCW, DHW, PW, DW, WW, KW, KWV, KWR, DL, EG, TW"
)
_FLUIDS = re.compile(
    r"(?:gas|luft|wasser|oel|saeure|lauge|sole|kuehlwasser(?:vor|rueck)lauf)$|^(?:air|water|oil|fuel|nitrogen|oxygen|hydrogen|argon|ammonia|"
    r"glycol|brine|diesel|propane|butane|methane|acid|caustic|refrigerant|hydronic|sanitary|sewer|sewage|effluent|"
    r"sprinkler|hydrocarbons?|crude|naphtha|chlorine|slurry|milk|stickstoff|sauerstoff|wasserstoff|ammoniak|glykol|"
    r"kaeltemittel|milch)$"
)
# With one of these, a fluid's name describes what a steam line serves.
_EQUIPMENT = re.compile(
    r"heater|preheat|coil|calorifier|exchanger|tank|trac(?:er|ing)|dryer|handl|generator|vapori[sz]er|battery|"
    r"turbine|plant|room|house|erhitzer|waermer|tauscher|bereiter|register|behaelter|begleit"
)
_ROUTE = re.compile(r" (?:to|from|for|zum?|zur|vo[mn]|nach|für) .*", re.IGNORECASE)
_NOT_THE_CONTENTS = re.compile(r"test|pruef|trac|clean|flush|spuel|phase|from|destination")
_LONGEST_CODE = 4
_USERS = ("boiler", "consumer", "trap", "vessel", "tracer", "turbine")  # whose "service" is what they heat


@lru_cache(maxsize=1024)
def _service(text: str) -> str:
    """Returns `STEAM`, `IGNORE` for another service, or "" if the text does not tell.

    >>> [_service(text) for text in ("HP steam", "Fuel gas to steam boiler", "Air heater", "Gas condensate")]
    ['steam', 'ignore', '', '']
    """
    name = _ROUTE.sub("", text)
    found, key = words(name), word_key(name)
    code = re.sub(r"(?<=\D\D)\d+$", "", key)
    fluids = [word for word in found if _FLUIDS.search(word)]
    if _STEAM_WORDS.search(key) or _STEAM_CODES & {key, code}:
        # The last word names the fluid, as in "Steam turbine lube oil".
        return "" if found[-1] in fluids and not found[-1].endswith(("water", "wasser")) else STEAM
    if _WATER_WORDS.search(key):
        return "" if any(not word.endswith(("water", "wasser")) for word in fluids) else STEAM
    return IGNORE if _OTHER_CODES & {key, code} or (fluids and not _EQUIPMENT.search(key)) else ""


def steam_lines(records: list[Record], table: SheetTable, options: Options) -> Sifted:
    """Returns the records without those of other services. A service that is not known is a doubt."""
    if table.is_survey:
        return Sifted(records)
    columns = _service_columns(table)
    result = Sifted(used={column.number for column in columns if filled_texts(column, table.rows)})
    strict = {column for column in columns if _names_fluids(column, table)}
    chosen = {selection.column.number for selection in table.selections}
    if any(column.number in chosen for column in columns):
        result.records = records
        return result
    groups: dict[tuple[str, str, str], list[Record]] = defaultdict(list)
    for record in records:
        verdict, text, heading = (
            (STEAM, "", "") if record.type.text in _USERS else _verdict(record, columns, strict, options)
        )
        (result.records if verdict == STEAM else groups[verdict, text, heading]).append(record)
    unnamed = [
        record for record in result.records if record.type.text == "pipe" and not _is_named(record, columns, options)
    ]
    if unnamed:
        tags = some_tags([record.tag for record in unnamed])
        result.notices.append(
            Problem(unnamed[0].where, f"taken as steam or condensate, since no service is named: {tags}")
        )
    for (verdict, text, heading), group in groups.items():
        tags = some_tags([record.tag for record in group])
        if verdict == IGNORE:
            message = f"{LEFT_OUT}, since {quoted(text)} is not steam or condensate: {tags}"
            result.notices.append(Problem(group[0].where, message))
            continue
        message = (
            f"is {quoted(text)} steam or its water ({tags})? Say so with {options.advice(text, STEAM)} or "
            f"{options.advice(text, IGNORE)}"
        )
        if heading:
            message += f", or choose lines with `{options.only_advice.format(heading, 'A,B')}`"
        result.doubts.append(Problem(group[0].where, message))
    return result


def _verdict(record: Record, columns: list[Column], strict: set[Column], options: Options) -> tuple[str, str, str]:
    """Returns whether a line is `STEAM`, to `IGNORE` or in doubt (""), with the text and heading that say so."""
    cells = [
        (each, text) for each in columns if (text := record.row.at(each.number).text).lower() not in EMPTY_CELL_TEXTS
    ]
    said = [(_mapped(text, column, options), text, column.name) for column, text in cells]
    # A name says more than a code, which each firm chooses for itself.
    said += [(_service(text), text, column.name) for column, text in sorted(cells, key=lambda cell: -len(cell[1]))]
    if known := next((each for each in said if each[0]), None):
        return known
    if unknown := next((("", text, column.name) for column, text in cells if column in strict), None):
        return unknown
    for code in re.findall(r"(?<![A-Za-z0-9])[A-Z][A-Z2]+(?![A-Za-z])", record.tag):
        meant = _mapped(code, Column(0, ""), options)
        if meant == IGNORE or (not meant and code.lower() in _OTHER_CODES and record.type.text == "pipe"):
            return meant, code, ""
    return STEAM, "", ""


def _is_named(record: Record, columns: list[Column], options: Options) -> bool:
    cells = ((column, record.row.at(column.number).text) for column in columns)
    return any(_mapped(text, column, options) or _service(text) for column, text in cells)


def _mapped(text: str, column: Column, options: Options) -> str:
    return next((meant for meant in options.meanings(text, column) if meant in (STEAM, IGNORE)), "")


def _service_columns(table: SheetTable) -> list[Column]:
    """Returns the columns headed as a service, and any other that names both steam and another fluid."""
    return [
        column
        for column in table.columns
        if column.role == "service"
        or (
            column.field in ("", "note")
            and not column.role
            and not _NOT_THE_CONTENTS.search(word_key(column.heading))
            and not REMARKS.match(column.heading)
            and {_service(text) for text in filled_texts(column, table.rows) if len(text) > 2} >= {STEAM, IGNORE}
        )
    ]


def _names_fluids(column: Column, table: SheetTable) -> bool:
    """Tells whether a column names fluids, so that an unknown one is a doubt. "Service" may give a purpose."""
    if column.role != "service":
        return False
    texts = set(filled_texts(column, table.rows))
    has_codes = any(len(text) <= _LONGEST_CODE and text.isupper() for text in texts)
    return has_codes or any(map(_service, texts)) or not word_key(column.heading).startswith(("service", "system"))

"""The headings and codes of line lists and trap surveys, in English and German.

Where two columns could give one field, the name that comes first in its list wins.
"""

import re
import unicodedata
from functools import lru_cache

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "d", "⌀": "d", "#": "no", "&": "and"})
_ABBREVIATIONS = {
    short: word
    for word, listed in {
        "condition": "cond",
        "connection": "conn",
        "description": "desc descr",
        "diameter": "dia diam",
        "insulation": "ins insul",
        "length": "len lgth",
        "location": "loc",
        "manufacturer": "mfr mfg",
        "material": "mat matl",
        "nominal": "nom",
        "operating": "op oper",
        "pressure": "press pres",
        "schedule": "sch sched",
        "steam": "stm",
        "temperature": "temp",
        "thickness": "thk thick",
    }.items()
    for short in listed.split()
}
# Words beside a code that do not change what it means, as in "Failed - leaking (small)".
_QUALIFIERS = re.compile(
    r"\b(?:failed|defekt|small|medium|large|minor|major|slight(?:ly)?|severe(?:ly)?|badly|leicht|stark)\b",
    re.IGNORECASE,
)
_NUMBER_WORDS = re.compile(r"(?:number|nummer|num|nr)$")


@lru_cache(maxsize=4096)
def word_key(text: str) -> str:
    """Returns the look-up key of a heading or code, which ignores case, punctuation and usual abbreviations.

    >>> word_key("Leitungs-Nr."), word_key("Trap #"), word_key("außer Betrieb")
    ('leitungsno', 'trapno', 'ausserbetrieb')
    """
    words = re.split(r"[\W_]", unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS))
    return _NUMBER_WORDS.sub("no", "".join(_ABBREVIATIONS.get(word, word) for word in words))


def code_meaning(text: str, field: str) -> str | None:
    """Returns the choice of `field` that a cell's code stands for, or None if it is unknown or contradictory.

    >>> [code_meaning(text, "condition") for text in ("defekt (bläst durch)", "BT - blowing", "not OK", "OK / leak")]
    ['failed_open', 'failed_open', None, None]
    """
    codes = CODES.get(field, {})
    if word_key(text) in codes:
        return codes[word_key(text)]
    parts = re.split(r"[(),/:]| [-–] ", _QUALIFIERS.sub("", text))
    meanings = {codes.get(key) for part in parts if (key := word_key(part))}
    is_contradicted = meanings == {"good"} and _QUALIFIERS.search(text)
    return meanings.pop() if len(meanings) == 1 and not is_contradicted else None


def _index(names: dict[str, str]) -> dict[str, tuple[str, int]]:
    """Maps the key of each listed name to its meaning, and to its position in the list as its rank."""
    return {
        word_key(name): (meaning, rank)
        for meaning, listed in names.items()
        for rank, name in enumerate([meaning, *listed.split(", ")])
    }


def _codes(names: dict[str, str]) -> dict[str, str]:
    return {key: meaning for key, (meaning, _) in _index(names).items()}


_ANY_TAG = "tag no, tag id, Kennzeichen, KKS, KKS-Nr, AKZ, TAG-Nr"
_LAST_RESORT_TAG = "id, Kennung, item, item no, name, Bezeichnung, Nr, Pos, Pos-Nr, lfd. Nr"
_SIZE = (
    "nominal size, nominal diameter, nominal pipe size, nominal bore, Nennweite, Nennweite DN, NW, NPS, NB, size, Größe"
)
_NOTE = (
    "notes, remark, remarks, comment, comments, description, service, fluid, medium, area, building, "
    "Bemerkung, Bemerkungen, Anmerkung, Kommentar, Beschreibung, Benennung, Bereich, Gebäude"
)
_SHARED = {
    "pressure": (
        "inlet pressure, pressure in, operating pressure, working pressure, steam pressure, line pressure, "
        "supply pressure, Vordruck, Eintrittsdruck, Betriebsüberdruck, "
        "Betriebsdruck, Dampfdruck, Arbeitsdruck, Überdruck, Absolutdruck, gauge pressure, absolute pressure, Druck, p1"
    ),
    "back_pressure": "return pressure, Gegendruck",
    "rating": "pressure rating, flange rating, pressure class, flange class, Druckstufe, Nenndruck, PN, class",
    "capacity": "rated capacity, Kapazität, Nennleistung, Durchsatz",
    "orifice": "orifice size, orifice diameter, seat, seat diameter, Düse, Düsendurchmesser, Düsen-Ø, "
    "Düse Ø, Düse Durchmesser, orifice Ø, "
    "Sitz, Sitzdurchmesser, Sitz-Ø, Bohrung, Blende",
    "condition": "test result, trap condition, trap status, result, Prüfergebnis, Befund, Ergebnis, Zustand, "
    "finding, diagnosis, Diagnose, condition code, status",
    "at": "station, chainage, Abstand",
    "lift": "Hub, Förderhöhe",
    "max_differential": "max differential pressure, max dp, max. Differenzdruck",
}
LINE_LIST_HEADINGS = _index(
    _SHARED
    | {
        "tag": "line no, line id, line tag, pipe no, pipe id, Leitungs-Nr, Leitung Nr, Rohrleitungs-Nr, "
        f"Rohrleitung Nr, {_ANY_TAG}, line, pipe, Leitung, Rohrleitung, {_LAST_RESORT_TAG}",
        "type": "component type, component, item type, Typ, Bauteil, Komponente, Art",
        "kind": "trap type, Bauart",
        "from": "origin, source, upstream, fed from, start, von, Anfang, Herkunft",
        "to": "destination, downstream, end, nach, bis, Ziel, Ende",
        "dn": f"{_SIZE}, line size, pipe size, diameter, Durchmesser",
        "length": "pipe length, line length, run length, Länge, Leitungslänge, Rohrlänge",
        "height": "Höhe",
        "schedule": "pipe schedule, wall series, Wandreihe",
        "bore": "inside diameter, inner diameter, internal diameter, Innendurchmesser, Innen-Ø",
        "wall": "wall thickness, Wanddicke, Wandstärke",
        "material": "pipe material, Werkstoff",
        "insulation": "insulation thickness, Dämmdicke, Dämmstärke, "
        "Isolierdicke, Isolierstärke, Dämmung Dicke, Isolierung Dicke, lagging, Dämmung, Isolierung",
        "fall": "slope, pitch, Gefälle",
        "rise": "Steigung",
        "flange_pairs": "flanged joints, Flanschpaare, Flanschverbindungen",
        "fittings.elbow": "elbows, bends, Bögen, Bogen, Krümmer",
        "fittings.tee": "tees, T-Stücke",
        "temperature": "operating temperature, Betriebstemperatur, Temperatur",
        "flow": "mass flow, steam flow, flow rate, steam load, load, Massenstrom, Dampfmenge, Durchfluss, Menge",
        "duty": "heat duty, heat load, Wärmeleistung, Leistung",
        "design_pressure": "MAWP, Auslegungsdruck, zulässiger Druck, PS",
        "outlet_pressure": "downstream pressure, Hinterdruck, Minderdruck",
        "set_pressure": "Ansprechdruck",
        "note": f"{_NOTE}, location, Ort",
    }
)
SURVEY_HEADINGS = _index(
    _SHARED
    | {
        "tag": "trap no, trap id, trap tag, steam trap no, Ableiter-Nr, Kondensatableiter-Nr, KA-Nr, "
        f"{_ANY_TAG}, trap, steam trap, Ableiter, Kondensatableiter, Messstelle, {_LAST_RESORT_TAG}",
        "kind": "trap type, operating principle, Bauart, Ableiterart, Ableitertyp, Funktionsprinzip, type, Typ, Art",
        "from": "line no, line, drains, Leitungs-Nr, Leitung, Rohrleitung, von",
        "dn": f"{_SIZE}, connection size, connection, trap size, Anschlussgröße, pipe size, line size",
        "back_pressure": "return pressure, outlet pressure, pressure out, Gegendruck, p2",
        "note": f"{_NOTE}, location, application, equipment, manufacturer, make, model, Einbauort, Standort, Ort, "
        "Anwendung, Hersteller, Fabrikat, Modell",
    }
)
# What a heading says of its unit by its name alone.
IMPLIED_UNITS = {
    **dict.fromkeys(("dn", "nw", "nennweite", "nennweitedn"), "DN"),
    **dict.fromkeys(("nps", "nominalpipesize"), "NPS"),
    **dict.fromkeys(("pn", "nenndruck"), "PN"),
}
IMPLIED_REFERENCES = {
    **dict.fromkeys(("ueberdruck", "betriebsueberdruck", "gaugepressure"), "g"),
    **dict.fromkeys(("absolutdruck", "absolutepressure"), "a"),
}

# "Cold", "flooded", "failed", "B" and "P" are left out on purpose: each can mean two conditions.
CODES = {
    "condition": _codes(
        {
            "good": "OK, okay, pass, passed, working, operating, normal, i.O., in Ordnung, gut, intakt, dicht",
            "leaking": "leak, leaks, leaky, LK, LKG, L, passing, rapid cycling, RC, undicht, Leckage, leck, leckt",
            "failed_open": "FO, blowing, blow, blow through, blow thru, blowing through, blowthru, blow by, BT, BL, "
            "BLW, blown, stuck open, fail open, bläst, bläst durch, durchblasend, schlägt durch, durchschlagend, "
            "Durchschlag, Dampfdurchschlag, defekt offen",
            "failed_closed": "FC, failed shut, fail closed, stuck closed, plugged, PL, PLG, blocked, BLK, clogged, "
            "blockiert, verstopft, defekt geschlossen",
            "out_of_service": "OS, OOS, not in service, NIS, not in use, NIU, valved off, isolated, "
            "außer Betrieb, a.B., abgesperrt, stillgelegt",
            "not_tested": "NT, untested, not checked, no access, inaccessible, nicht geprüft, n.g., ungeprüft, "
            "nicht zugänglich",
        }
    ),
    "kind": _codes(
        {
            "thermodynamic": "TD, disc, disk, DC, thermodynamic disc, thermodynamisch, thermodyn.",
            "float": "FT, F&T, F/T, float and thermostatic, float thermostatic, ball float, free float, "
            "Schwimmer, Kugelschwimmer, Schwimmerableiter",
            "inverted_bucket": "IB, bucket, Glockenschwimmer, Glocke",
            "bimetallic": "BM, BI, bimetal, Bimetall",
            "balanced_pressure": "BP, capsule, bellows, Kapsel, Membran, Membrankapsel, Thermokapsel",
            "pump_trap": "Pumpableiter, Pump-Kondensatableiter",
            "deaerator": "Entgaser",
            "flash": "Entspanner",
            "receiver": "Sammelbehälter, Kondensatbehälter",
        }
    ),
    "type": _codes(
        {
            "boiler": "steam supply, Kessel, Dampfkessel, Dampferzeuger",
            "pipe": "line, Rohr, Leitung, Rohrleitung",
            "riser": "Steigleitung",
            "tracer": "Begleitheizung",
            "flange": "Flansch",
            "isolation_valve": "stop valve, Absperrventil, Absperrarmatur",
            "check_valve": "non-return valve, NRV, Rückschlagventil",
            "strainer": "Schmutzfänger",
            "separator": "Abscheider, Dampftrockner",
            "control_valve": "Regelventil, Stellventil",
            "reducing_valve": "pressure reducing valve, Druckminderer, Reduzierventil",
            "safety_valve": "relief valve, PSV, Sicherheitsventil",
            "consumer": "user, heat exchanger, Verbraucher, Wärmetauscher",
            "trap": "steam trap, Ableiter, Kondensatableiter",
            "vessel": "tank, Behälter",
            "vacuum_breaker": "Vakuumbrecher",
            "air_vent": "Entlüfter",
            "pump": "Pumpe",
        }
    ),
}
EMPTY_CELL_TEXTS = frozenset(
    ("", "-", "--", "–", "—", "./.", "n/a", "n.a.", "na", "k.a.", "?", "tbd", "unknown", "unbekannt")
)
TOTALS = re.compile(r"(?:grand |sub)?totals?\b|sum\b|(?:zwischen|gesamt)?summe\b|gesamt", re.IGNORECASE)

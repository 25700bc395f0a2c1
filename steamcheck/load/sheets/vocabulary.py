"""The headings and codes of line lists and trap surveys, in English and German.

Where two columns could give one field, the name that comes first in its list wins.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "d", "⌀": "d", "#": "no", "&": "and"})
_ABBREVIATIONS = {
    short: word
    for word, listed in {
        "absolute": "abs absolut",
        "condition": "cond",
        "connection": "conn",
        "description": "desc descr",
        "diameter": "dia diam",
        "equipment": "equip eqpt",
        "hours": "hrs",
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
        "year": "yr",
    }.items()
    for short in listed.split()
}
# Words beside a code that do not change what it means, as in "Failed - leaking (small)".
_QUALIFIERS = re.compile(
    r"\b(?:fail(?:ed|ure)?|defe[ck]t(?:ive)?|faulty|small|medium|moderate|large|minor|major|partial(?:ly)?|heav(?:y|ily)"
    r"|light|slight(?:ly)?|severe(?:ly)?|bad(?:ly)?|(?:leicht|stark|gering|klein|mittel|mittler|gro(?:ß|ss))(?:e[rs]?)?"
    r"|teilweise)\b",
    re.IGNORECASE,
)
_NUMBER_WORDS = re.compile(r"(?:number|nummer|num|nr)$")


@lru_cache(maxsize=4096)
def word_key(text: str) -> str:
    """Returns the look-up key of a heading or code, which ignores case, punctuation and usual abbreviations.

    >>> word_key("Leitungs-Nr."), word_key("Trap #"), word_key("außer Betrieb")
    ('leitungsno', 'trapno', 'ausserbetrieb')
    """
    return _NUMBER_WORDS.sub("no", "".join(words(text)))


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """Returns the words of a text in lower case, with umlauts and usual abbreviations spelt out."""
    found = re.split(r"[\W_]", unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS))
    return tuple(_ABBREVIATIONS.get(word, word) for word in found if word)


def unordered_key(found: Iterable[str]) -> str:
    """Returns a key under which "Pressure (outlet)" and "Outlet pressure" are the same heading."""
    return " ".join(sorted({_NUMBER_WORDS.sub("no", word) for word in found}))


def word_set(listed: str) -> frozenset[str]:
    """Returns the keys of the words or phrases of a list that commas separate."""
    return frozenset(map(word_key, listed.split(", ")))


@lru_cache(maxsize=4096)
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
        key: (meaning, rank)
        for meaning, listed in names.items()
        for rank, name in enumerate([meaning, *listed.split(", ")])
        for key in (word_key(name), unordered_key(words(name)))
    }


def _codes(names: dict[str, str]) -> dict[str, str]:
    return {key: meaning for key, (meaning, _) in _index(names).items()}


_ANY_TAG = "tag no, tag id, equipment tag, asset tag, asset no, asset id, Kennzeichen, KKS, KKS-Nr, AKZ, TAG-Nr"
_LAST_RESORT_TAG = "mark, id, Kennung, item, item no, name, Bezeichnung, Nr, Pos, Pos-Nr, lfd. Nr"
_SIZE = (
    "nominal size, nominal diameter, nominal pipe size, nominal bore, Nennweite, Nennweite DN, NW, NPS, NB, size, Größe"
)
_SERVICE = (
    "service, service code, service description, fluid, fluid code, fluid name, fluid service, medium, media, "
    "commodity, commodity code, contents, product, system, system type, system name, system abbreviation, "
    "system classification, Systemtyp, Systemname, Systemklassifizierung, Stoff, Durchflussstoff, Fördermedium, "
    "Mediumcode, Medienkürzel"
)
_AREA = (
    "area, area code, plant area, building, bldg, unit, plant, site, zone, department, floor, "
    "Bereich, Gebäude, Anlage, Teilanlage, Halle, Werk, Abteilung"
)
_PLACE = "location, room, Einbauort, Standort, Ort, Raum"
_NOTE = (
    "notes, remark, remarks, comment, comments, description, "
    f"Bemerkung, Bemerkungen, Anmerkung, Kommentar, Beschreibung, Benennung, {_SERVICE}, {_AREA}, {_PLACE}"
)
_SHARED = {
    "pressure": (
        "inlet pressure, pressure in, operating pressure, working pressure, steam pressure, line pressure, "
        "supply pressure, upstream pressure, Druck Eintritt, Druck Eingang, "
        "Druck vor, Eingangsdruck, Vordruck, Eintrittsdruck, Betriebsüberdruck, "
        "Betriebsdruck, Dampfdruck, Arbeitsdruck, Überdruck, Absolutdruck, gauge pressure, absolute pressure, "
        "Druck, p1, p in"
    ),
    "back_pressure": "return pressure, Gegendruck",
    "rating": "pressure rating, nominal pressure, flange rating, pressure class, flange class, "
    "Druckstufe, Nenndruck, PN, class",
    "capacity": "rated capacity, Kapazität, Nennleistung, Durchsatz",
    "orifice": "orifice size, orifice diameter, seat, seat diameter, Düse, Düsendurchmesser, Düsen-Ø, "
    "Düse Ø, Düse Durchmesser, orifice Ø, "
    "Sitz, Sitzdurchmesser, Sitz-Ø, Bohrung, Blende",
    "condition": "test result, trap condition, trap status, result, Prüfergebnis, Befund, Ergebnis, Zustand, "
    "inspection result, survey result, test status, test outcome, results, finding, findings, diagnosis, Diagnose, "
    "Prüfbefund, Messergebnis, Testergebnis, Bewertung, Beurteilung, failure mode, failure type, fault, Fehlerart, "
    "pass/fail, condition code, status",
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
        "from": "from equipment, start node, from tag, from node, start point, origin, source, "
        "upstream, fed from, start, von, Anfang, Herkunft",
        "to": "to equipment, end node, to tag, to node, end point, destination, downstream, end, nach, bis, Ziel, Ende",
        "dn": f"{_SIZE}, line size, pipe size, diameter, Durchmesser",
        "length": "pipe length, line length, run length, Länge, Leitungslänge, Rohrlänge",
        "height": "Höhe",
        "schedule": "pipe schedule, wall series, Wandreihe",
        "bore": "inside diameter, inner diameter, internal diameter, Innendurchmesser, Innen-Ø",
        "wall": "wall thickness, Wanddicke, Wandstärke",
        "material": "pipe material, Werkstoff",
        "insulation": "insulation thickness, Dämmdicke, Dämmstärke, Dämmungsstärke, Dämmungsdicke, "
        "Isolierdicke, Isolierstärke, Dämmung Dicke, Isolierung Dicke, lagging, Dämmung, Isolierung",
        "fall": "slope, slope down, pitch, gradient, Gefälle, Neigung",
        "rise": "slope up, Steigung",
        "flange_pairs": "flanged joints, Flanschpaare, Flanschverbindungen",
        "fittings.elbow": "elbows, bends, Bögen, Bogen, Krümmer",
        "fittings.tee": "tees, T-Stücke",
        "temperature": "operating temperature, Betriebstemperatur, Temperatur",
        "flow": "mass flow, steam flow, flow rate, steam load, load, Massenstrom, Dampfmenge, Durchfluss, Menge",
        "duty": "heat duty, heat load, Wärmeleistung, Leistung",
        "design_pressure": "MAWP, Auslegungsdruck, zulässiger Druck, PS",
        "outlet_pressure": "downstream pressure, Hinterdruck, Minderdruck",
        "set_pressure": "Ansprechdruck",
        "note": _NOTE,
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
        "back_pressure": "return pressure, outlet pressure, pressure out, downstream pressure, discharge pressure, "
        "condensate pressure, Gegendruck, Austrittsdruck, Ausgangsdruck, Hinterdruck, Nachdruck, Druck Austritt, "
        "Druck Ausgang, Druck nach, p2, p out",
        "hours_per_year": "annual hours, yearly hours, hours/year, hours p.a., h/a, h/year, Jahresbetriebsstunden, "
        "Jahresstunden, Betriebsstunden pro Jahr, Betriebsstunden/Jahr, Betriebsstunden/a, Stunden pro Jahr, "
        "Stunden/Jahr, Std/Jahr, Std/a, hours, hours of operation, hours in service, run hours, running hours, "
        "runtime, operating time, Betriebsstunden, Betriebszeit, Laufzeit, Stunden",
        "application": "trap application, application type, Anwendung, Anwendungsfall, Einsatz",
        "note": f"{_NOTE}, equipment, manufacturer, make, model, Hersteller, Fabrikat, Modell",
    }
)
# What a column tells about its row, apart from any field.
ROLES = _codes({"service": _SERVICE, "area": _AREA, "place": _PLACE})
DATE_WORDS = word_set(
    "date, dated, year, tested, inspected, surveyed, Datum, Prüfdatum, Messdatum, Jahr, Prüfjahr, geprüft"
)
OTHER_DATE_WORDS = word_set(
    "next, due, install, installed, installation, repair, repaired, replaced, built, manufacture, per, by, "
    "nächste, nächstes, Einbau, Reparatur, von, durch, pro"
)
PERSON_WORDS = word_set("by, inspector, surveyor, technician, tech, tester, initials, Prüfer, Kürzel, Bearbeiter")
EARLIER_WORDS = word_set("previous, prev, prior, old, Vorjahr, vorher, vorheriger, vorheriges, alt, alter")
# In a worksheet's name, these mark another version or an extract of the same list.
VERSION_WORDS = EARLIER_WORDS | word_set(
    "new, current, rev, revision, copy, draft, final, backup, archive, history, before, after, all, summary, failed, "
    "failures, repairs, retest, spring, summer, autumn, fall, winter, january, february, march, april, may, june, "
    "july, august, september, october, november, december, neu, aktuell, Kopie, Entwurf, Archiv, alle, Übersicht, "
    "defekt, defekte, Nachprüfung, Frühjahr, Herbst"
)
FALL_WORDS = word_set("fall, down, Gefälle")
OTHER_PART_WORDS = word_set(
    "strainer, valve, valves, bypass, insulation, piping, Schmutzfänger, Ventil, Dämmung, Isolierung"
)
# Words that leave the meaning of a heading as it is. Any other word makes it a different heading.
NEUTRAL_WORDS = word_set(
    "line, pipe, piping, trap, steam, operating, operation, working, normal, nominal, actual, measured, current, "
    "approx, estimated, est, total, conditions, data, parameters, process, of, the, at, "
    "Leitung, Rohrleitung, Rohr, Ableiter, KA, Dampf, Betrieb, Betriebs, Betriebsdaten, Betriebsbedingungen, "
    "ist, aktuell, aktueller, gemessen, ca, gesamt"
)
# Words of an upper row of headings that change the meaning of those below.
QUALIFYING_WORDS = (
    EARLIER_WORDS
    | OTHER_PART_WORDS - {"piping"}
    | word_set(
        "design, test, hydrotest, inlet, outlet, upstream, downstream, return, max, maximum, min, minimum, upset, "
        "equivalent, tracing, jacket, pressure, temperature, Auslegung, Auslegungsdaten, zulässig, Prüfung, Eintritt, "
        "Austritt, Begleitheizung, Druck, Temperatur"
    )
)
# What a heading says of its unit by its name alone.
IMPLIED_UNITS = {
    **dict.fromkeys(("dn", "nw", "nennweite", "nennweitedn"), "DN"),
    **dict.fromkeys(("nps", "nominalpipesize"), "NPS"),
    **dict.fromkeys(("pn", "nenndruck"), "PN"),
}
REFERENCE_WORDS = {
    **dict.fromkeys(("ueberdruck", "betriebsueberdruck", "gauge", "ue"), "g"),
    **dict.fromkeys(("absolutdruck", "absolute"), "a"),
}

# "Cold", "flooded", "failed", "B" and "P" are left out on purpose: each can mean two conditions.
CODES = {
    "condition": _codes(
        {
            "good": "OK, okay, pass, passed, working, operating, normal, i.O., in Ordnung, gut, intakt, dicht, "
            "operational, functional, functioning, working properly, operating properly, operating normally, "
            "working correctly, working OK, tested OK, good condition, satisfactory, healthy, not leaking, no leak, "
            "no leaks, no leakage, no fault, funktioniert, funktionsfähig, Funktion i.O., einwandfrei, ohne Befund, "
            "o.B., unauffällig, keine Leckage, kein Dampfverlust",
            "leaking": "leak, leaks, leaky, LK, LKG, L, passing, rapid cycling, RC, undicht, Leckage, leck, leckt, "
            "leakage, leaking steam, steam leak, leak by, leaking by, leaking through, passing steam, steam loss, "
            "rapid cycle, RCL, fast cycling, short cycling, machine gunning, Dampfverlust, Dampfleckage, Undichtigkeit",
            "failed_open": "FO, blowing, blow, blow through, blow thru, blowing through, blowthru, blow by, BT, BL, "
            "BLW, blown, stuck open, fail open, bläst, bläst durch, durchblasend, schlägt durch, durchschlagend, "
            "Durchschlag, Dampfdurchschlag, defekt offen, blowing by, blowing steam, blowing live steam, "
            "blows through, blow thro, blowing thru, bläst ab, Durchbläser, offen ausgefallen, klemmt offen",
            "failed_closed": "FC, failed shut, fail closed, stuck closed, plugged, PL, PLG, blocked, BLK, clogged, "
            "blockiert, verstopft, defekt geschlossen, choked, stuck shut, blockage, cold plugged, "
            "geschlossen ausgefallen, klemmt geschlossen, zugesetzt",
            "out_of_service": "OS, OOS, not in service, NIS, not in use, NIU, valved off, isolated, "
            "außer Betrieb, a.B., abgesperrt, stillgelegt, valve closed, valves closed, valved out, shut off, "
            "steam off, turned off, offline, out of use, not used, decommissioned, abandoned, disconnected, removed, "
            "nicht in Betrieb, abgestellt, abgeschaltet, Ventil geschlossen, Ventil zu, demontiert",
            "not_tested": "NT, untested, not checked, no access, inaccessible, nicht geprüft, n.g., ungeprüft, "
            "nicht zugänglich, not accessible, not inspected, not surveyed, not found, unable to test, cannot test, "
            "could not test, unzugänglich, kein Zugang, nicht prüfbar, nicht gefunden",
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
    "application": _codes(
        {
            "drip": "drip trap, drip pocket, main drain, mains drainage, line drain, steam main, header drain, "
            "Leitungsentwässerung, Streckenentwässerung",
            "tracer": "trace, steam tracer, steam tracing, heat tracing, tracer line, Begleitheizung",
            "process": "heat exchanger, coil, heater, unit heater, air heater, reboiler, Prozess, Wärmetauscher",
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
# These say that something is wrong with a trap, but not what.
FAULT_CODES = word_set(
    "fail, failed, failure, faulty, defective, defect, bad, not OK, NOK, not working, cold, flooded, waterlogged, "
    "defekt, n.i.O., nicht in Ordnung, ausgefallen, fehlerhaft, kalt, Rückstau, Stau, staut, Kondensatstau"
)
# These say that a trap is under steam, which a failed one is too.
IN_USE_CODES = word_set(
    "operating, in service, in use, in operation, active, online, on, hot, live, installed, tested, "
    "in Betrieb, aktiv, heiß, geprüft"
)
NO_TAG_CODES = word_set(
    "no tag, none, missing, tag missing, untagged, not tagged, ohne, ohne Nr, fehlt, keine, kein Schild"
)
EMPTY_CELL_TEXTS = frozenset(
    ("", "-", "--", "–", "—", "./.", "n/a", "n.a.", "na", "k.a.", "?", "tbd", "unknown", "unbekannt")
)
REMARKS = re.compile(r"note|remark|comment|bemerk|anmerk|komment", re.IGNORECASE)
TOTALS = re.compile(r"(?:grand |sub)?totals?\b|sum\b|(?:zwischen|gesamt)?summe\b|gesamt", re.IGNORECASE)

"""Tells what a part is in a plant file: a component of its own, or a fitting of a pipe."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from steamcheck.load.pcf.parts import Part
from steamcheck.load.schema.designations import read_material, read_rating, read_schedule
from steamcheck.units import UnitError


class Device(NamedTuple):
    """The type and kind of a part that becomes a component. `doubt` says so if the file does not settle them."""

    type: str
    kind: str = ""
    doubt: str = ""


TRAP, STOP_VALVE, DRAIN_VALVE = Device("trap"), Device("isolation_valve"), Device("drain_valve")
_BY_SKEY = {
    **dict.fromkeys(("TI", "TA", "TO", "TR"), TRAP),
    **dict.fromkeys(("VV", "VD", "VP", "VS", "VY", "ZB", "NV", "AV"), STOP_VALVE),
    **{key: Device(STOP_VALVE.type, kind) for key, kind in (("VT", "gate"), ("VG", "globe"), ("VB", "ball"))},
    **dict.fromkeys(("CK", "VC"), Device("check_valve")),
    **dict.fromkeys(("CV", "CA", "HV", "MV", "SV"), Device("control_valve")),
    **dict.fromkeys(("XV", "XA", "AX"), Device("reducing_valve")),
    **dict.fromkeys(("RV", "RA", "VR", "AR"), Device("safety_valve")),
    **dict.fromkeys(("FI", "FY", "FA", "FO", "FR"), Device("strainer")),
}
_BY_KEYWORD = {
    "TRAP": TRAP,
    "FILTER": Device("strainer"),
    "VALVE": Device(STOP_VALVE.type, doubt="its SKEY is not known, so it is taken as a stop valve"),
}
_PLAIN = re.compile(r"PIPE|ELBO|BEND|TEE|CROSS|OLET|Y-PIECE|REDUCER|FLANGE|CAP|GASKET|WELD|COUPLING|UNION|LAPJOINT")
_SCHEDULE = re.compile(r"\b(?:SCH(?:EDULE|ED)?[ .-]*|S-)(\d+S?|STD|X?XS)\b", re.IGNORECASE)
_RATING = re.compile(r"\b(PN ?\d+)\b|\b(?:CL|CLASS) ?(\d+)\b|\b(\d+) ?(?:LBS?\b|#)", re.IGNORECASE)
_MATERIAL = re.compile(r"\b(?:TP ?3\d\dL?|P\d{3}GH|1\.\d{4}|A ?106|A ?53|A ?335|WCB|CAST IRON)\b", re.IGNORECASE)


def device(part: Part) -> Device | None:
    """Returns what component a part becomes, or None if it only adds to a pipe."""
    if len(part.ends) != 2 or _PLAIN.match(part.keyword) or part.skey.startswith("FT"):  # FT is a flame trap
        return None
    if "SEPARATOR" in part.description.upper():
        return Device("separator")
    return _BY_SKEY.get(part.skey[:2]) or _BY_KEYWORD.get(part.keyword.partition("-")[0])


def is_unknown(part: Part) -> bool:
    """Tells whether steam passes through a part that is neither a component nor a known fitting."""
    return len(part.ends) == 2 and not _PLAIN.match(part.keyword) and not device(part)


def closes(part: Part) -> bool:
    """Tells whether a line that ends with this part is shut there."""
    is_gauge = part.keyword.startswith("INSTRUMENT") and len(part.ends) < 2
    return is_gauge or part.keyword in ("CAP", "FLANGE-BLIND") or part.skey.startswith(("FLBL", "KA", "PL"))


def bend(part: Part) -> tuple[str, float]:
    """Returns the fitting that an elbow or bend is, or "", and the length of its arc over that through its corner."""
    if len(part.ends) != 2 or not part.keyword.startswith(("ELBOW", "BEND")):
        return "", 1.0
    (first, dn), (second, _) = part.ends
    chord = math.dist(first, second)
    legs = math.dist(first, part.centre) + math.dist(second, part.centre) if part.centre else chord
    if not chord:
        return "", 1.0
    if part.skey.startswith(("EU", "BU")) or re.fullmatch(r"180(00)?(\.0*)?", part.attributes.get("ANGLE", "")):
        return "return_bend", math.pi / 2 * chord / legs
    half_turn = math.acos(min(chord / legs, 1.0))
    if half_turn < math.radians(5):
        return "" if part.centre else "elbow", 1.0
    ratio = half_turn / math.tan(half_turn)
    if half_turn < math.radians(30):
        return "elbow_45", ratio
    diameters = legs / 2 / math.tan(half_turn) / (max(dn, 1) / 1000)
    if part.skey.endswith(("SC", "SW")):  # screwed or socket-welded
        return "elbow", ratio
    return "short_radius_elbow" if diameters < 1.25 else "long_radius_elbow" if diameters < 3 else "bend", ratio


@lru_cache(maxsize=4096)
def described(description: str) -> dict[str, str]:
    """Returns the fields that a description names beyond doubt.

    >>> described("Pipe, ASTM A106 Gr.B, seamless, S-40"), described("Gate valve, RF, 150 Lbs")
    ({'schedule': '40', 'material': 'carbon_steel'}, {'rating': 'Class 150'})
    """
    ratings = [pn or f"Class {number or pounds}" for pn, number, pounds in _RATING.findall(description)]
    fields = {
        "schedule": _only(read_schedule, _SCHEDULE.findall(description)),
        "material": _only(read_material, _MATERIAL.findall(description)),
        "rating": _only(read_rating, ratings),
    }
    return {name: text for name, text in fields.items() if text}


def _only(read: Callable[[str], str], texts: list[str]) -> str:
    try:
        readings = set(map(read, texts))
    except UnitError:
        return ""
    return readings.pop() if len(readings) == 1 else ""


def insulation_code(part: Part) -> str:
    """Returns the code of a part's insulation: "" if it has none, and "none" if it is switched off for this part."""
    code = part.attributes.get("INSULATION-SPEC", "")
    if code.upper() in ("", "UNDEFINED"):
        return ""
    return "none" if part.attributes.get("INSULATION", "").upper() == "OFF" else code

"""Reads standard designations: sizes, schedules, ratings, materials and valve models. Each reader raises UnitError."""

import re

from steamcheck.data.catalogue import MODELS, catalogue_name
from steamcheck.data.pipes import MATERIALS, NPS_BY_DN, SCHEDULES, STANDARD_SIZES, pipe_size
from steamcheck.data.ratings import RATINGS
from steamcheck.load.spelling import did_you_mean, folded, quoted
from steamcheck.units import UnitError
from steamcheck.units.numbers import normalise_typography, split_number
from steamcheck.units.table import unit_key

_DN_BY_NPS = {nps: dn for dn, nps in NPS_BY_DN.items()}
_SIZE_PREFIX = re.compile(r"(dn|nw|nps|rp?|g)[ ._-]*", re.IGNORECASE)
_INCH_SUFFIX = re.compile(r'(?:"|in|inch|inches|zoll)(?:nps|nb|npt|bsp)?|nps|npt|bsp')
_METRIC_SUFFIXES = ("", "mm", "nb", "mmnb", "a")
_SCHEDULE_NAMES = {folded(name): name for name in SCHEDULES} | {
    "standard": "STD",
    "xh": "XS",
    "xxh": "XXS",
    **dict.fromkeys(("en", "dinen10220", "din2448"), "EN10220"),
}
_RATING_NAMES = {folded(name): name for name in RATINGS} | {"pn64": "PN63"}  # its older name
_CLASS = re.compile(r"(?:ansi|asme)?(?:class|cl)?#?(\d+)(?:#|lbs?)?(?:rf)?")
_MATERIAL_ALIASES = {
    "carbon_steel": (
        "steel carbon cs mildsteel blacksteel stahl cstahl a106 a53 p235gh p265gh st35.8 st37 1.0345 caststeel "
        "castcarbonsteel forgedsteel stahlguss wcb a216 a216wcb a216grwcb a105 a105n gp240gh gsc25 1.0619 p245gh "
        "p250gh c22.8 1.0460"
    ),
    "grey_iron": (
        "castiron grayiron greycastiron graycastiron iron ci grauguss gg25 gjl250 engjl250 jl1040 enjl1040 0.6025 "
        "5.1301 a126 a126classb"
    ),
    "ductile_iron": (
        "ductile ductilecastiron sgiron nodulariron nodularcastiron di ggg40 ggg40.3 gjs40015 engjs40015 gjs40018lt "
        "engjs40018lt js1025 enjs1025 0.7043 5.3103 a395 a536"
    ),
    "malleable_iron": "malleable temperguss a197",
    "bronze": "gunmetal rotguss rg5 b61 b62",
    "brass": "messing cw617n",
    "chrome_steel": "chromiumsteel chromstahl wc6 wc9 a217wc6 a217wc9 f11 f22",
    "copper": "cu kupfer",
    "stainless_steel": "stainless ss inox edelstahl va",
    "stainless_302": "302",
    "stainless_304": "304 304l 1.4301 1.4307 v2a cf8 a351cf8 f304 1.4308",
    "stainless_316": "316 316l 316ti 1.4401 1.4404 1.4571 v4a cf8m a351cf8m f316 1.4408",
    "stainless_347": "347 1.4550",
}
# As in "ASTM A312 TP304", "316L SS" and "A106 Gr. B".
_AROUND_A_GRADE = re.compile(
    r"^(?:astm)?(?:a312)?(?:aisi|tp|ss|stainless(?:steel)?)?(?=a?\d)|(?<=[\dl])ss$|(?<=\d\d)(?:grade|gr\.?)?[ab]$"
)
_MATERIAL_NAMES = {folded(name): name for name in MATERIALS} | {
    alias: name for name, aliases in _MATERIAL_ALIASES.items() for alias in aliases.split()
}


def read_size(text: str) -> int:
    """Returns the DN of a nominal size that is written as DN or in inches.

    >>> [read_size(text) for text in ("100", "DN 100", '4"', "NPS 4", "1-1/2 in", "¾”")]
    [100, 100, 100, 100, 40, 20]
    """
    text = normalise_typography(text)
    prefix = _SIZE_PREFIX.match(text)
    try:
        number, symbol = split_number(text[prefix.end() if prefix else 0 :], "comma" if "," in text else None)
    except UnitError:
        number, symbol = 0.0, "?"
    suffix = unit_key(symbol)
    in_inches = "/" in text or bool(prefix and prefix[1].lower() not in ("dn", "nw"))
    if _INCH_SUFFIX.fullmatch(suffix) or (in_inches and not suffix):
        if number in _DN_BY_NPS:
            return _DN_BY_NPS[number]
        raise UnitError(f"{quoted(text)} is not a nominal size; for any other pipe give `bore`")
    if suffix not in _METRIC_SUFFIXES:
        raise UnitError(f'{quoted(text)} is not a nominal size; write one such as `50`, `DN50` or `1-1/2"`')
    if number in STANDARD_SIZES:
        return int(number)
    raise UnitError(f"there is no DN{number:g}; {_size_advice(number)}")


def _size_advice(number: float) -> str:
    if number in _DN_BY_NPS:
        return f"did you mean `{number:g} in`?"
    for dn in STANDARD_SIZES:
        if (size := pipe_size(dn, "STD")) and abs(size.outside * 1e3 - number) < 0.5:
            return f"that is the outside diameter of DN{dn}"
    nearest = min(STANDARD_SIZES, key=lambda dn: abs(dn - number))
    return f"the nearest is DN{nearest}, and any other pipe can have a `bore`"


def read_schedule(text: str) -> str:
    """Returns the entry of `SCHEDULES` for a pipe schedule as typed.

    >>> read_schedule("Sch. 40"), read_schedule("std"), read_schedule("EN 10220")
    ('40', 'STD', 'EN10220')
    """
    if schedule := _SCHEDULE_NAMES.get(re.sub(r"^(?:schedule|sch|s(?=\d))\.?", "", folded(text))):
        return schedule
    raise UnitError(f"{quoted(text)} is not a known schedule; there are {', '.join(SCHEDULES)}")


def read_rating(text: str) -> str:
    """Returns the entry of `RATINGS` for a flange rating as typed.

    >>> read_rating("pn 16"), read_rating("150#"), read_rating("ANSI 300")
    ('PN16', 'Class 150', 'Class 300')
    """
    key = re.sub(r"(?<!\d)\.|\.$", "", folded(text))  # of an abbreviation; PN2.5 is not PN25
    if key.isdigit():
        meanings = [name for name in (f"PN{key}", f"Class {key}") if name in RATINGS]
        if len(meanings) > 1:
            raise UnitError(f"`{key}` could be `{meanings[0]}` or `{meanings[1]}`; write which")
        key = folded(meanings[0]) if meanings else key
    elif number := _CLASS.fullmatch(key):
        key = f"class{number[1]}"
    if key in _RATING_NAMES:
        return _RATING_NAMES[key]
    raise UnitError(f"{quoted(text)} is not a known rating; there are {', '.join(RATINGS)}")


def read_material(text: str) -> str:
    """Returns the key of `MATERIALS` for the name or grade of a material.

    >>> read_material("Carbon steel"), read_material("AISI 316L"), read_material("1.4301")
    ('carbon_steel', 'stainless_316', 'stainless_304')
    """
    key = _AROUND_A_GRADE.sub("", folded(text))
    if key in _MATERIAL_NAMES:
        return _MATERIAL_NAMES[key]
    hint = did_you_mean(text, MATERIALS) or f"; there are {', '.join(MATERIALS)}"
    raise UnitError(f"{quoted(text)} is not a known material{hint}")


def read_model(text: str) -> str:
    """Returns the entry of `MODELS` for a valve model as typed."""
    if model := catalogue_name(text):
        return model
    raise UnitError(f"{quoted(text)} is not in the catalogue ({', '.join(MODELS)}); for any other valve give `kvs`")

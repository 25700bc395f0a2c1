"""Embeds the auditor's pictures: upright, scaled down, and with nothing of their files but the pixels."""

import struct
import warnings
from base64 import b64encode
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from steamcheck.load.spelling import quoted
from steamcheck.plant.model import Commentary, Picture
from steamcheck.problems import InputError, Problem

if TYPE_CHECKING:
    from PIL.Image import Image as PillowImage

_MOST_PICTURES = 500
_MOST_BYTES = 32_000_000
_MOST_PIXELS = 80_000_000
_PHOTOGRAPH_SIDE = 1000  # pixels, which print at about 300 to the inch
_LOGO_SIDE = 600
_FORMATS = ("JPEG", "PNG", "WEBP")
_TOO_MANY_PIXELS = f"has more than the limit of {_MOST_PIXELS // 10**6} million pixels; scale it down"


class _UnusableError(Exception):
    """A picture cannot be shown. The message goes on from its name."""


def embedded_pictures(commentary: Commentary) -> dict[Picture, str]:
    """Return each picture as a `data:` address, or raise `InputError` with all that cannot be shown."""
    pictures, embedded = commentary.pictures, {}
    if beyond := pictures[_MOST_PICTURES:]:
        raise InputError([Problem(beyond[0].where, f"the report passes the limit of {_MOST_PICTURES} pictures")])
    problems = [Problem(picture.where, picture.problem) for picture in pictures if picture.problem]
    for picture in (picture for picture in pictures if not picture.problem):
        try:
            embedded[picture] = _embedded(Path(picture.file).absolute(), is_logo=picture is commentary.logo)
        except _UnusableError as error:
            problems.append(Problem(picture.where, f"the picture {quoted(picture.name)} {error}"))
    if problems:
        raise InputError(problems)
    return embedded


def _embedded(path: Path, *, is_logo: bool) -> str:
    try:
        status = path.stat()
        if status.st_size > _MOST_BYTES:
            raise _UnusableError(f"is larger than the limit of {_MOST_BYTES // 10**6} MB; scale it down")
        return _converted(path, is_logo, version=(status.st_ino, status.st_size, status.st_mtime_ns))
    except OSError as error:
        raise _UnusableError(f"cannot be read: {error.strerror}") from None


@lru_cache(maxsize=_MOST_PICTURES)
def _converted(path: Path, is_logo: bool, version: tuple[int, ...]) -> str:
    """Convert a file once for each `version`, so that a report that is renewed on every save stays quick."""
    from PIL import Image

    raw = path.read_bytes()
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd metadata, and of sizes that are refused here anyway
            scaled = _scaled(raw, _LOGO_SIDE if is_logo else _PHOTOGRAPH_SIDE)
    except Image.DecompressionBombError:
        raise _UnusableError(_TOO_MANY_PIXELS) from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, struct.error):  # as Pillow's decoders raise them
        raise _UnusableError("is damaged, or is not a JPEG, PNG or WebP picture") from None
    # A new image has no metadata. A logo stays sharp as a PNG.
    clean, kind, output = Image.new("RGB", scaled.size, "white"), "png" if is_logo else "jpeg", BytesIO()
    clean.paste(scaled, mask=scaled)
    clean.save(output, kind, quality=80)
    return f"data:image/{kind};base64,{b64encode(output.getvalue()).decode()}"


def _scaled(raw: bytes, side: int) -> "PillowImage":
    """Decode a picture to RGBA, upright and with no side longer than `side`."""
    from PIL import Image, ImageOps

    image: PillowImage = Image.open(BytesIO(raw), formats=_FORMATS)
    if image.width * image.height > _MOST_PIXELS:
        raise _UnusableError(_TOO_MANY_PIXELS)
    image.draft(None, (side, side))  # a JPEG then decodes at a fraction of its size
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
        image = image.point(lambda value: value / 257).convert("L")
    image = image.convert("RGBA")
    image.thumbnail((side, side), Image.Resampling.LANCZOS)
    return image

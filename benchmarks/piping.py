"""Generates a PCF file: a falling main with a drip pocket and a branch on every length of pipe."""

import random

_PARTS_IN_A_BAY = 10
_BAY = 12_000  # mm


def piping(parts: int) -> str:
    """Returns so many parts, in a shuffled order that is the same on every run."""
    records = [record for bay in range(parts // _PARTS_IN_A_BAY) for record in _bay(bay * _BAY, -bay * _BAY // 100)]
    random.Random(0).shuffle(records)
    return "".join(["UNITS-BORE MM\nUNITS-CO-ORDS MM\nPIPELINE-REFERENCE MAIN\n", *records])


def _bay(x: int, z: int) -> list[str]:
    def part(keyword: str, skey: str, *points: tuple[str, int, int, int, int]) -> str:
        lines = (f"    {name}-POINT {x + dx} {dy} {z + dz} {dn}\n" for name, dx, dy, dz, dn in points)
        return f"{keyword}\n{''.join(lines)}    SKEY {skey}\n"

    return [
        part("PIPE", "", ("END", 0, 0, 0, 100), ("END", 11_800, 0, -118, 100)),
        part("OLET", "WTBW", ("CENTRE", 6000, 0, -60, 100), ("BRANCH1", 6000, 0, 40, 50)),
        part("ELBOW", "ELBW", ("END", 6000, 0, 40, 50), ("END", 6000, 76, 116, 50), ("CENTRE", 6000, 0, 116, 50)),
        part("PIPE", "", ("END", 6000, 76, 116, 50), ("END", 6000, 5076, 66, 50)),
        part("VALVE", "VTBW", ("END", 6000, 5076, 66, 50), ("END", 6000, 5276, 66, 50)),
        part(
            "TEE",
            "TEBW",
            *(("END", 11_800, 0, -118, 100), ("END", _BAY, 0, -120, 100)),
            *(("CENTRE", 11_900, 0, -119, 100), ("BRANCH1", 11_900, 0, -219, 100)),
        ),
        part("PIPE", "", ("END", 11_900, 0, -219, 100), ("END", 11_900, 0, -519, 100)),
        part("REDUCER-CONCENTRIC", "RCBW", ("END", 11_900, 0, -519, 100), ("END", 11_900, 0, -619, 20)),
        part("FILTER", "FYSC", ("END", 11_900, 0, -619, 20), ("END", 11_900, 0, -719, 20)),
        part("TRAP", "TISC", ("END", 11_900, 0, -719, 20), ("END", 11_900, 0, -819, 20)),
    ]

"""Writes PCF text for tests, by moving along a route. Coordinates are in mm."""

import math

HEAD = "ISOGEN-FILES ISOGEN.FLS\nUNITS-BORE MM\nUNITS-CO-ORDS MM\n"


def moved(point, step, scale=1.0):
    return tuple(a + b * scale for a, b in zip(point, step, strict=True))


class Route:
    """Each method adds a part at the end of the route. Branches write to the same `records`."""

    def __init__(self, at=(0, 0, 0), dn=100, records=None):
        self.at, self.dn, self.records = at, dn, [] if records is None else records

    def record(self, keyword, points, attributes=()):
        lines = [
            " ".join([name, *(f"{round(each, 2) + 0:.10g}" for each in (*point, *dn))]) for name, point, *dn in points
        ]
        self.records.append("\n    ".join([keyword, *lines, *attributes]) + "\n")
        return self

    def part(self, keyword, step, *attributes, to=None):
        start, dn = self.at, self.dn
        self.at, self.dn = moved(start, step), to or dn
        return self.record(keyword, [("END-POINT", start, dn), ("END-POINT", self.at, self.dn)], attributes)

    def pipe(self, x=0, y=0, z=0, *attributes):
        return self.part("PIPE", (x, y, z), *attributes)

    def elbow(self, into, out):
        """A long-radius elbow of 90°, between two directions."""
        start, leg = self.at, 1.5 * self.dn
        corner = moved(start, into, leg / math.hypot(*into))
        self.at = moved(corner, out, leg / math.hypot(*out))
        points = [("END-POINT", start, self.dn), ("END-POINT", self.at, self.dn), ("CENTRE-POINT", corner)]
        return self.record("ELBOW", points, ["SKEY ELBW"])

    def tee(self, half, branch, dn=None):
        """Returns the route of the branch."""
        start, centre = self.at, moved(self.at, half)
        self.at, side = moved(centre, half), Route(moved(centre, branch), dn or self.dn, self.records)
        points = [("END-POINT", start, self.dn), ("END-POINT", self.at, self.dn), ("CENTRE-POINT", centre)]
        self.record("TEE", [*points, ("BRANCH1-POINT", side.at, side.dn)], ["SKEY TEBW"])
        return side

    def olet(self, centre, step, dn):
        """Returns the route of the branch."""
        side = Route(moved(centre, step), dn, self.records)
        self.record("OLET", [("CENTRE-POINT", centre), ("BRANCH1-POINT", side.at, dn)], ["SKEY WTBW"])
        return side

    def drip(self, tag, half=(100, 0, -1)):
        """Adds a tee with a capped pocket, and a trap set on its side. Returns the route from the trap."""
        pocket = self.tee(half, (0, 0, -100)).pipe(z=-400)
        leg = pocket.olet(moved(pocket.at, (0, 0, 100)), (0, 80, 0), 20)
        pocket.part("CAP", (0, 0, -60), "SKEY KABW")
        leg.pipe(y=300).part("VALVE", (0, 100, 0), "SKEY VBSC").part("FILTER", (0, 100, 0), "SKEY FYSC")
        return leg.part("TRAP", (0, 100, 0), "SKEY TISC", f"TAG {tag}")

    def line(self, name, *attributes):
        return self.record(f"PIPELINE-REFERENCE {name}", [], attributes)

    def equipment(self, name):
        return self.record("END-CONNECTION-EQUIPMENT", [("CO-ORDS", self.at)], [f"CONNECTION-REFERENCE {name}"])

    def text(self):
        return HEAD + "".join(self.records)

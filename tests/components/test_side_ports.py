"""One component can join the steam side and the water side by a side port."""

from dataclasses import dataclass

from steamcheck.components.base.ports import NON_RETURN, STEAM_DRAIN, Connection, Fluid, Ports, Service, SidePort
from steamcheck.components.boiler import Boiler
from steamcheck.components.fittings import Strainer
from steamcheck.components.pipes import Pipe
from steamcheck.components.vessel import Vessel
from steamcheck.elements.link import Role
from steamcheck.plant.topology import Layout


@dataclass(frozen=True, kw_only=True)
class Sprayed(Strainer):
    ports = Ports(Fluid.ANY, Fluid.ANY, (STEAM_DRAIN, SidePort("spray", Role.INJECTION, NON_RETURN)))
    spray_from: str = ""

    def side_connections(self):
        yield "spray_from", Connection(self.spray_from, self.tag, target_port="spray")


class BlownDown(Boiler):
    ports = Ports(Fluid.WATER, Fluid.STEAM, (SidePort("blowdown", Role.BLEED, NON_RETURN),))


def pipe(tag, source, **more):
    return Pipe(tag=tag, sources=(source,), dn=50, length=10.0, **more)


def test_blowdown_is_water_though_the_boiler_gives_steam():
    layout = Layout([BlownDown(tag="B", pressure=9e5), pipe("MAIN", "B"), pipe("BD", "B", port="blowdown")])
    assert (layout.service["MAIN"], layout.service["BD"]) == (Service.STEAM, Service.RETURN)
    assert [link.role for link in layout.arriving[layout.inlet("BD")]] == [Role.BLEED]
    assert list(layout.problems()) == []


def test_spray_water_leaves_the_steam_line_a_steam_line():
    parts = [Boiler(tag="B", pressure=9e5), Vessel(tag="TANK", kind="receiver", pressure=1e5), pipe("MAIN", "DS")]
    layout = Layout([*parts, Sprayed(tag="DS", sources=("B",), spray_from="TANK")])
    assert layout.carries_steam("DS")
    assert layout.carries_steam("MAIN")
    assert [link.role for link in layout.leaving[layout.outlet("TANK")]] == [Role.INJECTION]
    assert list(layout.problems()) == []


def test_steam_is_refused_as_spray_water():
    layout = Layout([Boiler(tag="B", pressure=9e5), pipe("P", "B"), Sprayed(tag="DS", sources=("B",), spray_from="P")])
    assert list(layout.problems()) == [("DS", "spray_from", "the spray of a strainer takes water, but P carries steam")]

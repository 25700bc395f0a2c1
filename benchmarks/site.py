"""A works as an engineer would draw it: a drained main, reducing stations, heaters with traps, and returns."""

import re

from benchmarks.networks import size_for
from steamcheck.data.pipes import COMMON_SIZES

_HEATERS = 6
_BUILDING_LOAD = 0.42  # kg/s, with the mains' own condensate

_HEAD = """\
steamcheck: 1
name: Generated works
site: {{hours_per_year: 6000, steam_cost: 45 EUR/t}}
defaults:
  pipe: {{schedule: STD, rating: PN40, insulation: 50 mm, fall: 1:100}}
  trap: {{kind: float, condition: good, orifice: 4 mm}}
components:
  B: {{type: boiler, pressure: 10 barg, capacity: {capacity:.0f} kg/h}}
  SV: {{type: safety_valve, from: B, set_pressure: 11 barg, capacity: {capacity:.0f} kg/h}}
"""
_BUILDING = """\
  MAIN-{n}: {{type: pipe, from: {main}, dn: {dn}, length: 40 m, flange_pairs: 2, fittings: {{elbow: 2}}}}
  TM-{n}: {{type: trap, from: MAIN-{n}, capacity: {drip} kg/h}}
  AVM-{n}: {{type: air_vent, from: MAIN-{n}}}
  V-{n}: {{type: isolation_valve, from: MAIN-{n}, dn: 65, kind: gate}}
  ST-{n}: {{type: strainer, from: V-{n}, dn: 65}}
  PRV-{n}: {{type: reducing_valve, from: ST-{n}, model: KA, dn: 32, outlet_pressure: 6 barg}}
  LP-{n}: {{type: pipe, from: PRV-{n}, dn: 80, length: 36 m, flange_pairs: 2}}
  SV-{n}: {{type: safety_valve, from: LP-{n}, at: 1 m, set_pressure: 7 barg, capacity: 2800 kg/h}}
  TL-{n}: {{type: trap, from: LP-{n}, capacity: 100 kg/h}}
  AVL-{n}: {{type: air_vent, from: LP-{n}}}
  RET-{n}: {{type: pipe, from: [TM-{n}, TL-{n}, {traps}], dn: 100, length: 40 m}}
  TANK-{n}: {{type: vessel, from: RET-{n}, kind: receiver, pressure: 0 barg}}
  PUMP-{n}: {{type: pump, from: TANK-{n}, flow: 3 m3/h}}
  BACK-{n}: {{type: pipe, from: [{pumped}], dn: 125, length: 40 m}}
"""
_HEATER = """\
  S-{n}: {{type: pipe, from: LP-{building}, at: {at} m, dn: 32, length: 6 m, fittings: {{elbow: 2}}}}
  ST-{n}: {{type: strainer, from: S-{n}, dn: 32}}
  CV-{n}: {{type: control_valve, from: ST-{n}, model: KA, dn: 25, outlet_pressure: 5.4 barg}}
  HX-{n}: {{type: consumer, from: CV-{n}, duty: {duty} kW, design_pressure: 10 barg, secondary: {{outlet: 120 C}}}}
  T-{n}: {{type: trap, from: HX-{n}, capacity: 600 kg/h}}
  C-{n}: {{type: pipe, from: T-{n}, dn: 40, length: 6 m}}
"""
_TAIL = "  HOTWELL: {type: vessel, from: BACK-1, kind: receiver, pressure: 0 barg}\n"


def site(buildings: int) -> str:
    """A plant file with 50 components a building, and three more."""
    parts = [_HEAD.format(capacity=1.2 * buildings * _BUILDING_LOAD * 3600)]
    for n in range(1, buildings + 1):
        heaters = range(1, _HEATERS + 1)
        dn = size_for((buildings - n + 1) * _BUILDING_LOAD)
        parts.append(
            _BUILDING.format(
                n=n,
                main=f"MAIN-{n - 1}" if n > 1 else "B",
                dn=dn,
                drip=2 * dn,
                traps=", ".join(f"C-{n}-{heater}" for heater in heaters),
                pumped=f"PUMP-{n}, BACK-{n + 1}" if n < buildings else f"PUMP-{n}",
            )
        )
        # No two duties are equal, so that no cache inside the solver flatters it.
        parts += [_HEATER.format(n=f"{n}-{h}", building=n, at=5 * h, duty=110 + 5 * h + n / 10) for h in heaters]
    return "".join([*parts, _TAIL])


def separate_sites(copies: int, buildings: int) -> str:
    """A plant file with so many works that are not joined. One boiler could not serve thousands of buildings."""
    head, mark, components = site(buildings).partition("components:\n")
    tags = set(re.findall(r"^  ([\w-]+):", components, re.M))
    words = re.split(r"([\w-]+)", components)
    return head + mark + "".join(f"W{n}-{word}" if word in tags else word for n in range(copies) for word in words)


def undersized(plant: str) -> str:
    """The plant with every `dn` two common sizes smaller, but no less than DN15, and every capacity halved."""
    sizes = [dn for dn in COMMON_SIZES if dn >= 15]
    plant = re.sub(r"(?<=dn: )\d+", lambda dn: str(sizes[max(sizes.index(int(dn[0])) - 2, 0)]), plant)
    return re.sub(r"(?<=capacity: )\d+", lambda flow: str(int(flow[0]) // 2), plant)


def unsized(plant: str) -> str:
    """The plant with `auto` for every `dn` and capacity."""
    return re.sub(r"\b(dn|capacity): [^,}]+", r"\1: auto", plant)

"""Turns each piece of pipework into the dimensions that the physics needs, and lists the defaults that this takes."""

import math
from dataclasses import dataclass, replace
from functools import cache

from steamcheck.components import (
    Conduit,
    Fitting,
    Flange,
    Inline,
    Insulation,
    IsolationValve,
    Regulator,
    Tracer,
)
from steamcheck.data.catalogue import catalogue_kvs
from steamcheck.data.masses import Mass, flange_pair_mass, valve_mass
from steamcheck.data.pipes import MATERIALS, STANDARD_SIZES, Material, PipeSize, nearest_dn, pipe_size
from steamcheck.elements.surface import Surface
from steamcheck.measures import Amount
from steamcheck.physics.fittings import body_k, fittings_k, kv_from_k, sachs_extra_length
from steamcheck.physics.heat_loss import CLADDING_EMISSIVITY
from steamcheck.physics.heat_table import FLANGE_PAIR_LENGTH, VALVE_LENGTH
from steamcheck.physics.valves import KV_PER_CV
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Link
from steamcheck.results.collector import ResultCollector
from steamcheck.solve.hosts import find_hosts

DEFAULT_SCHEDULE = "40"
_STEEL = MATERIALS["carbon_steel"]
_BARE = Insulation(0.0)


@dataclass(slots=True, kw_only=True)
class Geometry:
    component: Inline
    bore: float = 0.0  # zero for a control valve of unknown size
    roughness: float = 0.0
    length: float = 0.0
    friction_length: float = 0.0
    k: float = 0.0
    kv: float | None = None  # of a valve; with none it offers no resistance
    xt: float | None = None
    surface: Surface | None = None
    heated_length: float = 0.0
    mass: float = 0.0
    heat_capacity: float = _STEEL.heat_capacity
    ambient: float

    @property
    def area(self) -> float:
        return math.pi / 4 * self.bore**2

    def share(self, link: Link) -> float:
        """Flanges and fittings are spread evenly, so a link has the same share of everything."""
        return (link.end - link.start) / self.length if self.length else 1.0

    def heat_loss(self, temperature: float, steam_pressure: float | None = None) -> float:
        """Of the whole part, in W."""
        return self.surface.loss(temperature, steam_pressure) * self.heated_length if self.surface else 0.0

    def with_bore(self, bore: float) -> "Geometry":
        pipe = self.component
        assert isinstance(pipe, Conduit)
        friction_length = pipe.length + pipe.extra_length + sachs_extra_length(pipe.fittings, bore)
        return replace(self, bore=bore, friction_length=friction_length, k=pipe.k + fittings_k(pipe.fittings, bore))


@cache
def usual_size(dn: int) -> PipeSize:
    """Schedule 40 where it exists, else the standard wall; of the nearest size, if this one is not made."""
    nearest = dn if dn in STANDARD_SIZES else min(STANDARD_SIZES, key=lambda size: abs(size - dn))
    size = pipe_size(nearest, DEFAULT_SCHEDULE) or pipe_size(nearest, "STD") or pipe_size(nearest, "EN10220")
    assert size is not None
    return size


def build_geometries(collector: ResultCollector) -> dict[str, Geometry]:
    return GeometryBuilder(collector).geometries


class GeometryBuilder:
    def __init__(self, collector: ResultCollector) -> None:
        self._collector = collector
        self._layout = collector.layout
        self._table_above = collector.site.atmosphere if collector.site.heat_loss_method == "table" else None
        self._surfaces: dict[Surface, Surface] = {}
        pipework = [
            component
            for tag, component in sorted(self._layout.components.items())
            if isinstance(component, Inline) and self._layout.service[tag] is not Service.VENT
        ]
        self.geometries = {pipe.tag: self._pipe(pipe) for pipe in pipework if isinstance(pipe, Conduit)}
        fittings = [fitting for fitting in pipework if not isinstance(fitting, Conduit)]
        surfaces = {
            tag: geometry.surface
            for tag, geometry in self.geometries.items()
            if geometry.surface and not isinstance(geometry.component, Tracer)
        }
        hosts = (
            find_hosts(self._layout, surfaces, {fitting.tag: fitting.dn for fitting in fittings}) if fittings else {}
        )
        self.geometries |= {fitting.tag: self._fitting(fitting, hosts.get(fitting.tag)) for fitting in fittings}
        if any(
            geometry.surface is None and self._layout.carries_steam(tag) for tag, geometry in self.geometries.items()
        ):
            text = "valves and flanges are taken to lose no heat where their `dn` or their `insulation` is unknown"
            collector.assume("", "valve heat loss", text)

    def _pipe(self, pipe: Conduit) -> Geometry:
        dn = pipe.dn or nearest_dn(pipe.bore or 0.0)
        size = self._size(pipe, dn)
        material = MATERIALS[pipe.material] if pipe.material else _STEEL
        if pipe.material is None:
            self._collector.assume("", "material", "pipes with no `material` are taken as carbon steel")
        if pipe.roughness is None:
            self._collector.assume("", "roughness", "pipes with no `roughness` are taken as new and clean")

        valves = sum(count for name, count in pipe.fittings.items() if name.endswith("valve"))
        mass = material.density * math.pi * size.wall * (size.outside - size.wall) * pipe.length
        if pipe.flange_pairs:
            mass += pipe.flange_pairs * self._listed(pipe, "flange_pairs", flange_pair_mass(dn, pipe.rating))
        if valves:
            mass += valves * self._listed(pipe, "fittings", valve_mass(dn))

        surface = self._pipe_surface(pipe, dn, size, material)
        allowance = pipe.flange_pairs * FLANGE_PAIR_LENGTH + valves * VALVE_LENGTH
        return Geometry(
            component=pipe,
            roughness=material.roughness if pipe.roughness is None else pipe.roughness,
            length=pipe.length,
            surface=surface,
            heated_length=pipe.length + (allowance if surface.stated is None else 0.0),
            mass=mass,
            heat_capacity=material.heat_capacity,
            ambient=surface.ambient,
        ).with_bore(size.bore)

    def _size(self, pipe: Conduit, dn: int) -> PipeSize:
        size = (pipe.schedule and pipe_size(dn, pipe.schedule)) or usual_size(dn)
        if pipe.wall is None and pipe.schedule is None:
            field = "wall" if pipe.bore else "schedule"
            self._collector.assume(
                pipe.tag, field, "the wall is taken as schedule 40, or standard where that is not made"
            )
        wall = size.wall if pipe.wall is None else pipe.wall
        bore = pipe.bore or size.outside - 2 * wall
        return PipeSize(outside=bore + 2 * wall, wall=wall, bore=bore)

    def _pipe_surface(self, pipe: Conduit, dn: int, size: PipeSize, material: Material) -> Surface:
        output = pipe.heat_output if isinstance(pipe, Tracer) else None
        stated = pipe.heat_loss if output is None else output
        if stated is None and pipe.insulation is None:
            self._collector.assume(pipe.tag, "insulation", "no `insulation` is given, so it is taken as bare")
        setting = self._collector.setting
        wind = pipe.wind if stated is None else 0.0
        bare = Surface(
            dn=dn,
            outside=size.outside,
            ambient=setting("ambient") if pipe.ambient is None else pipe.ambient,
            wind=setting("wind") if wind is None else wind,
            insulation=0.0,
            conductivity=None,
            emissivity=material.emissivity,
            stated=stated,
            table_above=self._table_above,
        )
        return self._covered(bare, pipe.insulation or _BARE, pipe.emissivity)

    def _covered(self, bare: Surface, insulation: Insulation, emissivity: float | None = None) -> Surface:
        stated = emissivity if insulation.emissivity is None else insulation.emissivity
        usual = CLADDING_EMISSIVITY if insulation.thickness else bare.emissivity
        surface = replace(
            bare,
            insulation=insulation.thickness,
            conductivity=insulation.conductivity,
            emissivity=usual if stated is None else stated,
        )
        if surface.stated is None:
            self._list_defaults(surface, has_emissivity=stated is not None)
        return self._surfaces.setdefault(surface, surface)

    def _list_defaults(self, surface: Surface, *, has_emissivity: bool) -> None:
        assume = self._collector.assume
        if surface.insulation and surface.conductivity is None:
            assume("", "insulation", "insulation with no `conductivity` is taken as mineral wool")
        if has_emissivity:
            return
        if surface.insulation:
            assume("", "cladding", "the `emissivity` of cladding is taken as ", Amount(CLADDING_EMISSIVITY))
        else:
            assume("", "emissivity", "the `emissivity` of bare pipework is taken as usual for its material")

    def _fitting(self, fitting: Inline, host: Surface | None) -> Geometry:
        ambient = host.ambient if host else self._collector.setting("ambient")
        xt = fitting.xt if isinstance(fitting, Regulator) else None
        stated_mass = fitting.mass if isinstance(fitting, Fitting | Regulator) else None
        if fitting.dn is None:
            return Geometry(
                component=fitting, kv=self._kv(fitting, 0.0), xt=xt, mass=stated_mass or 0.0, ambient=ambient
            )

        size = usual_size(fitting.dn)
        if isinstance(fitting, Flange):
            heated_length = fitting.pairs * FLANGE_PAIR_LENGTH
            mass = fitting.pairs * self._listed(fitting, "pairs", flange_pair_mass(fitting.dn, fitting.rating))
        else:
            heated_length = VALVE_LENGTH
            tabled = valve_mass(fitting.dn)
            if not isinstance(fitting, IsolationValve):
                tabled = tabled._replace(estimated=True)
            mass = self._listed(fitting, "mass", tabled) if stated_mass is None else stated_mass
        return Geometry(
            component=fitting,
            bore=size.bore,
            kv=self._kv(fitting, size.bore),
            xt=xt,
            surface=self._fitting_surface(fitting, fitting.dn, size, host),
            heated_length=heated_length,
            mass=mass,
            ambient=ambient,
        )

    def _fitting_surface(self, fitting: Inline, dn: int, size: PipeSize, around: Surface | None) -> Surface | None:
        if fitting.insulation is None:
            if around is None or around.stated is not None:
                return None
            self._collector.assume("", "valve insulation", "valves and flanges are taken as lagged like their pipe")
            surface = replace(around, dn=dn, outside=size.outside)
            return self._surfaces.setdefault(surface, surface)
        setting = self._collector.setting
        bare = Surface(
            dn=dn,
            outside=size.outside,
            ambient=around.ambient if around else setting("ambient"),
            wind=around.wind if around else setting("wind"),
            insulation=0.0,
            conductivity=None,
            emissivity=_STEEL.emissivity,
            table_above=self._table_above,
        )
        return self._covered(bare, fitting.insulation)

    def _kv(self, fitting: Inline, bore: float) -> float | None:
        if isinstance(fitting, Regulator):
            return _kvs(fitting)
        if not isinstance(fitting, Fitting):
            return None
        if fitting.kv is not None:
            return fitting.kv
        k = fitting.k
        if k is None:
            body = (fitting.kind or "globe") if isinstance(fitting, IsolationValve) else fitting.type
            k = body_k(body, bore)
            name = body.replace("_", " ") + (" valve" if isinstance(fitting, IsolationValve) else "")
            self._collector.assume(fitting.tag, "kv", f"its resistance is taken as a usual {name}'s, K = ", Amount(k))
        return kv_from_k(k, bore) if k else None

    def _listed(self, component: Inline, field: str, mass: Mass) -> float:
        if mass.estimated and self._layout.service[component.tag] in (Service.STEAM, Service.DRAIN):
            what = "a flange pair" if field.endswith("pairs") else "a valve"
            self._collector.assume(component.tag, field, f"the mass of {what} is estimated as ", Amount(mass.kg, "kg"))
        return mass.kg


def _kvs(valve: Regulator) -> float | None:
    if valve.kvs is not None:
        return valve.kvs
    if valve.cv is not None:
        return valve.cv * KV_PER_CV
    return catalogue_kvs(valve.model, valve.dn) if valve.model and valve.dn else None

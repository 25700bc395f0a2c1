"""Pipes, risers and tracers."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import field, replace

from steamcheck.components.base.component import FieldProblems
from steamcheck.components.base.context import GeometryContext, SolvedCase
from steamcheck.components.base.fields import Exposed, Height, exposed, measured, required
from steamcheck.components.base.groups import Group
from steamcheck.components.base.inline import INLINE_QUANTITIES, Insulated
from steamcheck.components.base.ports import OPEN, Fluid, Ports
from steamcheck.components.base.presentation import (
    DROP,
    FLOW,
    INLET,
    SERVICE,
    SIZE,
    Column,
    Schedule,
    Symbol,
    box,
    joined,
    shown,
    solid,
    stroke,
)
from steamcheck.components.base.registry import register
from steamcheck.data.masses import flange_pair_mass, valve_mass
from steamcheck.data.pipes import MATERIALS, SCHEDULES, Material, PipeSize, nearest_dn, pipe_size
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import STEEL, Geometry, usual_size
from steamcheck.elements.link import Link
from steamcheck.elements.steam import PipeElement
from steamcheck.elements.surface import Burial, Insulation, Surface
from steamcheck.measures import Display, significant
from steamcheck.physics.heat_table import FLANGE_PAIR_LENGTH, VALVE_LENGTH
from steamcheck.record import record
from steamcheck.results.quantities import detail, output
from steamcheck.site import Site

_QUANTITIES = (
    *INLINE_QUANTITIES,
    output("velocity_m_s", "Velocity", "Highest along it; of the flash steam where water flashes"),
    detail("pumped_velocity_m_s", "Pumped velocity", "Of the water alone, in a pump's suction or discharge line"),
    output("economic_bore_mm", "Economic bore", "After Sachs; steam pipes with a flow through them"),
    output("flash_fraction", "Flash", "Share of steam by mass, highest along it; condensate side"),
    output("flooded_head_bar", "Flooded head", "Of a climbing condensate pipe that is full of water"),
    output("void_fraction", "Void fraction", "Share of a condensate riser that steam fills"),
    output("slip", "Slip", "Steam's share of the volume flow minus its share of the pipe"),
    detail("leak_off", "Leak-off", "It takes a pump's water back to its tank", needs_pressure=False),
    detail("sachs_loss_w", "Sachs' loss", "Throttling and radiation at this bore"),
    detail("sachs_best_loss_w", "Sachs' least loss", "The same at the economic bore"),
    detail("spare_pressure_bar", "Spare pressure", "Further drop that what lies downstream could bear"),
    *(
        detail(*each, needs_pressure=False)
        for each in (
            ("bore_mm", "Bore", "Inside diameter"),
            ("fall_with_flow_slope", "Fall with the flow", "Negative where it climbs; only if stated"),
            ("drain_run_m", "Run without a drain", "The longest way that its water has run, earlier pipes too"),
            ("drain_run_before_m", "Run before it", "The part of that way which lies in earlier pipes"),
        )
    ),
)
_SCHEDULE = Schedule(
    "Pipes",
    20,
    {
        "Service": SERVICE,
        "Size": SIZE,
        "Length": Column(attribute="length", measure="m"),
        "Insulation": Column(attribute="insulation.thickness", measure="mm"),
        "Flow": FLOW,
        "Inlet": INLET,
        "Drop": DROP,
        "Velocity": Column("velocity_m_s"),
        "Heat loss": Column("heat_loss_w"),
    },
)


@record
class Conduit(Insulated):
    """A run of pipe of one size."""

    barrier = OPEN
    quantities = _QUANTITIES
    listed_in = _SCHEDULE

    length: float = required("m")
    schedule: str | None = None
    bore: float | None = measured("mm", via="stated_bore")
    wall: float | None = measured("mm")
    roughness: float | None = measured("mm")
    fall: float | Height | None = measured("slope", via="fall_slope")
    rise: float | Height | None = measured("slope", via="rise_slope")
    emissivity: float | None = None
    heat_loss: float | None = measured("w_m")
    flange_pairs: int = 0
    fittings: Mapping[str, float] = field(default_factory=dict, metadata={"exposed": {}})
    k: float = 0.0
    extra_length: float = measured("m", 0.0)
    ambient: float | None = measured("c")
    wind: float | None = measured("m_s")

    @property
    def laid_length(self) -> float:
        return self.length

    @property
    def nominal_size(self) -> float:
        return self.dn or (self.bore or 0) * 1000

    @property
    def stated_bore(self) -> float | None:
        """The bore that the file gives, outright or as a `wall` on a standard outside diameter."""
        if self.bore or not self.wall or not (standard := self._standard_size):
            return self.bore
        return standard.outside - 2 * self.wall

    @property
    def fall_slope(self) -> float | None:
        return self._slope(self.fall)

    @property
    def rise_slope(self) -> float | None:
        return self._slope(self.rise)

    @property
    def gradient(self) -> float:
        return (self.rise_slope or 0.0) - (self.fall_slope or 0.0)

    @property
    def stated_heat_loss(self) -> float | None:
        return self.heat_loss

    def validate(self, site: Site) -> FieldProblems:
        for name, incline in (("fall", self.fall), ("rise", self.rise)):
            if isinstance(incline, Height) and incline.metres > self.length:
                height, length = significant(incline.metres), significant(self.length)
                yield name, f"{height} m is more than the pipe's length of {length} m"
        if sum(size for name, size in self.fittings.items() if name.endswith("_loop")) > self.length:
            yield "fittings", "the loops are longer than the pipe, whose length must include them"
        yield from self._size_problems()

    def geometry(self, context: GeometryContext) -> Geometry:
        assume = context.collector.assume
        dn = self.dn or nearest_dn(self.bore or 0.0)
        size = self._size(context, dn)
        material = MATERIALS[self.material] if self.material else STEEL
        if self.material is None:
            assume("", "material", "pipes with no `material` are taken as carbon steel")
        if self.roughness is None:
            assume("", "roughness", "pipes with no `roughness` are taken as new and clean")

        valves = sum(count for name, count in self.fittings.items() if name.endswith("valve"))
        mass = material.density * math.pi * size.wall * (size.outside - size.wall) * self.length
        if self.flange_pairs:
            mass += self.flange_pairs * self.listed_mass(context, "flange_pairs", flange_pair_mass(dn, self.rating))
        if valves:
            mass += valves * self.listed_mass(context, "fittings", valve_mass(dn))

        surface = self._surface(context, dn, size, material)
        allowance = self.flange_pairs * FLANGE_PAIR_LENGTH + valves * VALVE_LENGTH
        return Geometry(
            ambient=surface.ambient,
            nominal_size=self.nominal_size,
            length=self.length,
            gradient=self.gradient,
            is_riser=self.is_vertical,
            roughness=material.roughness if self.roughness is None else self.roughness,
            schedule=self.schedule,
            stated_wall=self.wall,
            fittings=self.fittings,
            extra_length=self.extra_length,
            extra_k=self.k,
            surface=surface,
            heated_length=self.length + (allowance if surface.stated is None else 0.0),
            lacks_insulation=self.lacks_insulation,
            is_heater=self.condenses_along(),
            mass=mass,
            heat_capacity=material.heat_capacity,
        ).set_bore(size.bore)

    def steam_element(self, link: Link, geometry: Geometry, atmosphere: float) -> PipeElement:
        return PipeElement(link, geometry, atmosphere)

    def results(self, case: SolvedCase) -> None:
        figures = case.collector.figures[self.tag]
        if geometry := case.geometry(self.tag):
            figures.put("bore_mm", geometry.bore)
        if not (stretches := case.elements(self.tag, PipeElement)):
            return
        if self.gradient or self.fall is not None or self.rise is not None:
            fall = self.gradient if stretches[0].flow < -case.flow_tolerance else -self.gradient
            figures.put("fall_with_flow_slope", fall or 0.0)  # never a negative zero
        else:
            figures.lack("give `fall`", "fall_with_flow_slope")

    def size_label(self, display: Display) -> str:
        return super().size_label(display) or f"⌀{shown(self.bore, 'mm', display)}"

    def nameplate(self, display: Display) -> Iterator[str]:
        yield joined(self.size_label(display), shown(self.length, "m", display))
        yield "buried" if "buried" in self.places else ""

    @property
    def _standard_size(self) -> PipeSize | None:
        return (pipe_size(self.dn, self.schedule or "STD") or pipe_size(self.dn, "STD")) if self.dn else None

    def _slope(self, incline: float | Height | None) -> float | None:
        return incline.metres / self.length if isinstance(incline, Height) else incline

    def _size_problems(self) -> FieldProblems:
        dn, bore, wall, standard = self.dn, self.bore, self.wall, self._standard_size
        if standard and bore and not 0.3 * standard.outside <= bore <= 1.2 * standard.outside:
            yield "bore", f"{significant(bore * 1e3)} mm does not go with DN{dn}"
        elif standard and wall and "bore" not in self.places:
            if wall > 0.4 * standard.outside:
                yield "wall", f"{significant(wall * 1e3)} mm is too thick for DN{dn}"
        elif dn and self.schedule and not pipe_size(dn, self.schedule) and not self.places.keys() & {"bore", "wall"}:
            made = ", ".join(name for name in SCHEDULES if pipe_size(dn, name))
            yield "schedule", f"DN{dn} is not made in schedule {self.schedule}, only in {made}"
        elif (self.roughness or 0) > 0.2 * (bore or (standard.bore if standard else 1)):
            yield "roughness", "it is more than a fifth of the bore"

    def _size(self, context: GeometryContext, dn: int) -> PipeSize:
        size = (self.schedule and pipe_size(dn, self.schedule)) or usual_size(dn)
        if self.wall is None and self.schedule is None:
            text = "the wall is taken as schedule 40, or standard where that is not made"
            context.collector.assume(self.tag, "wall" if self.bore else "schedule", text)
        wall = size.wall if self.wall is None else self.wall
        bore = self.stated_bore or size.outside - 2 * wall
        return PipeSize(outside=bore + 2 * wall, wall=wall, bore=bore)

    def _surface(self, context: GeometryContext, dn: int, size: PipeSize, material: Material) -> Surface:
        stated = self.stated_heat_loss
        if stated is None and self.insulation is None:
            context.collector.assume(self.tag, "insulation", "no `insulation` is given, so it is taken as bare")
        bare = self._bare_surface(context, dn, size.outside, material.emissivity)
        return context.surfaces.covered(bare, self.insulation or Insulation(0.0), self.emissivity)

    def _bare_surface(self, context: GeometryContext, dn: int, outside: float, emissivity: float) -> Surface:
        stated = self.stated_heat_loss
        wind = self.wind if stated is None else 0.0
        return context.surfaces.bare(dn, outside, emissivity, self.ambient, wind, stated)


@register
@record
class Pipe(Conduit):
    """A pipe that is level or slopes."""

    type = "pipe"
    groups = frozenset({Group.CONDUIT, Group.PIPEWORK})
    symbols = (Symbol("pipe", "Pipe, with its flow", 6, 5, 5, solid("M-5-4.5L6 0L-5 4.5Z")),)
    compared = ("velocity_m_s",)

    buried: Burial | None = exposed(None, build=Burial, depth_m=Exposed("buried.depth", "m"))

    def validate(self, site: Site) -> FieldProblems:
        yield from super().validate(site)
        if self.buried and (self.dn or self.bore):
            size = usual_size(self.dn or nearest_dn(self.bore or 0.0))
            outside = self.bore + 2 * (self.wall or size.wall) if self.bore else size.outside
            radius = outside / 2 + (self.insulation.thickness if self.insulation else 0.0)
            if self.buried.depth <= radius:
                least = f"{significant(radius)} m, its radius with any insulation"
                yield "buried", f"`depth` counts to the centre line, so it must be more than {least}"

    def _bare_surface(self, context: GeometryContext, dn: int, outside: float, emissivity: float) -> Surface:
        if self.buried is None:
            return super()._bare_surface(context, dn, outside, emissivity)
        sheltered = context.surfaces.bare(dn, outside, emissivity, self.ambient, 0.0, self.heat_loss)
        return replace(sheltered, burial=self.buried)


@register
@record
class Riser(Conduit):
    """A vertical pipe that is written from its foot to its head."""

    type = "riser"
    groups = frozenset({Group.CONDUIT, Group.PIPEWORK})
    symbols = (Symbol("riser", "Riser", 7, 7, 7, '<circle r="7"/>' + stroke("M0 4V-4M-3-1L0-4L3-1"), upright=True),)
    compared = ("velocity_m_s",)

    length: float = exposed(length_m=Exposed("length", "m"), height_m=Exposed("length", "m", "height"))

    @property
    def is_vertical(self) -> bool:
        return True

    @property
    def gradient(self) -> float:
        return 1.0


class TracerEnd(SteamDemand):
    """The end of a tracer, to which the steam drives all its water."""

    always_drains = True


@register
@record
class Tracer(Conduit):
    """A pipe that is meant to give off heat, and condenses all the steam that it takes."""

    type = "tracer"
    ports = Ports(Fluid.STEAM, Fluid.WATER)
    groups = frozenset({Group.CONDUIT})
    symbols = (Symbol("tracer", "Tracer", 14, 7, 7, box(14, 7) + stroke("M-14 0h3l3-4l4 8l4-8l4 8l4-8l3 4h3")),)

    heat_output: float | None = measured("w_m")

    @property
    def stated_heat_loss(self) -> float | None:
        return self.heat_loss if self.heat_output is None else self.heat_output

    def drain_element(self, link: Link) -> SteamDemand:
        return TracerEnd(link)

    def _bare_surface(self, context: GeometryContext, dn: int, outside: float, emissivity: float) -> Surface:
        # Its heat is its output, to which supports and age add nothing.
        return replace(super()._bare_surface(context, dn, outside, emissivity), factor=1.0)

"""A checking engineer puts a working's numbers into its equation, and must get the figure.

Each formula below is the printed equation, typed again in the units that the report shows.
"""

import importlib
import pkgutil
from functools import cache
from math import acosh, log, pi, sqrt

import pytest

import steamcheck
from steamcheck.analysis.solution import solve
from steamcheck.load.plant.plant_file import load_plant
from steamcheck.results.workings import Method
from tests.solve.generated import random_plant
from tests.solve.generated_sites import RandomSite
from tests.solve.solving import Solved
from tests.support import SAMPLES

G = 9.80665
AT = 0.980665  # bar


def area(bore_mm):
    return pi / 4 * (bore_mm / 1000) ** 2


def iec_flow_per_kv(p1, drop, v1, xt):
    choked = 1.3 / 1.4 * xt
    x = min(drop / p1, choked)
    return (1 - x / (3 * choked)) * sqrt(1000 * x * p1 / v1)


def subcritical_flow(a, p, p2, kd, v):
    return 3600 * a / 1e6 * kd * sqrt(2.6 / 0.3 * p * 1e5 / v * ((p2 / p) ** (2 / 1.3) - (p2 / p) ** (2.3 / 1.3)))


def between(dp, m0, dp0, m1, dp1):
    return m0 + (m1 - m0) * (sqrt(dp) - sqrt(dp0)) / (sqrt(dp1) - sqrt(dp0))


# By how the equation starts.
FORMULAS = {
    "L = L₀ + L₁": lambda before, own: before + own,
    "d = (57.6": lambda q, p, laid, _, c1, c2: 1000 * (57.6 * q * c1 / 1e6 / ((p / AT) ** 0.75 * laid * c2)) ** (1 / 6),
    "W = W₁ + W₂": lambda _, throttling, radiation: throttling + radiation,
    "Q = q": lambda q, length, *_: q * length,
    "Q = F · q": lambda factor, q, length, *_: factor * q * length,
    "Q = F · 2π": lambda f, dt, length, over, d, k, z, soil: (
        f * 2 * pi * dt * length / (log(over / d) / k + acosh(2 * z / over) / soil)
    ),
    "Δ = x − xₘ": lambda reading, model: reading - model,
    "m = (Q − Q": lambda heat, less, hfg: 3.6 * (heat - less) / hfg,
    "m = W · cp": lambda w, cp, steam, air, hfg, minutes: 60 * w * cp * (steam - air) / (hfg * minutes),
    "M = m · t": lambda flow, hours: flow * hours / 1000,
    "C = M · c": lambda tonnes, cost: tonnes * cost,
    "E = M · e": lambda tonnes, co2: tonnes * co2,
    "m = A · p · Kd": lambda a, p, kd, kn_ksh, _: a * 100 * p * kd * kn_ksh / 190.5,
    "m = A · Kd · √": subcritical_flow,
    "Δp = N · ρ": lambda m, d, n, density, rest: n * (m / 3600 / area(d)) ** 2 / (2e5 * density) + rest,
    "m = Kv · √(1000": lambda kv, p1, p2, v: kv * sqrt(1000 * min(p1 - p2, p1 / 2) / v),
    "m = Kv · Y": lambda kv, p1, p2, v1, xt: kv * iec_flow_per_kv(p1, p1 - p2, v1, xt),
    "w = m · v / ": lambda m, v, d: m / 3600 * v / area(d),
    "w = m · v″": lambda m, v, d: m / 3600 * v / area(d),
    "w = x · m": lambda x, m, v, d: x * m / 3600 * v / area(d),
    "w = m / (ρ": lambda m, density, d: m / 3600 / (density * area(d)),
    "Δp = p₁ − p₂": lambda p1, p2: p1 - p2,
    "Δp = p₁ − Δpₗ": lambda p1, lost, head, p2: p1 - lost + head - p2,
    "NPSH = (p": lambda p, vapour, lost, density, height: 1e5 * (p - vapour - lost) / (density * G) + height,
    "H = (p₂ − p₁)": lambda p2, p1, density: max(1e5 * (p2 - p1) / (density * G), 0),
    "Δp = ρ · g · H": lambda density, height: density * G * height / 1e5,
    "p = pᵣ + ρ": lambda line, density, lift: line + density * G * lift / 1e5,
    "m = Q / (h − h′)": lambda duty, heat: 3600 * duty / heat,
    "m = used + condensed": lambda used, condensed, lost, others: used + condensed + lost - others,
    "m = m₀ · √": lambda dp, m0, dp0: m0 * sqrt(dp / dp0),
    "m = m₀ + ": between,
    "m = 0.2254": lambda c, d, p1, p2: 0.2254 * c * d**2 * sqrt(p1**2 - p2**2),
    "m = 0.5244": lambda c, a, p: 0.5244 * c * a * p,
    "(T_back": lambda back, out, steam: min(max((back - out) / (steam - out), 0), 1),
    "Kv = m / √1000 · √(v₂": lambda m, v2, dp: m / sqrt(1000) * sqrt(v2 / dp),
    "Kv = m / √1000 · √(2 v": lambda m, v, p1: m / sqrt(1000) * sqrt(2 * v / p1),
    "Kv = m / (Y": lambda m, p1, dp, v1, xt: m / iec_flow_per_kv(p1, dp, v1, xt),
    "p₂ / p₁": lambda p1, p2: p2 / p1,
    "m = M · (h − h′)": lambda mass, h, boiling, hfg: mass * (h - boiling) / hfg,
    "m = M · (h′ − h)": lambda mass, h, boiling, steam: mass * (boiling - h) / (steam - boiling),
    "V = v″": lambda v, boiling, cold, m, r: v * (boiling - cold) * m / r,
    "V_w = V": lambda air, density: air * sqrt(density / 1000),
    "Kv = V_w": lambda flow, y, vacuum: flow / (y * sqrt(vacuum)),
    "Ma = m": lambda m, v, d, p: m / 3600 * v / (area(d) * sqrt(1.3 * 1e5 * p * v)),
    "m = M · v′ / v″": lambda mass, water, steam: mass * water / steam,
    "m = φ · m₁": lambda share, full: share * full,
    "m_f = m / (1 − b)": lambda steam, share: steam / (1 - share),
    "Q = (m · h + m_b": lambda m, h, mb, boiling, feed, eta: (m * h + mb * boiling - (m + mb) * feed) / eta / 3600,
    "P = m · (h₁": lambda m, h1, h2, generator, _: m / 3600 * (h1 - h2) * generator,
    "m = m₀ · p / p₀": lambda m, highest, working: m * highest / working,
    "m_w = m · (h₁": lambda m, h1, h2, water: m * (h1 - h2) / (h2 - water),
    "Kv = 0.04": lambda dn: 0.04 * dn**2 / sqrt(12),
}
SUM = "m = Σ"
NO_ARITHMETIC = ("Δp = ∫", "p = table", "ΣK + f · L / d = F")

# What the sample plants and the random ones do not show.
RARE = """
    B: {type: boiler, pressure: 120 barg, temperature: 450 C, capacity: 9000 kg/h}
    SB: {type: safety_valve, from: B, set_pressure: 130 barg, area: 300 mm2}
    R: {type: reducing_valve, from: B, outlet_pressure: 10 barg, kvs: 4, xt: 0.7}
    S1: {type: safety_valve, from: R, set_pressure: 12 barg, area: 500 mm2}
    S2: {type: safety_valve, from: R, set_pressure: 12 barg, capacity: 900 kg/h}
    P: {type: pipe, from: R, dn: 80, length: 20 m, insulation: none}
    U: {type: consumer, from: P, duty: 500 kW, measured: {pressure: 9 barg, temperature: 200 C, flow: 700 kg/h}}
    G: {type: pipe, from: R, dn: 50, length: 20 m, insulation: 40 mm, buried: {depth: 1 m}}
    S: {type: pipe, from: G, dn: 50, length: 5 m, heat_loss: 40 W/m}
    T1: {type: trap, from: U, capacity: [[1 bar, 300 kg/h], [4 bar, 500 kg/h], [14 bar, 700 kg/h]]}
    T2: {type: trap, from: P, capacity: 100 kg/h, rated_at: 2 bar, condition: leaking, orifice: 3 mm}
    FV: {type: vessel, kind: flash, from: [T1, T2], pressure: 1 barg, diameter: 400 mm}
    VB: {type: vacuum_breaker, from: FV, dn: 25}
    SUCTION: {type: pipe, from: FV, dn: 40, length: 4 m, fall: 3 m}
    PUMP: {type: pump, from: SUCTION, flow: 3 m3/h}
    COIL: {type: consumer, from: P, flow: 90 kg/h, control: modulating, secondary: {outlet: 40 C}}
    TG: {type: turbine, from: B, outlet_pressure: 3 barg, efficiency: 0.6, max_flow: 1 t/h}
    ST: {type: safety_valve, from: TG, set_pressure: 4 barg, capacity: 2 t/h}
    T3: {type: trap, from: COIL, capacity: 900 kg/h, rated_at: 1 bar, drop: 1 m}
    L1: {type: riser, from: R, dn: 50, height: 1 m}
    L2: {type: riser, from: L1, dn: 40, height: 1 m}
    S3: {type: safety_valve, from: L2, set_pressure: 12 barg, capacity: 900 kg/h}
    R2: {type: reducing_valve, from: R, outlet_pressure: 0.1 barg, kvs: 1}
    S4: {type: safety_valve, from: R2, set_pressure: 0.2 barg, area: 1000 mm2}
"""


@cache
def workings():
    """(where, figure, working) for every figure that has one."""
    plants = [load_plant(path) for path in sorted(SAMPLES.glob("*.steam.yaml"))]
    solutions = [solve(layout, plant.site) for plant in plants for layout in plant.cases.values()]
    solutions += [random_plant(seed).solved() for seed in range(20)]
    solutions += [RandomSite(seed).solved() for seed in range(10)]
    solutions.append(Solved(RARE, "site: {trap_loss_method: am0017}").solution)
    solutions.append(
        Solved(RARE, "site: {steam_cost: 45 EUR/t, co2_per_tonne: 180 kg, heat_loss_factor: 1.2}").solution
    )
    return [
        (f"{tag}.{name}", figures.values[name], working)
        for solution in solutions
        for tag, figures in solution.figures.items()
        for name, working in figures.workings.items()
        if name in figures.values
    ]


def starting(prefix):
    found = [each for each in workings() if each[2].method.equation.startswith(prefix)]
    assert found, f"no plant here shows {prefix}"
    return found


@pytest.mark.parametrize("prefix", FORMULAS)
def test_the_numbers_of_a_working_give_its_figure(prefix):
    for where, figure, working in starting(prefix):
        numbers = [amount.value for _, amount in working.inputs()]
        added = [numbers.pop() for _ in range(working.method.equation.count("; plus"))]
        # The report shows three figures, and a running load's working drops a remainder of 0.1 %.
        assert FORMULAS[prefix](*numbers) + sum(added) == pytest.approx(figure, rel=1.5e-3, abs=1e-6), where


def test_the_parts_of_a_sum_give_its_figure():
    for where, figure, working in starting(SUM):
        assert 3600 * sum(share for _, share in working.parts) == pytest.approx(figure, rel=1e-6), where


def test_every_method_is_checked():
    for module in pkgutil.walk_packages(steamcheck.__path__, "steamcheck."):
        for method in vars(importlib.import_module(module.name)).values():
            if isinstance(method, Method):
                assert method.equation.startswith((*FORMULAS, SUM, *NO_ARITHMETIC)), method.title

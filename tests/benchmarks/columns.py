"""Columns and sections through `udfs`, beside OpenSees and structuralcodes on fresh random cases."""

import time

import numpy as np
from shapely import box
from structuralcodes.geometry import SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle
from structuralcodes.sections import BeamSection

from colstab_xl import udfs as xl
from colstab_xl.core import notation
from tests.benchmarks import schedules
from tests.reference import opensees_column, opensees_reinforced

ROUNDS = 9
_BARS = "bars(section=rectangle(b=300, h=400), bars=[0 150 20 3; 0 -150 20 3], f_y=435, e_s=200000)"


def _peer_law(text):
    """The peers' law for a text of `schedules`."""
    (_, base), (_, phi) = notation.read("law", text).values
    k, eps_p, eps_u = (value for _, value in base.values)

    def stress(eps):
        x = eps / (eps_p * (1 + phi))
        return (k * x - x * x) / (1 + (k - 2) * x)

    return opensees_reinforced.Law(stress, eps_u * (1 + phi))


def _peer_wall(top, bottom, slenderness, law):
    return opensees_column.alpha_u(slenderness, top, bottom, **opensees_column.FAST, law=law)[0]


def _peer_schedule(section, length, sigma_u, top, bottom, law):
    (_, outline), (_, bars), *_ = section.values
    (_, b), (_, h) = outline.values
    rows = [
        (h / 2 + y, n * np.pi * bars[0][2] ** 2 / 4, 435, 2e5)
        for y, n in ((bars[0][1], 3), (0, 2), (bars[-1][1], 3))
    ]
    column = opensees_reinforced.Column(
        [[(0, 0), (b, 0), (b, h), (0, h)]], rows, law, sigma_u, length, top, bottom
    )
    return opensees_reinforced._quick_load(column, **opensees_reinforced.FAST)


def _for_peer(draw):
    """The same cases with their texts read, which is not counted as the peer's time."""

    def read(cell):
        if not isinstance(cell, str):
            return cell
        return _peer_law(cell) if cell.startswith("creep") else notation.read("section", cell)

    return lambda count: [list(map(read, column)) for column in draw(count)]


def _ours_reinforced(length, top, bottom):
    return xl.GENERAL_NU_PINNED(_BARS, length, 20, top, bottom)


def _peer_equal(e, slenderness, *_):
    return opensees_column.alpha_u(slenderness, e, e, **opensees_column.FAST)[0]


def _peer_unequal(top, bottom, slenderness):
    return opensees_column.alpha_u(slenderness, top, bottom, **opensees_column.FAST)[0]


def _peer_reinforced(length, top, bottom):
    return opensees_reinforced.nu_rectangle(300, 400, 50, 1885, length, 20, top, bottom)


def _peer_curve():
    concrete = GenericMaterial(0, ParabolaRectangle(20, -0.0035, -0.0035))
    section = BeamSection(SurfaceGeometry(box(-500, -100, 500, 100), concrete), integrator="fiber")

    def curve(alpha):
        """At 20 curvatures of ours, which spares the peer its own search for the ultimate one."""
        last = 0.0035 * 2 / 3 / alpha / 200
        return section.section_calculator.calculate_moment_curvature(
            n=-alpha * 4e6, chi=np.linspace(0.02, 0.98, 20) * last
        )

    return curve


def _by_cell(function, draw, count):
    cases = list(zip(*map(schedules.cells, draw(count)), strict=True))
    start = time.process_time()
    results = [function(*case) for case in cases]
    seconds = time.process_time() - start
    assert not any(isinstance(result, str) for result in results)
    return seconds / count


def _by_range(function, draw, count):
    ranges = [[[cell] for cell in schedules.cells(column)] for column in draw(count)]
    start = time.process_time()
    results = function(*ranges)
    seconds = time.process_time() - start
    assert all(type(cell) is float for (cell,) in results)
    return seconds / count


def run(count=None):
    work = (
        ("ALPHA_U_PINNED, EC2 laws with creep", xl.ALPHA_U_PINNED, _peer_wall, schedules.walls, 3, 1000, 30),
        (
            "GENERAL_NU_PINNED, a schedule",
            xl.GENERAL_NU_PINNED,
            _peer_schedule,
            schedules.schedule,
            1,
            500,
            8,
        ),
        ("ALPHA_U", xl.ALPHA_U, _peer_equal, schedules.equal, 5, 10_000, 100),
        ("ALPHA_U_PINNED, unequal ends", xl.ALPHA_U_PINNED, _peer_unequal, schedules.unequal, 3, 10_000, 50),
        ("ALPHA_U, spring and H", xl.ALPHA_U, _peer_equal, schedules.spring, 3, 10_000, 50),
        (
            "GENERAL_NU_PINNED, with bars",
            _ours_reinforced,
            _peer_reinforced,
            schedules.reinforced,
            1,
            1000,
            1,
        ),
        ("MNK_CURVE, 20 points", xl.MNK_CURVE, _peer_curve(), schedules.loads, 30, 0, 0),
    )
    print(f"CPU milliseconds a case: medians of {ROUNDS} rounds, in each of which we and the peer take turns")
    print(f"{'work':56}{'ours':>8}{'peer':>8}{'ratio':>8}{'target':>8}")
    for name, ours, peer, draw, cell_target, size, range_target in work[:count]:
        _by_cell(ours, draw, 1), _by_cell(peer, _for_peer(draw), 1)
        peers, *times = np.array(
            [
                (
                    _by_cell(peer, _for_peer(draw), 40),
                    _by_cell(ours, draw, 100),
                    size and _by_range(ours, draw, size),
                )
                for _ in range(ROUNDS)
            ]
        ).T
        labels = ("one cell", f"a range of {size}")
        for label, seconds, target in zip(labels, times, (cell_target, range_target), strict=True):
            if target:
                ratio = np.median(peers / seconds)
                figures = (
                    f"{np.median(seconds) * 1e3:8.3f}{np.median(peers) * 1e3:8.2f}{ratio:8.1f}{target:8}"
                )
                print(f"{f'{name}; {label}':56}{figures}{'  missed' * int(ratio < target)}")

"""The pinned column's route on arrays, against the general solver on far finer meshes with shorter steps."""

from unittest import mock

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from colstab_xl import udfs as xl
from colstab_xl.core import laws
from colstab_xl.core.biaxial import steps
from colstab_xl.core.members import direct, pinned, solver
from colstab_xl.core.sections import builders
from tests.members import cases


def scheduled(rng):
    """A row of a schedule: 8 bars, EN 1992's law with creep, and three times in ten equal ends."""
    (b, h), fck = rng.integers(250, 600, 2).tolist(), rng.uniform(20, 50)
    section = builders.rectangle_bars(b, h, 30, 8, float(rng.choice([12, 16, 20, 25, 32])), 3, 3, 435, 2e5)
    law = laws.parse(xl.LAW_CREEP(xl.LAW_EC2(fck, "general"), rng.uniform(0, 3)))
    top = (b, h) * 10 ** rng.uniform(-1.5, 0, 2)
    bottom = top * (rng.uniform(-1, 1, 2) if rng.random() < 0.7 else 1)
    return pinned._column(section, law, fck / 1.5, min(b, h) * rng.uniform(4, 40), *top, *bottom)


def awkward(rng):
    """Any section and law; nearly centric, nearly antisymmetric, or around a plain section's edge."""
    plain = rng.random() < 0.25
    section = cases.section(rng, plain)
    size = section.area**0.5
    top = size * 10 ** rng.uniform(-3.5, -0.2 if plain else 1, 2) * rng.choice([-1, 1], 2)
    bottom = top * (rng.choice([1, -1, -0.98, 0]) if rng.random() < 0.6 else rng.uniform(-1, 1, 2))
    return pinned._column(
        section, cases.law(rng), rng.uniform(8, 45), size * 10 ** rng.uniform(0, 1.9), *top, *bottom
    )


def drawn(draw, seed, count):
    return [draw(np.random.default_rng([seed, i])) for i in range(count)]


def finely(columns):
    with mock.patch.multiple(steps, FIRST_STRAIN=0.03, MOST_STRAIN=0.06, LEAST_COSINE=0.95):
        return solver.solve([column.member() for column in columns], tolerance=solver.TOLERANCE / 25)


def arguments(columns):
    rows = [(c.section.text, c.length, c.sigma_u, *c[4:], c.law.text) for c in columns]
    return rows, [[[cell] for cell in column] for column in zip(*rows, strict=True)]


@pytest.mark.parametrize(("draw", "least_taken"), [(scheduled, 0.9), (awkward, 0.5)])
@pytest.mark.parametrize("count", [12, pytest.param(600, marks=pytest.mark.survey)])
def test_what_it_takes_is_the_first_failure(draw, least_taken, count):
    columns = drawn(draw, 1, count)
    found = direct.first_failures([column.uniform() for column in columns])
    assert len(found) >= least_taken * count
    expected = finely([columns[i] for i in found])
    assert [failure.factor for failure in found.values()] == approx([s.factor for s in expected], rel=6e-4)


def test_the_state_at_failure_is_that_of_the_general_solver():
    """Where the load peaks flatly, 5e-4 of it is 5 % of the deflection."""
    columns = drawn(scheduled, 2, 8)
    ranges, expected = arguments(columns)[1], finely(columns)
    assert xl.BIAXIAL_PINNED_RESULT("mode", *ranges) == [[s.mode] for s in expected]
    for item in ("m_x_max", "m_y_max", "deflection_x", "deflection_y", "eps_max"):
        found = np.ravel(xl.BIAXIAL_PINNED_RESULT(item, *ranges))
        assert found == approx([s.item(item) for s in expected], rel=0.05), item


def test_the_shape_at_failure_is_in_equilibrium_between_its_pins():
    column = scheduled(np.random.default_rng(3))
    (row,), _ = arguments([column])
    level, load, m_x, m_y, v_x, v_y = np.transpose(xl.BIAXIAL_PINNED_SHAPE(*row))
    assert load == approx(np.full(len(load), xl.BIAXIAL_NU_PINNED(*row)))
    assert [*v_x[[0, -1]], *v_y[[0, -1]]] == approx([0] * 4, abs=1e-8)
    line = np.interp(level, level[[0, -1]], (column.ey_bottom, column.ey_top))
    assert m_x == approx(load * (line - v_y), abs=1e-6 * np.abs(m_x).max())
    line = np.interp(level, level[[0, -1]], (column.ex_bottom, column.ex_top))
    assert m_y == approx(load * (line - v_x), abs=1e-6 * np.abs(m_y).max())


@pytest.mark.parametrize("draw", [scheduled, awkward])
def test_a_range_gives_what_its_cells_do(draw):
    rows, ranges = arguments(drawn(draw, 4, 16))
    together = np.ravel(xl.BIAXIAL_NU_PINNED(*ranges))
    pinned.forget(), solver.forget()
    assert together == approx([xl.BIAXIAL_NU_PINNED(*row) for row in rows], rel=1e-7)


@pytest.mark.parametrize("count", [6, pytest.param(300, marks=pytest.mark.survey)])
def test_the_general_solver_has_a_state_under_its_load_and_none_above(count):
    ranges = arguments(drawn(scheduled, 5, count))[1]
    loads = np.array(xl.BIAXIAL_NU_PINNED(*ranges))
    assert np.array(xl.BIAXIAL_PINNED_STATE("eps_max", loads.tolist(), *ranges), dtype=float).min() > 0
    assert xl.BIAXIAL_PINNED_STATE("eps_max", (1.003 * loads).tolist(), *ranges) == [["#NUM!"]] * count


def test_a_column_that_buckles_sideways_is_left_to_the_general_solver():
    """Bent about its strong axis alone, it is stable up to Euler's load about the weak one."""
    section, law = builders.rectangle(200, 600), laws.parse("linear")
    column = pinned._column(section, law, 17.5, 9000, 0, 20, 0, 20)
    assert direct.first_failures([column.uniform()]) == {}
    euler = np.pi**2 * 17.5 / law.eps_u * 600 * 200**3 / 12 / 9000**2
    assert xl.BIAXIAL_NU_PINNED(*arguments([column])[0][0]) == approx(euler, rel=5e-4)

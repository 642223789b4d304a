"""A range with another law and section in each row, against its cells and against the general solver."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from colstab_xl import udfs as xl
from colstab_xl.core import laws
from colstab_xl.core.columns import fallback, general, plain, problem, search
from colstab_xl.core.columns.following import follow
from colstab_xl.core.errors import InputError
from colstab_xl.core.members import pinned, solver
from colstab_xl.core.sections import failure
from tests.columns import cases


def columns(rows):
    return [[[cell] for cell in column] for column in zip(*rows, strict=True)]


def mixed_laws(rng, count):
    kinds = ("general", "general", "parabola-rectangle", "bilinear")
    built = [
        xl.LAW_CREEP(xl.LAW_EC2(rng.uniform(12, 90), kinds[i % 4]), rng.uniform(0, 3)) for i in range(count)
    ]
    return [*built[:-3], "parabola", "c", cases.LAWS[-2]]


def test_plain_rows_with_their_own_laws_are_their_cells():
    rng = np.random.default_rng(1)
    rows = list(zip(*(x.tolist() for x in cases.pinned(rng, 40)), mixed_laws(rng, 40), strict=True))
    together = [cell for (cell,) in xl.ALPHA_U_PINNED(*columns(rows))]
    assert together == approx([xl.ALPHA_U_PINNED(*row) for row in rows], rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("function", "first"),
    [
        (xl.GENERAL_NU_PINNED, ()),
        (xl.GENERAL_PINNED_RESULT, ("moment",)),
        (xl.GENERAL_PINNED_STATE, ("deflection", 2e5)),
        (xl.STEEL_REQUIRED, (1.2e6,)),
    ],
)
def test_rows_with_their_own_sections_and_laws_are_their_cells(function, first):
    rng = np.random.default_rng(2)
    rows = []
    for i, law in enumerate(mixed_laws(rng, 12 if function is not xl.STEEL_REQUIRED else 6)):
        b, h, e = rng.uniform((300, 300, 60), (500, 500, 120)).tolist()
        section = xl.SECTION_RECTANGLE_BARS(b, h, 30, 8, 20, 3, 3, 435, 2e5)
        if i % 5 == 4:
            section = xl.SECTION_CIRCLE_BARS(h, 30, 8, 20, 8, 435, 2e5)
        rows.append((*first, section, rng.uniform(5, 20) * h, rng.uniform(15, 30), e, e / 2, law))
    together = [cell for (cell,) in function(*columns(rows))]
    assert together == approx([float(function(*row)) for row in rows], rel=1e-6)


def test_a_schedule_takes_one_solve(monkeypatch):
    solves = []
    monkeypatch.setattr(problem, "ultimate", lambda column: solves.append(1) or search.ultimate(column))
    xl.ALPHA_U_PINNED(0.1, 0.05, 17, [xl.LAW_CREEP(xl.LAW_EC2(fck, "general"), 1.3) for fck in range(25, 50)])
    assert len(solves) == 1


def test_a_bad_row_spoils_only_itself():
    good, other = xl.LAW_SARGIN(2.5, 0.002, 0.0035), xl.LAW_SARGIN(2.6, 0.002, 0.003)
    alone = xl.ALPHA_U(0.1, 20, 0, 0, good)
    assert xl.ALPHA_U(0.1, 20, 0, 0, [good, other, "no law"], 0.0035) == [[approx(alone), "#NUM!", "#VALUE!"]]
    assert "states its own, 0.003;" in xl.COLSTAB_WHY("ALPHA_U", 0.1, 20, 0, 0, [good, other], 0.0035)
    sections = [xl.SECTION_RECTANGLE_BARS(300, h, 30, 8, 20, 2, 2, 435, 2e5) for h in (200, 400)]
    expected = xl.GENERAL_NU_PINNED(sections[1], 50_000, 20, 40, 40)
    assert xl.GENERAL_NU_PINNED(sections, 50_000, 20, 40, 40) == [["#NUM!", approx(expected)]]


def test_laws_of_different_kinds_are_refused_in_one_call_of_the_core():
    with pytest.raises(InputError, match="different kinds"):
        plain.alpha_u(0.1, 20, law=np.array([laws.parse("c"), laws.parse(cases.LAWS[7])]))


@pytest.mark.parametrize("count", [4, pytest.param(300, marks=pytest.mark.survey)])
def test_no_earlier_failure_is_missed_where_bars_yield_and_unload(count):
    """With creep, bars yield under a nearly centric load. The general solver follows the whole path."""
    rng = np.random.default_rng(3)
    section = xl.SECTION_RECTANGLE_BARS(400, 400, 30, 8, 32, 3, 3, 435, 2e5)
    e = 400 * 10 ** rng.uniform(-3, -0.5, count)
    law = xl.LAW_CREEP(xl.LAW_EC2(30, "general"), 2)
    found = general.pinned(
        section, rng.uniform(4, 35, count) * 400, 20, e, e * rng.uniform(-1, 1, count), law
    )
    alpha = found.problem.at_failure("alpha_u")
    column = found.problem.column
    followed = fallback._by_general_solver(column, column.section.squash, to_failure=True)[0]
    assert alpha == approx(followed, rel=1e-4)


def test_a_column_that_changes_sides_fails_where_stepping_up_its_load_does():
    section = "bars(section=rectangle(b=300, h=500), bars=[0 200 25 6; 0 -200 25 1], f_y=435, e_s=200000)"
    found = general.pinned(section, 12_000, 20, [28, 34], [30, 25]).problem
    alpha = found.at_failure("alpha_u")
    with np.errstate(all="ignore"):
        assert alpha == approx(follow(found.column, 0.05 * alpha, 1.1 * alpha)[0], rel=1e-4)


def test_a_load_that_just_yields_the_bars_has_its_diagram():
    """The uniform strain's last Newton step then crosses a kink. The moment must not jump there."""
    section = xl.SECTION_RECTANGLE_BARS(544, 591, 32, 8, 20, 3, 3, 435, 2e5)
    law = xl.LAW_CREEP(xl.LAW_EC2(35, "general"), 2.2)
    steel = xl.SECTION_PROPERTY("steel_area", section)
    yields = 435 * steel + 23 * xl.LAW_STRESS(435 / 2e5, law) * (544 * 591 - steel)
    loads = yields * (1 + np.linspace(-1e-3, 1e-3, 201))
    stiffness = np.array(xl.GENERAL_SECTION_RESULT("stiffness", section, 23, loads.tolist(), 70, law)[0])
    assert stiffness == approx(np.linspace(stiffness[0], stiffness[-1], 201), rel=1e-2)
    assert stiffness.min() > 0


def test_a_bar_that_yields_near_the_peak_does_not_hide_the_capacity():
    section = xl.SECTION_RECTANGLE_BARS(325, 550, 34, 8, 16, 3, 3, 435, 2e5)
    law = xl.LAW_CREEP(xl.LAW_SARGIN(2.6255, 0.0023525, 0.0035), 0.2238)
    e = np.linspace(300, 450, 16).tolist()
    expected = xl.BIAXIAL_SECTION_FACTOR(section, 27.94, 1, [*e, 372.52], 0, law)[0]
    assert xl.GENERAL_NU_SECTION(section, 27.94, [*e, 372.52], law)[0] == approx(expected, rel=1e-4)


def test_a_search_that_ends_where_the_column_changes_sides_is_followed_on():
    """Its length jumps there, but the column stands on. The general solver follows the whole path."""
    outline = "polygon(points=[0 0; 330 0; 330 171; 171 171; 171 384; 0 384])"
    rows = "45 45 16; 285 45 16; 285 126 16; 126 126 16; 126 339 16; 45 339 16"
    section = f"bars(section={outline}, bars=[{rows}], f_y=250, e_s=200000)"
    e = np.linspace(1.2, 1.3, 6)
    found = general.cantilever(section, 2430, 20, e, 1.2e10, 0, xl.LAW_SARGIN(3.14, 0.00526, 0.00836)).problem
    followed = fallback._by_general_solver(found.column, found.column.section.squash, to_failure=True)[0]
    assert found.at_failure("alpha_u") == approx(followed, rel=1e-4)


@pytest.mark.parametrize("wrong", [0.7, 0.95, 1.04, np.nan])
def test_the_estimate_of_the_ends_capacity_never_reaches_the_result(wrong, monkeypatch):
    """Stubs in double curvature fail at an end, and so carry what their section does."""
    section = xl.SECTION_RECTANGLE_BARS(300, 400, 30, 8, 20, 3, 3, 435, 2e5)
    law, e = xl.LAW_CREEP(xl.LAW_EC2(30, "general"), 1), [20.0, 90.0, 300.0]
    slender = xl.GENERAL_NU_PINNED(section, 9000, 20, e, e, law)[0]
    problem.forget()
    monkeypatch.setattr(failure, "_rough_load", lambda *a: np.multiply(failure._highest_load(*a), wrong))
    stubs = xl.GENERAL_NU_PINNED(section, 1200, 20, e, [-x / 2 for x in e], law)[0]
    assert stubs == approx(xl.GENERAL_NU_SECTION(section, 20, e, law)[0], rel=1e-7)
    assert xl.GENERAL_NU_PINNED(section, 9000, 20, e, e, law)[0] == approx(slender, rel=2e-5)
    problem.forget()


def _flanged(rng, shape, reinforced):
    b, h, web, flange = rng.uniform((400, 400, 120, 110), (700, 700, 180, 160)).tolist()
    if shape is xl.SECTION_HOLLOW_CIRCLE:
        outline, x = shape(h, h - 2 * web), 0
    else:
        outline, x = shape(b, h, web, flange), 20
    rows = [[x, h / 2 - 50, 25], [-x, 50 - h / 2, 25]]
    return xl.SECTION_BARS(outline, rows, 435, 2e5) if reinforced else outline, h


@pytest.mark.parametrize("reinforced", [True, False])
@pytest.mark.parametrize("shape", [xl.SECTION_T, xl.SECTION_I, xl.SECTION_BOX, xl.SECTION_HOLLOW_CIRCLE])
def test_flanged_and_hollow_rows_of_any_proportions_take_one_solve(shape, reinforced, monkeypatch):
    rng, rows, solves = np.random.default_rng(6), [], []
    for e in (0.02, 0.15, -0.25, 0.47):  # the last is off a plain T, whose centroid is high
        section, h = _flanged(rng, shape, reinforced)
        law = xl.LAW_CREEP(xl.LAW_EC2(rng.uniform(20, 50), "general"), rng.uniform(0, 3))
        rows.append((section, rng.uniform(3, 30) * h, 20, e * h, e * h * rng.uniform(-1, 1), law))
    cells = [xl.GENERAL_NU_PINNED(*row) for row in rows]
    monkeypatch.setattr(problem, "ultimate", lambda column: solves.append(1) or search.ultimate(column))
    assert np.ravel(xl.GENERAL_NU_PINNED(*columns(rows))) == approx(cells, rel=1e-7, abs=0)
    assert len(solves) == 1
    moments = [xl.GENERAL_PINNED_RESULT("moment", *row) for row in rows[:3]]
    assert np.ravel(xl.GENERAL_PINNED_RESULT("moment", *columns(rows[:3]))) == approx(moments, rel=1e-5)


@pytest.mark.parametrize("last", [1, 0.7])
def test_rows_with_their_own_tables_take_one_solve(last, monkeypatch):
    rng, rows, solves = np.random.default_rng(7), [], []
    section = xl.SECTION_RECTANGLE_BARS(300, 400, 30, 8, 20, 2, 2, 435, 2e5)
    for e in (15, 60, 200):
        points = [
            [0.0005, rng.uniform(0.4, 0.5)],
            [0.0012, 0.82],
            [0.002, 1],
            [rng.uniform(0.003, 0.004), last],
        ]
        rows.append((rng.uniform(2000, 9000), e, xl.LAW_CREEP(xl.LAW_TABLE(points), rng.uniform(0, 2))))
    about_one = [(section, length, 20, e, e / 2, law) for length, e, law in rows]
    about_both = [(section, length, 20, e / 3, e, 0, e / 2, law) for length, e, law in rows]
    cells = [xl.GENERAL_NU_PINNED(*row) for row in about_one]
    monkeypatch.setattr(problem, "ultimate", lambda column: solves.append(1) or search.ultimate(column))
    assert np.ravel(xl.GENERAL_NU_PINNED(*columns(about_one))) == approx(cells, rel=1e-7)
    assert len(solves) == 1
    cells = [xl.BIAXIAL_NU_PINNED(*row) for row in about_both]
    pinned.forget(), solver.forget()
    assert np.ravel(xl.BIAXIAL_NU_PINNED(*columns(about_both))) == approx(cells, rel=1e-7)

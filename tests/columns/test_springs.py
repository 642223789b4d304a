"""Nonlinear base springs, slack ones above all, against a load path traced by the base's eccentricity.

With the linear law, the curvature of a plain rectangle is a closed form. For each β at the base, one load
brings β to its value at the top; that load, plotted over β, is the whole path, snaps included. The reference
takes its first peak, or the point at which the spring or the concrete fails.
"""

import numpy as np
import pytest

from colstab_xl import udfs as xl
from colstab_xl.core.columns import fallback

EPS_U = 0.00175
STEPS = 24


def _top(alpha, beta, length, spring, h_n):
    """β at the top, by Runge and Kutta from the base."""

    def curvature(beta):
        size = np.abs(beta)
        cracked = 2 / (9 * np.maximum(0.5 - size, 1e-9) ** 2)
        return alpha * EPS_U * np.copysign(np.where(size < 1 / 6, 12 * size, cracked), beta)

    rotations, moments = np.array([(0, 0), *spring]).T
    slope, step = -np.interp(alpha * beta, moments, rotations) - h_n, length / STEPS
    lowest = beta
    for _ in range(STEPS):
        first = curvature(beta)
        middle = curvature(beta + step / 2 * slope - step**2 / 8 * first)
        last = curvature(beta + step * slope - step**2 / 2 * middle)
        beta = beta + step * slope - step**2 * (first + 2 * middle) / 6
        slope = slope - step * (first + 4 * middle + last) / 6
        lowest = np.minimum(lowest, beta)
    return lowest


def reference(length, e_top, spring, h_n):
    """The ultimate α, for b = h = σu = 1."""
    start = e_top + h_n * length
    betas = start + np.geomspace(1e-3 * start, 0.499 - start, 500)
    for _ in range(4):
        low, high = np.full(len(betas), 1e-9), np.ones(len(betas))
        for _ in range(40):
            alpha = np.sqrt(low * high)
            stands = _top(alpha, betas, length, spring, h_n) > e_top
            low, high = np.where(stands, alpha, low), np.where(stands, high, alpha)
        stress = alpha * np.where(betas < 1 / 6, 1 + 6 * betas, 2 / (3 * (0.5 - betas)))
        failed = (stress > 1) | (alpha * betas > spring[-1][1]) | (np.diff(alpha, prepend=0) < 0)
        first = int(failed.argmax())
        assert first > 0
        best, betas = alpha[first - 1], np.linspace(betas[max(first - 2, 0)], betas[first], 30)
    return best


def draw(rng, slack):
    """The first line is up to 1,000 times softer than the others if `slack`; else each is softer."""
    length = rng.uniform(3, 20)
    stiffness = 10 ** rng.uniform(-0.3, 1.3, 3) * length / 10
    stiffness = stiffness * (10 ** rng.uniform(-3, -1), 1, 1) if slack else np.sort(stiffness)[::-1]
    turns = 10 ** rng.uniform(-3.3, -2, 3)
    spring = np.column_stack((turns.cumsum(), (stiffness * turns).cumsum())).tolist()
    return length, 10 ** rng.uniform(-3.5, -0.8), spring, rng.uniform(0, 0.005) * (rng.random() < 0.5)


def errors(count, slack):
    rng = np.random.default_rng(7)
    cases = [draw(rng, slack) for _ in range(count)]
    ours = [xl.NU_CANTILEVER(1, 1, a, 1, e, xl.SPRING_TABLE(s), h_n, "linear") for a, e, s, h_n in cases]
    return np.abs(np.array(ours) / [reference(*case) for case in cases] - 1)


@pytest.mark.parametrize("slack", [True, False])
def test_a_nonlinear_spring_fails_at_the_first_peak_of_the_path(slack):
    assert errors(2, slack).max() < 1e-4


@pytest.mark.survey
@pytest.mark.parametrize(("slack", "count"), [(True, 120), (False, 60)])
def test_many_nonlinear_springs(slack, count):
    assert errors(count, slack).max() < 1e-4


def test_taking_up_the_slack_is_no_failure():
    """The column leans over at the load 0.0005 that the slack line alone holds, and then stands on."""
    case = 10, 0.001, [[0.004, 0.00002], [0.01, 0.03]], 0
    found = xl.NU_CANTILEVER(1, 1, 10, 1, 0.001, xl.SPRING_TABLE(case[2]), 0, "linear")
    assert found == pytest.approx(reference(*case), rel=1e-4)
    assert found > 0.1


def test_the_general_solver_ends_at_a_corner_past_which_the_spring_is_too_soft(monkeypatch):
    points = [[0.00084302, 0.00468656], [0.00201341, 0.005711], [0.01093048, 0.01344963]]
    length, e_top, h_n = 10.502647, 0.00037122, 0.00091870
    monkeypatch.delattr(fallback, "follow")
    found = xl.NU_CANTILEVER(1, 1, length, 1, e_top, xl.SPRING_TABLE(points), h_n, "linear")
    assert found == pytest.approx(reference(length, e_top, points, h_n), rel=1e-4)

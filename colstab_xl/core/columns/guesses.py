"""Three loads with which the search for the ultimate one starts. They affect only its speed.

A load is given as y, where α = ceiling/(1 + y²): the length that a column may have is nearly linear in y.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from colstab_xl.core.columns.models import Cantilever, Column, Pinned
from colstab_xl.core.errors import Array
from colstab_xl.core.sections.base import BELOW
from colstab_xl.core.sections.quadratic import QuadraticRectangle

LEAST = (1 / BELOW - 1) ** 0.5
"""The y of the highest load that has a diagram."""

_WIDE = np.array([0.92, 0.99, 1.06])
_NARROW = np.array([-0.008, 0.0, 0.008])
_STOCKY_GAPS = np.array([0.0, 4e-4, 8e-4])
"""Three starts: around Rankine's y, around a good estimate, and kept apart at the ceiling."""
_STOCKY, _LEAST_RANKINE = np.array([LEAST, 0.12, 0.3]), 0.15
"""The start where Rankine's y is below the second number."""
_WIDER = np.array([0.77, 1.1, 1.5])
"""Times that start for a sketch: Rankine's formula is fitted to the parabola, and further off for others."""
_OF_THE_TOP, _OF_THE_OTHER_END = 0.16, 0.39
"""Of the equivalent eccentricity: a cantilever's top, and the less eccentric of two pins."""
_RELIEF = 0.3
"""Unequal ends let a column be so slender before it loses anything: this times their relative difference."""
_CELLS = 12
"""Of the chart, each way."""
_SKETCHED, _ESTIMATE = 0.5, 0.02
"""The fineness of the diagrams for an estimate, and the part of y within which its search ends."""

Solver = Callable[..., Array]
"""Gets columns, their ceilings, three starts for each, a tolerance and maybe a fineness; gives their y."""


def around(y: Array) -> Array:
    """Three loads close around an estimate."""
    return np.maximum(y[:, None] + (y[:, None] + 0.1) * _NARROW, LEAST + _STOCKY_GAPS)


def _squared(ratio: Array) -> Array:
    """y², where `ratio` is the section's capacity over the buckling load. The constants are fitted."""
    return ratio * (0.25 + 0.8 * ratio / (1 + ratio))


def rankine(column: Column, ceiling: Array, least: Array) -> Array:
    """From a Rankine formula, where `least` is the lower of the two ends' capacities.

    The buckling load is Euler's, of the part of the depth that stays compressed under an equivalent constant
    eccentricity e: EI·(1 − 2e)³, and with bars a fifth of EI at least. The constants are fitted to random
    plain columns of the parabola.
    """
    section, top, bottom = column.section, column.top, column.bottom
    if isinstance(column, Cantilever):
        e, length, relief = np.abs(bottom + _OF_THE_TOP * (top - bottom)), 2 * column.length, 0 * top
    else:
        larger, difference = np.maximum(np.abs(top), np.abs(bottom)), np.abs(top - bottom)
        e, length = larger - _OF_THE_OTHER_END * difference, column.length
        relief = _RELIEF * difference / (larger + 1e-300)
    room = np.maximum(1 - 2 * e, 1e-9)
    stiffness = section.uniform(1e-3 * section.squash_strain[:, None])[1][:, 0]
    ratio = (
        least
        * length
        * length
        / (np.pi**2 * stiffness * (0.2 + 0.8 * room**3 if section.reinforced else room**3))
    )
    if isinstance(column, Cantilever) and not column.spring:
        ratio = ratio + 0.9 * least * column.eta * column.length / np.maximum(room, 0.1) ** 1.5
    guess = np.sqrt(ceiling / least * (1 + _squared(np.maximum(ratio - relief, 0))) - 1)[:, None]
    return np.where(guess > _LEAST_RANKINE, guess * _WIDE, _STOCKY)


rough = rankine
"""Its first name, which programs may use."""


@cache
def _chart(exponent: float, solve: Solver) -> Array:
    """For equal ends, y over Rankine's at the corners of a grid in √(2e) and ratio/(1 + ratio)."""
    edges = np.clip(np.linspace(0, 1, _CELLS + 1), 0.02, 0.98)
    root, part = (x.ravel() for x in np.meshgrid(edges, edges, indexing="ij"))
    e, ratio = root * root / 2, part / (1 - part)
    section = QuadraticRectangle(exponent, np.full(len(e), 0.0035))
    ceiling, guess = section.capacity(e)[0], np.sqrt(_squared(ratio))
    column = Pinned(section, np.sqrt(ratio / _slender(section, ceiling, e)), e, e, "exact")
    y = (solve(column, ceiling, guess[:, None] * _WIDE, 1e-3) / guess).reshape(len(edges), -1)
    low, across, up = y[:-1, :-1], np.diff(y, axis=0), np.diff(y, axis=1)
    return np.array((low, across[:, :-1], up[:-1], np.diff(across, axis=1)))


def _slender(section: QuadraticRectangle, ceiling: Array, e: Array) -> Array:
    """The ratio of `_squared` over the length squared."""
    return ceiling * section.eps_u * (12 / np.pi**2 / section.a) / (1 - 2 * e) ** 3


def first_loads(column: Column, ceiling: Array, least: Array, solve: Solver) -> Array:
    """Close around the result for the section's sketch. A closed form is as quick as a sketch would be."""
    section = column.section
    if isinstance(section, QuadraticRectangle):
        return _charted(column, section, ceiling, least, solve)
    start = np.maximum(rankine(column, ceiling, least) * _WIDER, LEAST)
    estimate = solve(column.sketch(), ceiling, start, _ESTIMATE, _SKETCHED)
    return np.where(np.isnan(estimate)[:, None], start, around(estimate))


def _charted(
    column: Column, section: QuadraticRectangle, ceiling: Array, least: Array, solve: Solver
) -> Array:
    """The commonest column, pinned with equal ends, is read from a chart made on first use."""
    equal = column.top == column.bottom
    if not (isinstance(column, Pinned) and equal.any()):
        return rankine(column, ceiling, least)
    e = np.abs(column.top)
    ratio = _slender(section, ceiling, e) * column.length**2
    (x, z), cell = np.modf(np.array((np.sqrt(2 * e), ratio / (1 + ratio))) * (_CELLS - 1e-9))
    low, across, up, twist = _chart(section.a, solve)[:, *cell.astype(np.intp)]
    guess = np.sqrt(_squared(ratio)) * (low + x * across + z * (up + x * twist))
    close = around(guess)
    return close if equal.all() else np.where(equal[:, None], close, rankine(column, ceiling, least))

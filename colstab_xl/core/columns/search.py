"""The ultimate load: the first failure as all loads grow together from zero.

The fast route finds the load at which the longest stable deflection curve is as long as the column. That is
the first failure if the column has one stable path; where that is in doubt, `fallback` follows the path.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from colstab_xl.core.columns import fallback
from colstab_xl.core.columns.ceiling import Ceiling
from colstab_xl.core.columns.doubt import needs_following
from colstab_xl.core.columns.guesses import LEAST, around, first_loads, rankine
from colstab_xl.core.columns.models import Cantilever, Column, Pinned
from colstab_xl.core.columns.runs import spare_length
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Rows, rising_root, root_between
from colstab_xl.core.sections.base import BELOW, in_chunks

CENTRIC = 1e-12
"""An eccentricity or H/N below this counts as none."""
HINGE = 1e15
"""A spring with an eta above this counts as a hinge."""
SHORT = 1e-9
"""A shorter column is just its section."""

_BLOCK = 20_000
"""Cases at a time, which bounds the memory."""
_TOLERANCE, _TOLERANCE_FROM_AFAR = 3e-6, 4e-7
"""The part of y that the ultimate load may be off; the load itself is off by at most twice that.
From a rough start, the three loads are further apart, and their estimate of the error is less sure."""
_LEAST_SCALE = 0.1
"""Below this y the tolerances are absolute, as the load then hardly changes with y."""
_CLEAR, _STILL_CLEAR = 0.27, 0.23
"""An estimated ceiling serves a load whose y is expected above the first number, and is found above the
second. That is 5 % below the estimate, which is more than `failure.SKETCH_ERROR`."""
_AT_THE_END = 1e-3
"""Below this y the estimate is the ceiling itself, wherever that settles."""
_STRAIN_PARTS = np.union1d(np.geomspace(1e-24, 1, 49), np.linspace(0, 1, 33)[1:])
"""Where a straight column is tried for buckling, in parts of its squash strain, besides past each kink."""
_JUST_PAST, _STRAIN_ERROR = 1 + 1e-9, 1e-10
"""Times a kink's strain, which gives the stiffness beyond it; and the error of the buckling strain."""


@dataclass
class Limit:
    alpha: Array
    at_end: Mask
    """An end's section fails under its own eccentricity."""
    straight: Mask
    trial: Array
    """The state, for a case whose path was followed; else NaN."""
    crushed: Mask
    spring_failed: Mask


def is_straight(column: Column) -> Mask:
    """The load is centric, and stays so as it grows."""
    straight = np.maximum(np.abs(column.bottom), np.abs(column.top)) < CENTRIC
    if isinstance(column, Cantilever):
        straight &= np.abs(column.h_n) < CENTRIC
    return straight & (column.section.symmetric or not column.section.reinforced)


def ultimate(column: Column) -> Limit:
    """The limit of each case. Its load is NaN if it did not converge."""
    count = len(column.length)
    if count > _BLOCK:
        parts = [
            ultimate(column.take(rows)) for rows in np.array_split(np.arange(count), count // _BLOCK + 1)
        ]
        return Limit(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))
    straight, doubtful = is_straight(column), np.full(count, column.tabulated)
    if isinstance(column, Cantilever):
        supported = (column.eta <= HINGE) | (column.spring is not None)
        long = (column.length > 0) | (column.spring is not None)
    else:
        supported, long = np.ones(count, bool), column.length > SHORT
    ceiling = Ceiling(column)
    carries = supported & (ceiling.least != 0)
    slender = carries & long
    bent = (slender & ~straight & ~doubtful).nonzero()[0]
    ceiling.settle((~slender | straight | doubtful).nonzero()[0])
    alpha = ceiling.load * carries
    if (rows := (slender & straight & ~doubtful).nonzero()[0]).size:
        alpha[rows] = in_chunks(bifurcation, column.take(rows))[0]
    if bent.size:
        part = column if bent.size == count else column.take(bent)
        alpha[bent] = found = _fast_route(part, ceiling, bent)
        doubtful[bent] = needs_following(part, np.minimum(found, ceiling.load[bent] * BELOW))

    limit = Limit(alpha, carries, straight, np.full(count, np.nan), *np.zeros((2, count), bool))
    if (rows := (doubtful & slender).nonzero()[0]).size:
        ceiling.settle(rows)
        part, top = column.take(rows), ceiling.load[rows]
        last, expected = top * BELOW, _load(top, rankine(part, top, ceiling.least[rows])[:, 1])
        reached, *state = fallback.first_failure(part, np.fmin(np.fmin(alpha[rows], expected), last), last)
        alpha[rows] = np.where(reached >= last, top, reached)
        limit.trial[rows], limit.crushed[rows], limit.spring_failed[rows] = state
    limit.at_end = alpha == ceiling.load
    return limit


def _fast_route(column: Column, ceiling: Ceiling, rows: Rows) -> Array:
    """The load that leaves no length to spare. The cases are these `rows` of the `ceiling`."""
    if isinstance(column, Cantilever) and (plain := (column.eta == 0) & (column.h_n == 0)).any():
        # Without a spring or H it is half of a pin-ended column, whose family is cheaper and smoother.
        whole = Pinned(column.section, 2 * column.length, column.top, column.top, column.method)
        if plain.all():
            return _fast_route(whole, ceiling, rows)
        alpha = np.empty(len(rows))
        for model, some in ((whole, plain.nonzero()[0]), (column, (~plain).nonzero()[0])):
            alpha[some] = _fast_route(model.take(some), ceiling, rows[some])
        return alpha

    top = ceiling.load[rows]
    start = first_loads(column, top, ceiling.least[rows], _no_length_to_spare)
    if not ceiling.sketched:
        return _load(top, _no_length_to_spare(column, top, start, _TOLERANCE_FROM_AFAR))
    if (near := (ceiling.estimated[rows] & ~(start[:, 1] > _CLEAR)).nonzero()[0]).size:
        ceiling.settle(rows[near])
        expected, top = _load(top[near], start[near, 1]), ceiling.load[rows]
        start[near] = around(
            np.sqrt(np.maximum(top[near] / expected - 1, 0)) * (start[near, 1] > _AT_THE_END)
        )
    y = _no_length_to_spare(column, top, start, _TOLERANCE)
    alpha = _load(top, y)
    if (misled := (ceiling.estimated[rows] & ~(y > _STILL_CLEAR)).nonzero()[0]).size:
        ceiling.settle(rows[misled])
        alpha[misled] = _fast_route(column.take(misled), ceiling, rows[misled])
    return alpha


def _load(ceiling: Array, y: Array) -> Array:
    return np.where(y <= LEAST, ceiling, ceiling / (1 + y * y))


def _no_length_to_spare(
    column: Column, ceiling: Array, start: Array, tolerance: float, fineness: float = 1
) -> Array:
    """The y, as in `guesses`, at which the longest stable shape is just as long as the column."""
    solve = spare_length if fineness == 1 else partial(spare_length, fineness=fineness)

    def spare(rows: Rows, y: Array) -> Array:
        each = rows.repeat(y.shape[1])
        part = column if y.shape == (len(ceiling), 1) else column.take(each)
        alpha = ceiling[each] / (1 + y.ravel() ** 2)
        return in_chunks(solve, part, alpha, fineness=fineness).reshape(y.shape)

    return rising_root(spare, start, LEAST, np.inf, tolerance, _LEAST_SCALE)


def bifurcation(column: Column) -> Array:
    """The load and strain at which a centric column first buckles, with its tangent modulus, or crushes."""
    section = column.section

    def overlength(rows: Rows, eps: Array) -> Array:
        part = column.take(rows)
        alpha, rigidity = part.section.uniform(eps)
        return part.length[:, None] / (part.critical_length(alpha, np.maximum(rigidity, 0)) + 1e-100) - 1

    rows, end = np.arange(len(column.length)), section.squash_strain
    grid = np.sort(
        np.minimum(np.hstack((end[:, None] * _STRAIN_PARTS, section.kinks() * _JUST_PAST)), end[:, None])
    )
    buckled = overlength(rows, grid) >= 0
    first = np.where(buckled.any(axis=1), buckled.argmax(axis=1), grid.shape[1] - 1)
    eps = root_between(overlength, grid[rows, np.maximum(first - 1, 0)], grid[rows, first], _STRAIN_ERROR)
    alpha = np.minimum(section.uniform(eps[:, None])[0][:, 0], section.squash)
    return np.array((np.where(eps < end, alpha, section.squash), eps))

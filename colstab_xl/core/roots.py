"""Roots and maxima of many cases at once. Each case stops by itself, so its neighbours never change it.

These routines meet 0/0 on purpose: their public callers are marked `quiet`.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colstab_xl.core.errors import Array, Mask

Rows = NDArray[np.intp]
Sampler = Callable[[Rows, Array], Array]
"""Gets some of the cases and a row of points for each, and gives the values at those points."""

GRID = np.linspace(0, 1, 9)
_MOST_TURNS = 250
"""Enough to reach the last digit by halving in every other turn."""
_BENT, _STRAIGHT = 8, 0.02
"""The part of an interpolation's quadratic term that counts as its error: the first number times the part by
which the slope changes, plus the second. The next term is about the square of that change."""
_TRUSTED, _DOUBTED, _FAST_FALL, _AROUND = 1000, 10, 0.05, 0.04
"""The last step is within the first number times the tolerance if the residual has just fallen to the third,
and else within the second. At the start, the fourth part of a bracket serves in the place of the step."""
_FREE_TURNS, _WIDEN = 4, 8
"""After so many turns every other one halves the bracket. One without an end grows by this factor."""
_CHEAP_TRIALS = 512
"""Up to so many numbers, an array operation costs about as much as for one."""
_PUSH, _STUCK = 0.1, 3
"""`aim` overshoots by the first times the square of the repeats, and halves after the second so many."""


def rising_root(
    f: Sampler, start: Array, low: Array | float, high: Array | float, tolerance: float, floor: float = 0.0
) -> Array:
    """Where `f` rises through 0, from three starting points a case; NaN if that is not found.

    A bound is the answer if `f` does not change sign inside it. An infinite `high` needs positive points.
    The error is within `tolerance`·(|root| + `floor`).
    """
    rows = np.arange(len(start))
    roots = np.full(len(start), np.nan)
    values = f(rows, start)
    negative = values < 0
    below = np.where(negative, start, -np.inf).max(axis=1)
    above = np.where(~negative & (start > below[:, None]), start, np.inf).min(axis=1)
    order = rows, np.argsort(-np.abs(values), axis=1).T
    (x0, x1, x2), (y0, y1, y2) = start[order], values[order]
    left, right = np.maximum(below, low), np.minimum(above, high)
    for turn in range(_MOST_TURNS):
        # Inverse quadratic interpolation. Its quadratic term measures the error, less so if slight.
        slope = (x2 - x1) / (y2 - y1)
        change = slope - (x1 - x0) / (y1 - y0)
        bend = change / (y2 - y0) * y2 * y1
        step = bend - slope * y2
        x = x2 + step
        allowed = tolerance * (np.abs(x2) + floor)
        inside = (x >= left) & (x <= right)
        error = np.abs(bend) * np.minimum(_BENT * np.abs(change / slope) + _STRAIGHT, 1)
        # Three points can line up by chance across a kink. So the step must be short, and the residual
        # must have fallen fast; or else the caller has started right around the root.
        if turn:
            near = (
                np.abs(step) <= np.where(np.abs(y2) <= _FAST_FALL * np.abs(y1), _TRUSTED, _DOUBTED) * allowed
            )
        else:
            near = np.minimum(np.abs(step), (above - below) * _AROUND) <= _TRUSTED * allowed
        done = (error <= allowed) & near & inside
        if not done.all() and (turn > _FREE_TURNS or not (inside & (right < np.inf)).all()):
            closed = ~done & (right - left <= allowed)
            inside &= done | (x <= _WIDEN * left) | (right < np.inf)
            if turn > _FREE_TURNS and turn % 2:
                inside &= done
            middle = np.where((left > 0) & (right > 4 * left), np.sqrt(left * right), (left + right) / 2)
            middle = np.where(right < np.inf, np.where(above > right, right, middle), _WIDEN * left)
            x = np.where(inside, x, np.where(below < left, left, middle))
            x = np.where(closed, right, x)
            x[np.isnan(y2)] = np.nan
            done |= closed | np.isnan(x)
        if finished := np.count_nonzero(done):
            roots[rows[done]] = x[done]
            if finished == len(done):
                break
            rest = ~done
            rows = rows[rest]
            x, x1, x2, y1, y2, below, above, left, right = np.array(
                (x, x1, x2, y1, y2, below, above, left, right)
            )[:, rest]
        y = f(rows, x[:, None])[:, 0]
        negative = y < 0
        below, above = np.where(negative, x, below), np.where(negative, above, x)
        left, right = np.maximum(below, left), np.minimum(above, right)
        x0, x1, x2, y0, y1, y2 = x1, x2, x, y1, y2, y
    return roots


def root_between(f: Sampler, low: Array, high: Array, tolerance: float = 1e-11) -> Array:
    """`rising_root` with no better start than its bounds. The tolerance is a part of their distance."""
    width = high - low

    def scaled(rows: Rows, x: Array) -> Array:
        return f(rows, low[rows, None] + width[rows, None] * x)

    start = np.broadcast_to(GRID[::4], (len(low), 3))
    return low + width * rising_root(scaled, start, 0.0, 1.0, tolerance, 1e-3)


def newton(
    f: Callable[[Array], tuple[Array, Array]],
    x: Array,
    low: Array | float,
    high: Array | float,
    tolerance: Array | float,
) -> Array:
    """The root of a rising function that also gives its slope. It stops at a step within `tolerance`."""
    done = np.zeros(x.shape, dtype=bool)
    for turn in range(_MOST_TURNS):
        value, slope = f(x)
        negative = value < 0
        low, high = np.where(negative, x, low), np.where(negative, high, x)
        new = x - value / (slope + 1e-300)
        inside = (new >= low) & (new <= high) & (turn < 30 or turn % 2 == 0)
        new = np.where(done, x, np.where(inside, new, (low + high) / 2))
        done = ~(np.abs(new - x) > np.where(inside, tolerance, 1e-6 * tolerance))
        x = new
        if done.all():
            break
    return np.where(done, x, np.nan)


def quick_newton(
    step_at: Callable[[Array], Array], x: Array, tolerance: Array | float, turns: int
) -> tuple[Array, Mask]:
    """Newton's method for a positive root from a good start, and where it came within `tolerance`.

    `step_at` gives Newton's step over x, or NaN to give a case up. There is no bracket, so a turn is
    cheap; the caller hands what is left to `rising_root`. A step up is taken in 1/x, which is exact for
    the force of cracked concrete, and no step changes x more than fivefold.
    """
    for turn in range(turns):
        step = step_at(x)
        size = np.abs(step)
        going = size > tolerance
        step = np.fmin(np.fmax(step, -0.8), 0.8)
        new = x * np.maximum(1 + step, (step > 0) / (1 - step))
        if turn == turns - 1 or not np.count_nonzero(going):
            break
        x = np.where(going, new, x)  # the others stay put, so their last step is the same in any company
    return np.where(size >= 0, new, x), (size <= tolerance) | (x == 0)


def last_true(holds: Callable[[Array], Mask], low: ArrayLike, high: ArrayLike) -> Array:
    """The largest number from `low` up to `high` for which `holds`. It must hold at `low`, and 0 ≤ low.

    Positive floats are ordered as their bit patterns are, so halving the patterns finds a root of any
    magnitude in 63 steps.
    """
    below, above = (np.array(x, dtype=float).view(np.int64) for x in np.broadcast_arrays(low, high))
    above = above + 1
    while np.any(above - below > 1):
        middle = np.asarray(below + (above - below) // 2)
        ok = holds(middle.view(np.float64))
        below, above = np.where(ok, middle, below), np.where(ok, above, middle)
    return below.view(np.float64)


def first_true(holds: Callable[[Array], Mask], count: int) -> Array:
    """For `count` cases, the least number from 0 to 1 from which `holds`, to 48 binary places.

    It gets a column of trials for each case. With few cases many trials cost as much as one, so it gets many.
    """
    bits = next(b for b in (8, 6, 4, 3, 2, 1) if b == 1 or count << b <= _CHEAP_TRIALS)
    steps, low, width = np.arange(1.0, 2**bits)[:, None], np.zeros(count), 1.0
    for _ in range(48 // bits):
        width /= 2**bits
        low += width * (~holds(low + width * steps)).sum(axis=0)
    return low + width


class Crest(NamedTuple):
    place: float
    height: float
    most: float
    """A bound on the height, if the curve bends down."""
    before: float
    """A bound on the place, even if the curve bends up again past its peak."""


def crest(rise: float, up: float, down: float) -> Crest:
    """The maximum of one curve from (0, 0) to (1, `rise`), whose slopes there are `up` > 0 ≥ `down`.

    If the tangents meet in the middle third, Hermite's cubic bends down throughout and is a good model. If
    they meet nearer an end, the curve has a corner there. If not between the ends, only the slopes count.
    """
    meeting, level = (rise - down) / (up - down), up / (up - down)
    square, cube = 3 * rise - 2 * up - down, up + down - 2 * rise
    place, most = (meeting, up * meeting) if 0 < meeting < 1 else (level, up)
    if 1 / 3 < meeting < 2 / 3:
        place = up / (math.sqrt(max(square * square - 3 * cube * up, 0)) - square + 1e-300)
    height = min(max(place * (up + place * (square + place * cube)), rise, 0), most)
    return Crest(place, height, most, max(place, level) if place < 0.5 else 1.0)


def aim(place: float, repeats: int) -> float:
    """Where to try next in one bracket from 0 to 1, whose root or peak is expected at `place`.

    The same end has moved `repeats` times in a row: positive for the first. Aiming past the expected place
    then brings the other end close too; and if that fails, the bracket is halved.
    """
    push = 1 + _PUSH * repeats * repeats
    if abs(repeats) >= _STUCK:
        return 0.5
    if repeats > 0 and place < 0.5:
        return min(place * push, 0.5)
    return max(1 - (1 - place) * push, 0.5) if repeats < 0 and place > 0.5 else place


def _fit(degree: int, places: Array) -> list[Array]:
    """From evenly spaced values over 0 to 1, to their polynomial's value, slope and curvature at `places`."""
    coefficients = np.linalg.inv(np.vander(np.linspace(0, 1, degree + 1), increasing=True))
    powers, derive = np.vander(places, degree + 1, True), np.diag(np.arange(1.0, degree + 1), 1)
    return [powers @ np.linalg.matrix_power(derive, order) @ coefficients for order in range(3)]


def _fits() -> tuple[Array, Array]:
    """From 9 values to the value, slope, curvature and error at `_PLACES`: by two quartics, and by one octic.

    A quartic's error is taken as its fourth difference, and the octic's as twice its distance from them.
    """
    blocks = [*_fit(4, _FLANK), np.tile([1.0, -4, 6, -4, 1], (len(_FLANK), 1))]
    quartics = np.vstack([np.pad(block, ((0, 0), pad)) for block in blocks for pad in ((0, 4), (4, 0))])
    value, slope, curvature = _fit(8, (_PLACES + 1) / 2)
    return quartics.T, np.vstack((value, slope / 2, curvature / 4, 2 * (value - quartics[: len(value)]))).T


_FLANK = np.linspace(0, 1, 15)
_PLACES = np.concatenate((_FLANK - 1, _FLANK))
"""Where the polynomials are read, from −1 over the middle to 1."""
_QUARTICS, _OCTIC = _fits()
_BACK, _FORTH = np.tile((np.maximum(-_FLANK, -0.037), np.minimum(1 - _FLANK, 0.037)), 2)
"""How far the maximum may lie from each place: past halfway to the next, but on its own flank."""
_ZOOM = np.array((np.maximum(1 - 2 * GRID, 0), np.maximum(2 * GRID - 1, 0)))
"""From the two ends of a stretch, counted from its middle, to 9 places in it."""
_MOST_ZOOMS = 24
"""Each is fourfold, so these reach the last digit."""
_APART = 1e-3
"""Places closer than this part of their stretch count as one, as rounding may decide which is higher."""


def _row_by_row(rows: Array, matrix: Array) -> Array:
    """Their product. As one large product it would wake BLAS's threads, which then spin for nothing."""
    return (rows[:, None] @ matrix)[:, 0]


def peak(
    f: Sampler, high: Array, drop: Array | float, places: Array | None = None, smooth: bool = False
) -> tuple[Array, Array]:
    """The place and value of the maximum of `f` from 0 to `high`, within the part `drop` of that value.

    `f` is first read at `places`, a rising row a case, which should include its kinks; by default at
    even steps. Each flank of the best place then gets a quartic through 5 values. Its fourth difference
    bounds its error, also across a kink; while that is too large, the step repeats around the best value.
    A `smooth` f has no kinks, so away from its ends one polynomial serves both flanks.
    """
    rows = np.arange(len(high))
    found, allowed = np.empty((2, len(high))), drop + 0 * high
    x = high[:, None] * GRID if places is None else places
    y = f(rows, x)
    for _ in range(_MOST_ZOOMS):
        cases = np.arange(len(rows))
        middle, first, last = x[cases, y.argmax(axis=1)], x[:, 0], x[:, -1]
        gap = _APART * (last - first)
        left = x[cases, np.maximum((x >= (middle - gap)[:, None]).argmax(axis=1) - 1, 0)]
        right = x[cases, (x <= (middle + gap)[:, None]).argmin(axis=1) - (middle + gap >= last)]
        x = middle[:, None] + np.array((left - middle, right - middle)).T @ _ZOOM
        y = f(rows, x)
        fitted = _row_by_row(y, _QUARTICS)
        if smooth:
            even = (left > 0) & (right < high[rows]) & (np.abs(left + right - 2 * middle) < 1e-6 * gap)
            fitted = np.where(even[:, None], _row_by_row(y, _OCTIC), fitted)
        value, slope, curvature, error = fitted.reshape(len(rows), 4, -1).transpose(1, 0, 2)
        sag = np.maximum(-curvature, 1e-300)
        shift = np.minimum(np.maximum(slope / sag, _BACK), _FORTH)
        value = value + shift * (slope - 0.5 * shift * sag)
        best = value.argmax(axis=1)
        top, place = value[cases, best], _PLACES[best] + shift[cases, best]
        end = np.where(place > 0, right, left)
        found[:, rows] = end + (1 - np.abs(place)) * (middle - end), top
        unsure = np.maximum.reduce(value + np.abs(error), 1) - top > allowed * np.abs(top)
        if not np.count_nonzero(unsure):
            break
        rows, x, y, allowed = rows[unsure], x[unsure], y[unsure], allowed[unsure]
    return found[0], found[1]

"""Under one load, the lengths at which a column has a stable shape, and the shape at its own length."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from colstab_xl.core.columns.families import CantileverFamily, Family, family_of
from colstab_xl.core.columns.models import Column
from colstab_xl.core.columns.shapes import SHAPES, Shape
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Rows, peak, root_between

FINE = 3
"""The fineness of a diagram from which a state is read."""

_LENGTH_ERROR, _STATE_ERROR = 2e-5, 8e-8
"""The most by which a peak length may be off: for the load; and for a state, whose error is its root."""
_EDGE_POWER, _NEAR_THE_EDGE = 1.3, 1e-7
"""Where H takes a plain base near its edge, the length tells less of the load. So the error shrinks with this
power of the distance, which was fitted, down to the second number."""
_ELASTIC = 1e-8
"""A family whose first length is within this part of its longest is that of an elastic column."""
_SEARCH = np.geomspace(3e-3, 1, 32)
"""The parts of a family at which a second rise is looked for."""


@dataclass(frozen=True)
class Run:
    """For the cases `rows`, the stretch of a family over which its length rises."""

    rows: Rows
    family: Family
    last: Array
    longest: Array
    first: Array | None = None
    """None if it starts with the family itself."""
    shortest: Array | float = -np.inf

    def spare(self, length: Array) -> Array:
        """How far inside the run each column's length is."""
        return np.minimum(self.longest - length, length - self.shortest)


def runs(column: Column, alpha: Array, fineness: float = 1) -> list[Run]:
    """The run of every case; and for some a second one, which is better.

    A cantilever that is bowing with H when its top eccentricity gains the upper hand stays that way, on a
    run that no longer starts at length 0. It snaps over when its length leaves that run at either end.
    """
    family = family_of(column, alpha, fineness)
    drop = np.full(len(alpha), _LENGTH_ERROR if fineness < FINE else _STATE_ERROR)
    if isinstance(family, CantileverFamily) and not column.section.reinforced:
        drop *= np.clip(0.5 - np.abs(column.bottom), _NEAR_THE_EDGE, 0.5) ** _EDGE_POWER
    top = family.longest(drop, column.section.smooth) if fineness >= 1 else family.longest_roughly()
    main = Run(np.arange(len(alpha)), family, *top)
    if not isinstance(family, CantileverFamily):
        return [main]
    rows = np.flatnonzero(family.against & (main.longest < column.length))
    if not rows.size:
        return [main]
    other = family.take(rows).with_h()
    t = other.t_failure[:, None] * _SEARCH
    slopes = np.diff(other.length(t)) / np.diff(t)
    steepest, rises = slopes.argmax(axis=1), np.flatnonzero(slopes.max(axis=1) > 0)
    if not rises.size:
        return [main]
    rows, other, middle = rows[rises], other.take(rises), t[rises, steepest[rises]]
    first, shortest = peak(lambda some, x: -other.some(some).length(x), middle, drop[rows])
    last, longest = peak(
        lambda some, x: other.some(some).length(middle[some, None] + x), other.t_failure - middle, drop[rows]
    )
    spare = Run(rows, other, last, longest, first, -shortest).spare(column.length[rows])
    k = np.flatnonzero(spare > (main.longest - column.length)[rows])
    return [main, Run(rows[k], other.take(k), (middle + last)[k], longest[k], first[k], -shortest[k])]


def spare_length(column: Column, alpha: Array, fineness: float = 1) -> Array:
    """Positive while the column has a stable shape."""
    main, *others = runs(column, alpha, fineness)
    spare = main.longest - column.length
    for run in others:
        spare[run.rows] = run.spare(column.length[run.rows])
    return spare


def shape_on(
    branch: Literal["rising", "limit", "falling"], column: Column, alpha: Array
) -> tuple[Shape, Mask]:
    """The shape on a branch of the load path, and whether the section fails in it."""
    found = runs(column, alpha, FINE)
    starts, fails = np.empty((2, len(alpha), 1)), np.empty(len(alpha), dtype=bool)
    for run in found:
        if run.rows.size:
            t = _parameter(branch, run, column.take(run.rows))
            starts[:, run.rows], fails[run.rows] = run.family.start(t[:, None]), t >= run.family.t_failure
    family = found[0].family
    return SHAPES[column.method](column, family.diagram.facing(family.side[:, 0]), *starts), fails


def _parameter(branch: str, run: Run, column: Column) -> Array:
    length = column.length
    first = run.family.first(column) if run.first is None else run.first
    t = np.where(length - run.shortest < run.longest - length, first, run.last)
    if run.first is None:  # an elastic column buckles at one length with any amplitude: it starts with none
        t[run.family.length(0 * t[:, None])[:, 0] >= run.longest * (1 - _ELASTIC)] = 0
    rows = np.flatnonzero((run.spare(length) > 0) & (branch != "limit"))
    if rows.size:
        family, sign = run.family.take(rows), 1 if branch == "rising" else -1
        bounds = (first[rows], run.last[rows]) if sign > 0 else (run.last[rows], family.t_failure)
        t[rows] = root_between(
            lambda some, x: sign * (family.some(some).any_length(x) - length[rows[some], None]), *bounds
        )
    return t

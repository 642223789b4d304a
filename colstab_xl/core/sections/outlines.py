"""A section's concrete as its width over the depth, with depth 1 and area 1; and its Gauss points."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cache
from typing import Self

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import Cases, Rows, gauss


@cache
def _gauss(order: int) -> tuple[Array, Array]:
    places, weights = gauss(order)
    return places[:, None, None], weights[:, None, None]


def _spread(cuts: Array, order: int) -> tuple[Array, Array]:
    """Gauss points and weights between each cut and the next, a row each and a column a case."""
    places, weights = _gauss(order)
    length, shape = cuts[1:] - cuts[:-1], (order * (len(cuts) - 1), cuts.shape[1])
    return (cuts[:-1] + length * places).reshape(shape), (length * weights).reshape(shape)


class Outline(Cases, ABC):
    """Depths run from the top face. After `stack`, each of its `numbers` has a last axis over the cases."""

    axis, stacked = -1, False
    numbers: tuple[str, ...] = ()
    """The attributes in which the outlines of one `kind` differ."""
    centroid = 0.5
    inertia: float
    symmetric = True
    steps: tuple[float, ...] = ()
    """The depths at which the width changes most abruptly."""
    pieces = 1
    compact = True
    """It has no flanges, whose unloading could make it stiffer as it bends."""

    @property
    def kind(self) -> Hashable:
        """Outlines for which this is equal can be stacked."""
        return type(self), self.pieces, len(self.steps), self.symmetric

    def stack(self, outlines: Sequence[Self]) -> Self:
        """One outline for `outlines`, which are of this one's `kind` and one a case."""
        if len(outlines) == 1 or not self.numbers:
            return self
        many = copy.copy(self)
        many.stacked = True
        for name in self.numbers:
            setattr(many, name, np.array([getattr(one, name) for one in outlines]).T.copy())
        return many

    def take(self, rows: Rows) -> Self:
        return super().take(rows) if self.stacked else self

    @abstractmethod
    def points(self, cuts: Array, order: int, side: Array) -> tuple[Array, Array]:
        """Depths and areas that integrate from the first cut, 0, to the last. `side` −1 is upside down."""


class Rectangle(Outline):
    inertia = 1 / 12

    def points(self, cuts: Array, order: int, side: Array) -> tuple[Array, Array]:
        return _spread(cuts, order)


class Disc(Outline):
    inertia = 1 / 16
    pieces = 3

    def points(self, cuts: Array, order: int, side: Array) -> tuple[Array, Array]:
        # Over half the angle at the centre the width is smooth; over the depth it is not.
        angle, weight = _spread(np.arcsin(np.sqrt(cuts)), order + 9)
        depth = np.sin(angle) ** 2
        return depth, weight * depth * (1 - depth) * (16 / np.pi)


class Annulus(Disc):
    """A disc less a smaller one, whose points have negative areas. `bore` is the inner diameter."""

    pieces = 6
    compact = False
    numbers = "bore", "inertia", "steps"

    def __init__(self, bore: float) -> None:
        self.bore, self.inertia, self.steps = bore, (1 + bore**2) / 16, ((1 - bore) / 2, (1 + bore) / 2)

    def points(self, cuts: Array, order: int, side: Array) -> tuple[Array, Array]:
        bore, wall = self.bore, self.steps[0]
        depth, area = super().points(cuts, order, side)
        inner, void = super().points(np.clip((cuts - wall) / bore, 0, 1), order, side)
        areas = np.concatenate((area, -(bore**2) * void)) / (1 - bore**2)
        return np.concatenate((depth, wall + bore * inner)), areas


class Bands(Outline):
    """Trapezoids between `edges`; `widths` has a row for each, with its top and its bottom width."""

    compact = False
    numbers = "centroid", "inertia", "steps", "_inner"
    _start: Array | float = 0.0
    """Stacked outlines share one table of widths, in which each case's depths start here."""

    def __init__(self, edges: Array, widths: Array) -> None:
        heights = np.diff(edges)
        widths = widths / (heights @ widths.mean(axis=1))
        self._inner, self._table = edges[1:-1], (np.repeat(edges, 2)[1:-1], widths.ravel())
        depth, weight = (x.ravel() for x in _spread(edges[:, None], 2))
        self.centroid = float((weight * self._width(depth)) @ depth)
        mirrored = np.allclose(self._width(depth), self._width(1 - depth), rtol=1e-9, atol=0)
        self.symmetric, self.pieces = bool(mirrored), len(heights)
        if self.symmetric:
            self.centroid = 0.5
        self.inertia = float((weight * self._width(depth)) @ (depth - self.centroid) ** 2)
        slopes = (widths[:, 1] - widths[:, 0]) / heights
        change = np.abs(widths[1:, 0] - widths[:-1, 1]) + 0.05 * np.abs(np.diff(slopes))
        self.steps = tuple(self._inner[i] for i in np.argsort(-change)[:8] if change[i] > 0.05)

    def stack(self, outlines: Sequence[Self]) -> Self:
        many = super().stack(outlines)
        if many.stacked:
            depths, widths = np.array([one._table for one in outlines]).swapaxes(0, 1)
            many._start = start = np.arange(0.0, 2 * len(outlines), 2, dtype=np.float64)
            many._table = (depths + start[:, None]).ravel(), widths.ravel()
        return many

    def _width(self, depth: Array) -> Array:
        return np.interp(depth + self._start, *self._table)

    def points(self, cuts: Array, order: int, side: Array) -> tuple[Array, Array]:
        edges = np.minimum(
            0.5 + side * ((self._inner if self.stacked else self._inner[:, None]) - 0.5), cuts[-1]
        )
        depth, weight = _spread(np.sort(np.concatenate((cuts, edges)), axis=0), order)
        return depth, weight * self._width(0.5 + side * (depth - 0.5))

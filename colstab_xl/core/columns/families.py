"""Under one load, the deflection curves that meet both end conditions, and the length that each needs.

A family of them runs with a parameter t, toward the side on which the column bows. From `first` the length
rises from no more than the column's own, so these curves are stable; it peaks between 0 and `t_failure`,
where the section fails. The column stands as long as the peak is at least its own length.

u and `amplitude` are those of `sections.diagram`.
"""

import copy
from abc import ABC, abstractmethod
from typing import Self

import numpy as np

from colstab_xl.core.columns.models import Cantilever, Column
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Cases
from colstab_xl.core.roots import Rows, peak, rising_root
from colstab_xl.core.sections.diagram import Diagram

_TINY = 1e-100
_NEAR = np.array([0.98, 0.999, 1.0])
"""Starts for the base's u with a spring, as parts of that without its rotation."""
_EVEN = np.linspace(0, 1, 11)
"""Where a family's length is first read: so closely that one more reading around the best mostly does."""
_CLOSE = np.linspace(0, 1, 21)
"""The same for an estimate, which takes the best as it is."""
_KINKS = 4
"""So many of a diagram's last kinks are tried for the peak. At any other, `roots.peak` only takes longer."""


class Family(Cases, ABC):
    """Its arrays are columns, mirrored so that the column bows toward positive β."""

    diagram: Diagram
    side: Array
    t_failure: Array

    @abstractmethod
    def length(self, t: Array) -> Array:
        """For t of 0 or more."""

    @abstractmethod
    def any_length(self, t: Array) -> Array:
        """For t from `first`."""

    @abstractmethod
    def first(self, column: Column) -> Array:
        """A t, of 0 or less, whose shape is no longer than the column."""

    @abstractmethod
    def start(self, t: Array) -> tuple[Array, Array]:
        """β and β′ at the bottom, no longer mirrored."""

    @property
    @abstractmethod
    def least_amplitude(self) -> Array:
        """An amplitude that the end conditions force on a shape of any length, roughly."""

    def weakest_rigidity(self) -> Array:
        """The secant stiffness of a quarter wave of `least_amplitude`, to the weaker side."""
        amplitude = (self.least_amplitude + _TINY) * np.ones(2)
        quarter = np.abs(self.diagram.length_to(amplitude * (1, -1), amplitude)).min(axis=1, keepdims=True)
        return self.diagram.alpha[:, None] * (2 / np.pi * quarter) ** 2

    def some(self, rows: Rows) -> Self:
        return self if len(rows) == len(self.side) else self.take(rows)

    @abstractmethod
    def parameter_at(self, u: Array) -> Array:
        """The t at which the governing section has this u; 0 below the family's start."""

    def longest_roughly(self) -> tuple[Array, Array]:
        """`longest`, within about 0.2 %."""
        t = self.t_failure[:, None] * _CLOSE
        lengths = self.length(t)
        best = np.arange(len(t)), lengths.argmax(axis=1)
        return t[best], lengths[best]

    def longest(self, drop: Array, smooth: bool = False) -> tuple[Array, Array]:
        """The t and the length of the peak. It is often where a bar yields, so those states are tried too."""
        last, branch = self.t_failure[:, None], self.diagram.ahead
        places = last * _EVEN
        if branch.kinked is not None:
            kinks = np.sort(branch.us * branch.kinked)[:, -_KINKS:]
            places = np.sort(np.concatenate((places, np.minimum(self.parameter_at(kinks), last)), axis=1))
        return peak(lambda rows, t: self.some(rows).length(t), self.t_failure, drop, places, smooth)

    def _scale(self, u: Array) -> Array:
        """The u at which the stiffness changes, near the first crack: t is logarithmic beyond it."""
        branch = self.diagram.ahead
        return np.maximum(np.minimum(np.sqrt(branch.eps2[:, :1] / 3), branch.us[:, -1:] / 2), u)


class PinnedFamily(Family):
    """The end with the higher u governs. The slope there is scale·sinh t."""

    def __init__(self, column: Column, diagram: Diagram) -> None:
        lowest, highest = diagram.u_limits
        us = diagram.u_at(np.array((column.bottom, column.top)).T)
        bottom, top = np.minimum(np.maximum(us, lowest), highest).T[..., None]
        self.from_top = np.abs(top) > np.abs(bottom)
        near, far = np.where(self.from_top, (top, bottom), (bottom, top))
        self.side = np.copysign(1.0, near)
        self.near, self.far = np.abs(near), self.side * far
        self.bottom = column.bottom[:, None]
        self.diagram = diagram.facing(self.side[:, 0])
        self.scale = self._scale(self.near)
        self.t_failure = self.parameter_at(self.diagram.u_limits[1])[:, 0]
        self.pieces = self.diagram.from_ends(np.concatenate((self.near, self.far), axis=1))

    def parameter_at(self, u: Array) -> Array:
        return np.arcsinh(np.sqrt(np.maximum(u * u - self.near * self.near, 0)) / self.scale)

    @property
    def least_amplitude(self) -> Array:
        return self.near

    def _amplitude(self, t: Array) -> Array:
        slope = self.scale * np.sinh(t)
        return np.sqrt(self.near * self.near + slope * slope) + _TINY

    def length(self, t: Array) -> Array:
        amplitude = self._amplitude(t)
        return self.pieces.length_to(amplitude, amplitude)

    def any_length(self, t: Array) -> Array:
        amplitude = self._amplitude(t)
        near, far = (self.diagram.length_to(end + 0 * t, amplitude) for end in (self.near, self.far))
        return np.where(t >= 0, self.length(t), near - far)

    def first(self, column: Column) -> Array:
        # Without an apex, β′ is nowhere less steep than at the governing end.
        return -np.arcsinh(np.abs(column.chord) / self.scale[:, 0])

    def start(self, t: Array) -> tuple[Array, Array]:
        slope = self.scale * np.sinh(t)
        far_slope = np.sqrt(slope * slope + (self.near - self.far) * (self.near + self.far))
        return self.bottom + 0 * t, self.side * np.where(self.from_top, far_slope, slope)


class SineFamily(PinnedFamily):
    """The paper's approximation for equal ends: a cosine with the right curvature at its apex."""

    def __init__(self, column: Column, diagram: Diagram) -> None:
        super().__init__(column, diagram)
        self.quarters = 1 if isinstance(column, Cantilever) else 2

    def _apex(self, t: Array) -> tuple[Array, Array]:
        """β at the apex, and the wave number."""
        amplitude = self._amplitude(t)
        beta, w = self.diagram.beta_at(amplitude)
        return beta, np.sqrt(amplitude / (w * beta))

    def length(self, t: Array) -> Array:
        beta, wave = self._apex(t)
        return self.quarters * np.arccos(np.minimum(np.abs(self.bottom) / beta, 1)) / wave * (t > 0)

    any_length = length

    def start(self, t: Array) -> tuple[Array, Array]:
        beta, wave = self._apex(t)
        if self.quarters == 1:
            return self.side * beta, 0 * t
        return self.bottom + 0 * t, self.side * wave * np.sqrt(np.maximum(beta**2 - self.bottom**2, 0))


class CantileverFamily(Family):
    """The parameter sets the u at the base.

    The column bows with H unless the top eccentricity opposes it, and is strong enough: that is, unless
    its u exceeds the least amplitude of any base state. Such a column bows against H. Its shapes with t
    from −1 to 0 have no apex; those beyond have one, or had it until it left through the base.
    """

    def __init__(self, column: Cantilever, diagram: Diagram) -> None:
        self.flexibility = (column.eta * diagram.alpha)[:, None]
        self.h_n, self.diagram = column.h_n[:, None], diagram
        lowest, highest = diagram.u_limits
        self.top = top = np.minimum(np.maximum(diagram.u_at(column.top[:, None]), lowest), highest)
        push = self.flexibility * diagram.centre + self.h_n
        self.side, self.neutral = np.ones(top.shape), np.zeros(top.shape)
        self.against = (top * push < 0)[:, 0]
        side, rows = np.copysign(1.0, np.where(top == 0, push, top)), np.flatnonzero(self.against)
        if rows.size:
            self.neutral[rows, 0], wins = self.some(rows)._neutral(np.abs(push[rows, 0]))
            self.against[rows] = wins
            side[rows[~wins]] *= -1
            rows = rows[wins]
        self._mirror(side)
        low, end = self.top.copy(), self.diagram.u_limits[1].copy()
        if rows.size:
            both = self.take(np.concatenate((rows, rows)))
            found = both._base_with(np.concatenate((low[rows], end[rows])), 0.0)
            low[rows, 0], end[rows, 0] = found.reshape(2, -1)
        self._span(low, end)

    @property
    def least_amplitude(self) -> Array:
        return np.maximum(np.abs(self.top), np.abs(self.flexibility * self.diagram.centre + self.h_n))

    def _mirror(self, side: Array) -> None:
        self.side, self.top, self.h_n = side * self.side, side * self.top, side * self.h_n
        self.diagram = self.diagram.facing(side[:, 0])

    def _span(self, low: Array, end: Array) -> None:
        self.low, self.scale = low, 2 * self._scale(np.abs(low))
        self.t_failure = self.parameter_at(end)[:, 0]

    def parameter_at(self, u: Array) -> Array:
        return 2 * np.arcsinh(np.sqrt(np.maximum(u - self.low, 0) / self.scale))

    def with_h(self) -> Self:
        """Against H: the family to the other side, from the shape whose top is its apex."""
        other = copy.copy(self)
        other._mirror(-np.ones(self.top.shape))
        other.neutral = -self.neutral
        other._span(other._base_with(self.top, -np.inf)[:, None], other.diagram.u_limits[1])
        return other

    def _slope(self, u: Array) -> Array:
        if not self.flexibility.any():
            return 0 * u - self.h_n
        return -self.flexibility * self.diagram.beta_at(u)[0] - self.h_n

    def _neutral(self, push: Array) -> tuple[Array, Mask]:
        """For a top that opposes H: the base u from which the amplitude grows, and whether the top wins."""
        top = np.abs(self.top[:, 0])
        u, amplitude = np.zeros(len(top)), push.copy()
        stiffest = np.maximum(self.diagram.ahead.ws, (self.diagram.behind or self.diagram.ahead).ws).max(
            axis=1
        )
        close = np.flatnonzero((top < push) & (top * np.hypot(1, self.flexibility[:, 0] * stiffest) > push))
        if close.size:
            part = self.take(close)
            part._mirror(np.sign(part.top))

            def closeness(rows: Rows, x: Array) -> Array:
                family = part.take(rows)
                return -np.hypot(family.top * x, family._slope(family.top * x))

            fraction, best = peak(closeness, np.ones(close.size), 1e-6)
            u[close], amplitude[close] = fraction * top[close], -best
        return u, amplitude <= top

    def _base_with(self, amplitude: Array, steepest: float) -> Array:
        """The base u beyond `neutral` that has this amplitude, with β′ taken as at least `steepest`."""

        def excess(rows: Rows, x: Array) -> Array:
            slope = np.maximum(self.some(rows)._slope(amplitude[rows] * x), steepest)
            return np.hypot(x, slope / amplitude[rows]) - 1

        low = self.neutral / amplitude
        rise = np.maximum(self._slope(amplitude), steepest) / amplitude
        guess = np.sqrt(np.maximum(1 - rise * rise, 0))
        if not self.flexibility.any():
            return (amplitude * guess)[:, 0]
        start = low + np.maximum(guess - low, 1e-9) * _NEAR
        return amplitude[:, 0] * rising_root(excess, start, low[:, 0], 1.0, 1e-9, 1e-3)

    def _base(self, t: Array) -> Array:
        # The length may start as the root of the rise of u, so that rise starts as the square of t.
        return self.low + np.where(t >= 0, self.scale * np.sinh(t / 2) ** 2, (self.low - self.top) * t)

    def _lengths(self, t: Array) -> tuple[Array, Array, Array]:
        """The lengths from u = 0 to the highest point, to the base and to the top."""
        u, count = self._base(t), t.shape[1]
        slope = self._slope(u)
        amplitude = np.sqrt(u * u + slope * slope) + _TINY
        ends = np.concatenate((u, self.top + 0 * u), axis=1)
        lengths = self.diagram.length_to(ends, np.concatenate((amplitude, amplitude), axis=1))
        apex = base = lengths[:, :count]
        rows = (slope.max(axis=1) > 0).nonzero()[0]
        if rows.size:
            apex, crest = base.copy(), amplitude[rows]
            quarter = self.diagram.ahead.pieces.take(rows).length_to(crest, crest)
            apex[rows] = np.where(slope[rows] > 0, quarter, base[rows])
        return apex, base, lengths[:, count:]

    def length(self, t: Array) -> Array:
        apex, base, top = self._lengths(t)
        return 2 * apex - base - top

    def any_length(self, t: Array) -> Array:
        apex, base, top = self._lengths(t)
        return np.where(t >= 0, 2 * apex - base - top, top - base)

    def first(self, column: Column) -> Array:
        return np.where(self.low < self.top, -1.0, 0.0)[:, 0]

    def start(self, t: Array) -> tuple[Array, Array]:
        u = self._base(t)
        return self.side * self.diagram.beta_at(u)[0], self.side * self._slope(u)


def family_of(column: Column, alpha: Array, fineness: float = 1) -> Family:
    """The family of `column` under one load a case."""
    if column.method == "sine":
        return SineFamily(column, Diagram(column.section, alpha, 4 * fineness))
    diagram = Diagram(column.section, alpha, fineness)
    return (
        CantileverFamily(column, diagram) if isinstance(column, Cantilever) else PinnedFamily(column, diagram)
    )

"""The elements into which a member is cut, and how fine they must be. Heights are parts of its length.

An element has four sections at Gauss's points, through which its curvature is a cubic, and a watched one at
each end. Integrating at those points (Gauss collocation) is of the eighth order where all is smooth.
"""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.polynomial import legendre

from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import gauss

_POINTS = 4
_PLACES, _WEIGHTS = gauss(_POINTS)
_SECTIONS = np.array([0, *_PLACES, 1])
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(2 * _SECTIONS - 1, _POINTS + 1))
_FROM_GAUSS = np.linalg.inv(legendre.legvander(2 * _PLACES - 1, _POINTS - 1))
_FROM_POWERS = np.linalg.inv(np.vander(_PLACES))
_INTEGRALS = legendre.legval(2 * _SECTIONS - 1, legendre.legint(_FROM_GAUSS, lbnd=-1)).T / 2
"""The integral of the cubic through the Gauss points, from an element's start to each of its six sections."""
SAMPLES = np.linspace(0, 1, 33)
"""Where an element is searched for its highest value: close enough to miss under 3e-4 of a sine's peak."""
_ROUGH = np.array([0.06, 0.2])
"""Times the Legendre coefficients of degree 4 and 5, these estimate the mean error of an element's cubic.

A kink, where a bar starts to yield, makes both large. With these weights, the true error of the failure load
in a survey (`tests/members/survey.py`) was mostly a fraction of the estimate, and at worst about twice it.
"""
_IN_ONE_SPAN, _IN_EACH_SPAN = 4, 3
"""Elements to start with. Three resolve the buckling of a clamped span; four spare most columns a
refinement."""
_SMALL = 24
"""A mesh of up to so many elements is remembered, with its matrices, for the next member that needs it."""
_DERIVED = 4
"""Results that one mesh remembers: the matrices and the basis of two kinds of member."""
_MATTERS = 20
"""Elements with over one part in so many of the largest error share half of the tolerance."""
_FALL = 2.5
"""An element's error is taken to fall with this power of its parts: a little above a kink's 2."""
_T = TypeVar("_T")
_MOST_PARTS = 4
"""Into which one refinement cuts an element. A kink that is still moving is not worth more."""


def interpolation(places: Array) -> Array:
    """The matrix that takes values in an element's six sections, as a row, to those at `places` within it."""
    return (legendre.legvander(2 * places - 1, _POINTS + 1) @ _TO_LEGENDRE).T


TO_SAMPLES = interpolation(SAMPLES)


def interpolate(edges: Array, heights: Array, elements: np.typing.NDArray[np.intp], values: Array) -> Array:
    """Rows of values at `heights` in these `elements`, from the six rows of each element."""
    shares = interpolation((heights - edges[elements]) / (edges[elements + 1] - edges[elements]))
    return (shares.T[:, None] @ values[elements])[:, 0]


class Mesh:
    """The sections are numbered with the watched ones first, as `system.System` has them."""

    def __init__(self, edges: tuple[float, ...]) -> None:
        self.edges = np.array(edges)
        self.key, count = edges, len(edges) - 1
        self.lengths, self.watched = np.diff(self.edges), 2 * count
        ends, inner = (
            np.arange(2 * count).reshape(-1, 2),
            np.arange(2 * count, 6 * count).reshape(-1, _POINTS),
        )
        self.sections = np.concatenate((ends[:, :1], inner, ends[:, 1:]), axis=1)
        """The numbers of each element's sections, from its bottom up."""
        order = np.argsort(self.sections.ravel())
        self.element, self._within = np.divmod(order, len(_SECTIONS))
        self.heights = self.edges[self.element] + self.lengths[self.element] * _SECTIONS[self._within]
        self.middles = (self.edges[:-1] + self.lengths / 2)[self.element]
        """Of each section's element. It tells on which side of a point load a watched section is."""
        self._derived: dict[Hashable, Any] = {}
        self.weights = np.outer(self.lengths, _WEIGHTS).ravel()
        """The length that each Gauss point stands for."""

    def remember(self, key: Hashable, derive: Callable[[], _T]) -> _T:
        """What `derive` gives, which is kept with the mesh for like members."""
        if (known := self._derived.get(key)) is None:
            if len(self._derived) >= _DERIVED:
                self._derived.clear()
            known = self._derived[key] = derive()
        return known

    @cached_property
    def integral(self) -> Array:
        """The matrix from values at the Gauss points to their integral from the bottom up to each section."""
        matrix = (self.element[:, None] > self.element[self.watched :]) * self.weights
        own = _POINTS * self.element[:, None] + np.arange(_POINTS)
        matrix[np.arange(len(own))[:, None], own] = (
            self.lengths[self.element, None] * _INTEGRALS[self._within]
        )
        return matrix

    @cached_property
    def deflection(self) -> Array:
        """From κ at the Gauss points to v at each section, where v″ = −κ with v = 0 at the ends."""
        turned = self.integral[self.watched :]
        return self.integral @ (self.weights @ turned - turned)

    def shares(self, finer: "Mesh") -> Array:
        """The matrix from values in the sections to a guess of those in a finer mesh's.

        Within an element they follow its Gauss points alone. A watched section may be far into yield, and
        Newton's method comes back from there badly.
        """
        elements = self.edges.searchsorted(finer.middles) - 1
        places = (finer.heights - self.edges[elements]) / self.lengths[elements]
        within = np.zeros((len(places), len(_SECTIONS)))
        within[:, 1:-1] = np.vander(places, _POINTS) @ _FROM_POWERS
        within[places < 1e-9], within[places > 1 - 1e-9] = np.eye(len(_SECTIONS))[[0, -1]]
        shares = np.zeros((len(places), len(self.heights)))
        shares[np.arange(len(places))[:, None], self.sections[elements]] = within
        return shares

    def means(self, values: Array) -> Array:
        """Over each element, of `values` whose last axis runs over the sections."""
        return values[..., self.sections[:, 1:-1]] @ _WEIGHTS

    def roughness(self, values: Array) -> Array:
        """For each element, about the mean error in taking `values` (a row a section) as a cubic."""
        tails = _TO_LEGENDRE[_POINTS:] @ values[..., self.sections, :]
        return np.sqrt((tails * tails).sum(axis=-1)) @ _ROUGH

    def refined(self, errors: Array, tolerance: float) -> "Mesh":
        """With the elements cut whose `errors` keep the sum above `tolerance`."""
        share = tolerance / 2 / max(int((errors > errors.max() / _MATTERS).sum()), 1)
        parts = np.minimum(np.ceil((errors / share) ** (1 / _FALL)), _MOST_PARTS)
        return _cut(self.key, np.maximum(parts, 1).astype(int).tolist())


_remembered = lru_cache(maxsize=48)(Mesh)


def _cut(edges: Sequence[float], parts: Sequence[int]) -> Mesh:
    inner = [a + (b - a) * i / n for (a, b), n in zip(pairwise(edges), parts, strict=True) for i in range(n)]
    edges = (*inner, 1.0)
    return _remembered(edges) if len(edges) <= _SMALL + 1 else Mesh(edges)


def even_mesh(elements: int) -> Mesh:
    return _cut((0.0, 1.0), [elements])


def first_mesh(levels: Sequence[float], held: Sequence[float]) -> Mesh:
    """Elements between all `levels`, and enough of them in each span between the levels that are `held`."""
    spans = list(pairwise(sorted({0.0, *held, 1.0})))
    in_a_span = _IN_ONE_SPAN if len(spans) == 1 else _IN_EACH_SPAN
    parts = []
    for bottom, top in pairwise(levels):
        span = next(b - a for a, b in spans if top <= b)
        parts.append(math.ceil(in_a_span * (top - bottom) / span - 1e-9) or 1)
    return _cut(levels, parts)

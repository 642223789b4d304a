"""A section of any outline and law, with or without bars, whose states are found by iteration."""

import copy
from collections.abc import Sequence
from functools import lru_cache
from typing import Self

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.laws.curves import FEW_KINKS, Curve
from colstab_xl.core.roots import Rows, root_between
from colstab_xl.core.sections import bending, sketch
from colstab_xl.core.sections.base import Nodes, Section
from colstab_xl.core.sections.equilibrium import Loaded, quickly, surely
from colstab_xl.core.sections.failure import first_failure
from colstab_xl.core.sections.fibres import Bars as Bars
from colstab_xl.core.sections.fibres import Fibres
from colstab_xl.core.sections.outlines import Outline

_FINER = 1.5
"""Flanges and tabulated laws need so many times the states for the same accuracy."""
_BELOW_YIELD = 0.8
"""Under a centric strain up to this part of their yield strain, bars do not yield and then unload."""


@lru_cache(maxsize=64)
def _sharpest_kinks(curve: Curve) -> tuple[float, ...]:
    """Of a law with many kinks, only these get states of their own."""
    kinks = np.array(curve.kinks)
    change = np.abs(curve.response(kinks * (1 + 1e-9))[1] - curve.response(kinks * (1 - 1e-9))[1])
    return tuple(kinks[np.argsort(-change, kind="stable")[:FEW_KINKS]])


class IntegratedSection(Section):
    """`curve` is one for all cases, or one a case of one `Law.kind`. `symmetric` is about the bars."""

    def __init__(
        self,
        outline: Outline,
        curve: Curve | Sequence[Curve],
        eps_u: Array,
        bars: Bars | None = None,
        symmetric: bool = True,
    ) -> None:
        curves = [curve] if isinstance(curve, Curve) else curve
        first, each = curves[0], np.zeros((len(eps_u), 1))
        self.fibres, self.eps_u = Fibres(outline, curves, eps_u, bars), eps_u
        self.centroid = self._top = each[:, 0] + outline.centroid
        self.symmetric, self.reinforced = outline.symmetric and symmetric, bars is not None
        self.softens = first.softens
        self.effort = (len(self.fibres.breaks) + outline.pieces - 1) * self.fibres.order
        self.effort += 2 * bars.area.shape[1] if bars else 0
        numbers = np.array([(one.peak, one.detail, *one.kinks) for one in curves]) + each
        self.peak, self.detail, self.law_kinks = numbers[:, 0], numbers[:, 1], numbers[:, 2:]
        if not (outline.compact and first.regular):
            self.detail = self.detail * _FINER
        kinks = self.law_kinks if len(first.kinks) <= FEW_KINKS else _sharpest_kinks(first) + each
        # The fibres and strains at which bending has a kink: a crack, a kink of the law at a face, a yield.
        places = [each + 1, each + np.transpose(outline.steps), 0 * kinks, 0 * kinks + 1]
        strains = [each, 0 * places[1], kinks, kinks]
        if bars:
            places += bars.depth, bars.depth
            strains += -bars.yield_strain, bars.yield_strain
        self.kink_depths, self.kink_strains = np.concatenate(places, axis=1), np.concatenate(strains, axis=1)
        self.squash_strain = self._last_stable_strain(bars)
        self.squash = self.fibres.unbent(self.squash_strain)[0]
        strain = self.squash_strain / 2
        if bars:
            strain = np.minimum(
                _BELOW_YIELD * bars.yield_strain.min(axis=1), _BELOW_YIELD * self.squash_strain
            )
        load = self.fibres.unbent(strain)[0]
        x, part = strain / self.squash_strain, load / self.squash
        self.fullness = np.fmin(np.fmax((part * (1 - 2 * x) + x * x) / (x * (1 - part)), 1.0), 100.0)
        """The k of Sargin's curve through one point of the section's own under a uniform strain."""
        self.smooth = not (first.kinks or bars)
        steady = self.symmetric and first.regular and outline.compact
        self.steady_load = (load if bars else self.squash) * steady

    @property
    def faces(self) -> tuple[Array, Array]:
        return self._top - 1, self._top

    def _last_stable_strain(self, bars: Bars | None) -> Array:
        """Elastic bars take the concrete past its peak, as long as the section still resists bending."""
        start = np.minimum(self.eps_u, self.peak)
        if not bars:
            return start
        last = np.minimum(self.eps_u, np.maximum(self.peak, bars.yield_strain.max(axis=1)))
        past = (last > start).nonzero()[0]
        if self.softens and past.size:

            def slack(rows: Rows, eps: Array) -> Array:
                rigidity = self.take(past[rows]).uniform(eps)[1]
                return np.where(rigidity == 0, 1.0, -rigidity)

            found = root_between(slack, start[past], last[past], 1e-10)
            last[past] = np.maximum(found * (1 - 1e-9), start[past])
        return last

    def facing(self, side: Array) -> Self:
        if self.symmetric:
            return self
        turned = copy.copy(self)
        turned.fibres, turned.centroid = self.fibres.facing(side), 0.5 + side * (self.centroid - 0.5)
        inner = (self.kink_depths > 0) & (self.kink_depths < 1)
        turned.kink_depths = np.where(inner & (side[:, None] < 0), 1 - self.kink_depths, self.kink_depths)
        return turned

    def _for_each(self, states: Array) -> tuple[Rows, Fibres]:
        """The case of each of `states`, which has a row a case, and its fibres."""
        case = np.arange(len(states)).repeat(states.shape[1])
        return case, self.fibres.take(case)

    def resultants(self, eps2: Array, curvature: Array) -> tuple[Array, Array]:
        eps2, curvature = np.broadcast_arrays(eps2, curvature)
        sums = self._for_each(eps2)[1].sums(eps2.ravel(), curvature.ravel())
        force, moment = sums.force.reshape(eps2.shape), sums.moment.reshape(eps2.shape)
        return force, self.centroid[:, None] * force - moment

    def kinks(self) -> Array:
        return np.hstack((self.law_kinks, self.peak[:, None], np.abs(self.kink_strains)))

    def uniform(self, eps: Array) -> tuple[Array, Array]:
        (case, fibres), strain = self._for_each(eps), eps.ravel()
        force, rigidity = fibres.unbent(strain)[0], fibres.rigidity(strain, self.centroid[case])
        return force.reshape(eps.shape), rigidity.reshape(eps.shape)

    def capacity(self, beta: Array) -> tuple[Array, Array]:
        return first_failure(self, beta)

    def bend(self, alpha: Array, eps2: Array, guess: Array) -> tuple[Array, Array]:
        case, fibres = self._for_each(eps2)
        states = Loaded(fibres, alpha[case], eps2.ravel())
        kappa, found, _ = quickly(states, guess.ravel(), 1e-7, 7)
        if (rest := (~found).nonzero()[0]).size:
            kappa[rest] = surely(states.take(rest), kappa[rest])
        kappa = kappa.reshape(eps2.shape)
        return kappa, self.resultants(eps2, kappa)[1] / alpha[:, None]

    def nodes(self, alpha: Array, fineness: float) -> Nodes:
        return bending.nodes(self, alpha, fineness)

    def sketch(self) -> Section:
        quick = object.__new__(_Sketch)
        quick.__dict__ = self.__dict__
        return quick


class _Sketch(IntegratedSection):
    def capacity(self, beta: Array) -> tuple[Array, Array]:
        return first_failure(self, beta, roughly=True)

    def nodes(self, alpha: Array, fineness: float) -> Nodes:
        return sketch.nodes(self, alpha)

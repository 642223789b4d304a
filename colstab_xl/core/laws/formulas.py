"""The stress, tangent modulus and strain energy of each family of curves, over σu, for strains from 0.

A parameter is one number, or an array with one entry a case.
"""

from abc import ABC, abstractmethod
from typing import Self

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import Cases, Rows

Parameter = Array | float


class Stacked(Cases, ABC):
    """One curve a case. The last axis of a strain array runs over the cases."""

    @abstractmethod
    def response(self, eps: Array) -> tuple[Array, Array]:
        """σ/σu and the tangent modulus over σu."""

    @abstractmethod
    def energy(self, eps: Array) -> Array:
        """∫σ/σu dε from 0."""


class Sargins(Stacked):
    """σ/σu = (kx − x²)/(1 + cx), with x = ε/eps_p and c = k − 2."""

    def __init__(self, k: Parameter, eps_p: Parameter) -> None:
        self.k, self.c, self.per_strain = k, k - 2, 1 / eps_p

    def response(self, eps: Array) -> tuple[Array, Array]:
        x = eps * self.per_strain
        inverse, rest = 1 / (1 + self.c * x), self.k - x
        stress = x * rest * inverse
        return stress, (rest - x - self.c * stress) * inverse * self.per_strain

    def energy(self, eps: Array) -> Array:
        """eps_p·x²·(k/2 − (k − 1)²·x·J), with J = ∫t²/(1 + zt) dt from 0 to 1 and z = cx."""
        x = eps * self.per_strain
        z = self.c * x
        # The closed form loses 1e-16/z² to rounding, and the series z⁵/8: both 1e-11 where they meet.
        small = np.abs(z) < 0.005
        safe = z + small
        closed = (np.log1p(safe) / safe - 1 + 0.5 * safe) / (safe * safe)
        series = 1 / 3 - z * (1 / 4 - z * (1 / 5 - z * (1 / 6 - z / 7)))
        return eps * x * (0.5 * self.k - (self.k - 1) ** 2 * x * np.where(small, series, closed))


class Powers(Stacked):
    """Straight up to the strain `start`; then `rise`·(1 − (1 − x)ⁿ) more, as x goes to 1 at `eps_p`.

    `whole` is the exponent n if that is 1 or 2 in every case, and `straight` whether `start` is above 0.
    """

    def __init__(
        self,
        whole: float | None,
        straight: bool,
        start: Parameter,
        eps_p: Parameter,
        n: Parameter,
        rise: Parameter,
    ) -> None:
        self.whole, self.straight = whole, straight
        self.start, self.eps_p, self.span, self.n, self.rise = start, eps_p, eps_p - start, n, rise
        self.modulus = rise * n / self.span

    def _x(self, eps: Array) -> Array:
        return np.minimum((np.maximum(eps - self.start, 0.0) if self.straight else eps) / self.span, 1.0)

    def response(self, eps: Array) -> tuple[Array, Array]:
        x = self._x(eps)
        if self.whole == 1:
            part, slope = x, (x < 1) * 1.0
        elif self.whole == 2:
            part, slope = x * (2 - x), 1 - x
        else:
            logarithm = np.log1p(-np.minimum(x, 1 - 1e-16))
            part, slope = -np.expm1(self.n * logarithm), np.exp((self.n - 1) * logarithm) * (x < 1)
        stress = self.rise * part
        if self.straight:
            stress = stress + self.modulus * np.minimum(eps, self.start)
        return stress, self.modulus * slope

    def energy(self, eps: Array) -> Array:
        x, n = self._x(eps), self.n
        if self.whole:
            part = x * x * (1 - x / 3 if self.whole == 2 else 0.5)
        else:
            # ∫(1 − (1 − x)ⁿ) dx, by its series where the closed form would cancel.
            series = n * x * x / 2 * (1 - (n - 1) * x / 3 * (1 - (n - 2) * x / 4 * (1 - (n - 3) * x / 5)))
            closed = x + np.expm1((n + 1) * np.log1p(-np.minimum(x, 1 - 1e-16))) / (n + 1)
            part = np.where(x < 1e-4, series, closed)
        total = self.rise * (self.span * part + np.maximum(eps - self.eps_p, 0))
        if self.straight:
            straight = np.minimum(eps, self.start)
            total = total + self.modulus * straight * (eps - straight / 2)
        return total


class Lines(Stacked):
    """Straight lines between points: a row a point, and a column a case unless all cases have the same."""

    axis = -1

    def __init__(self, eps: Array, sigma: Array) -> None:
        widths = np.diff(eps, axis=0)
        areas, slopes = widths * (sigma[1:] + sigma[:-1]) / 2, np.diff(sigma, axis=0) / widths
        # For each line: the strain, stress and energy at its start, and its slope.
        self._lines = np.array([eps[:-1], sigma[:-1], areas.cumsum(axis=0) - areas, slopes])

    def take(self, rows: Rows) -> Self:
        return self if self._lines.ndim == 2 else super().take(rows)

    def _line_at(self, eps: Array) -> Array:
        if self._lines.ndim == 2:
            return self._lines.take(self._lines[0, 1:].searchsorted(eps, side="right"), axis=1)
        line = (eps[..., None, :] >= self._lines[0, 1:]).sum(axis=-2)
        return self._lines[:, line, np.arange(eps.shape[-1])]

    def response(self, eps: Array) -> tuple[Array, Array]:
        start, stress, _, slope = self._line_at(eps)
        return stress + slope * (eps - start), slope

    def energy(self, eps: Array) -> Array:
        start, stress, energy, slope = self._line_at(eps)
        return energy + (eps - start) * (stress + slope * (eps - start) / 2)

"""The shapes of stress-strain law: σ/σu against compressive strain, for strains of 0 or more."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.laws.formulas import Lines, Powers, Sargins, Stacked

_POLE_RATIO = 4.5
"""Sargin's denominator changes by at most this factor over a piece: 7 Gauss points then err by 1e-6."""
FEW_KINKS = 12
"""Up to so many, each kink of a law gets a state of its own, and tables of other points can be stacked."""


class Curve(ABC):
    """A law's shape, without the strain at which it ends."""

    @property
    @abstractmethod
    def parameters(self) -> tuple[float, ...]:
        """The numbers in which the curves of one `family` differ."""

    @property
    @abstractmethod
    def family(self) -> Hashable:
        """Curves for which this is equal have one formula."""

    @abstractmethod
    def formula(self, *parameters: Array | float) -> Stacked:
        """The curves of this one's `family` that have these `parameters`."""

    def response(self, eps: Array) -> tuple[Array, Array]:
        """σ/σu and the tangent modulus over σu."""
        return self.formula(*self.parameters).response(eps)

    def energy(self, eps: Array) -> Array:
        """∫σ/σu dε from 0."""
        return self.formula(*self.parameters).energy(eps)

    @abstractmethod
    def stretched(self, factor: float) -> "Curve":
        """The same stresses at strains `factor` times as large."""

    @abstractmethod
    def quadrature(self, eps_u: float) -> tuple[list[float], int]:
        """Strains that split the curve into smooth pieces, and the Gauss points that a piece needs."""

    @property
    @abstractmethod
    def peak(self) -> float:
        """The first strain with the highest stress."""

    @property
    def kinks(self) -> tuple[float, ...]:
        """The strains at which the formula changes."""
        return ()

    @property
    def softens(self) -> bool:
        """The stress falls past the peak."""
        return False

    @property
    def detail(self) -> float:
        """How many times the usual number of states a section needs."""
        return 1.0

    @property
    def regular(self) -> bool:
        """The stiffness fades without a step before the peak, so a plain wall has one limit point."""
        return True


@dataclass(frozen=True)
class Power(Curve):
    """Straight up to `eta`·`strength`, then 1 − (1 − x)^exponent up to `eps_p`, then level."""

    eps_p: float
    exponent: float
    eta: float = 0.0
    strength: float = 1.0

    @cached_property
    def _bend(self) -> float:
        """Where the straight part ends; the curve leaves it with the same slope."""
        return self.eps_p * self.eta / (self.eta + self.exponent * (1 - self.eta))

    @property
    def quadratic(self) -> bool:
        """A straight line or a parabola, from the origin up to σu."""
        return self.exponent in (1, 2) and self.eta == 0 and self.strength == 1

    @property
    def parameters(self) -> tuple[float, ...]:
        return self._bend, self.eps_p, self.exponent, self.strength * (1 - self.eta)

    @property
    def family(self) -> tuple[float | None, bool]:
        return self.exponent if self.exponent in (1, 2) else None, self.eta > 0

    def formula(self, *parameters: Array | float) -> Stacked:
        return Powers(*self.family, *parameters)

    def stretched(self, factor: float) -> "Power":
        return replace(self, eps_p=self.eps_p * factor)

    def quadrature(self, eps_u: float) -> tuple[list[float], int]:
        order = math.ceil((self.exponent + 3) / 2)
        if self.exponent == round(self.exponent):
            return list(self.kinks), order
        # A fractional power is not smooth at the peak, so the pieces shrink toward it.
        span = self.eps_p - self._bend
        return sorted([*self.kinks, self.eps_p - 0.2 * span, self.eps_p - 0.03 * span]), max(order, 5)

    @property
    def peak(self) -> float:
        return self.eps_p

    @property
    def kinks(self) -> tuple[float, ...]:
        return (self._bend, self.eps_p) if self.eta else (self.eps_p,)


@dataclass(frozen=True)
class Sargin(Curve):
    """(kx − x²)/(1 + (k − 2)x), with x = ε/eps_p."""

    k: float
    eps_p: float

    @property
    def parameters(self) -> tuple[float, ...]:
        return self.k, self.eps_p

    @property
    def family(self) -> Hashable:
        return "sargin"

    def formula(self, *parameters: Array | float) -> Stacked:
        return Sargins(*parameters)

    def stretched(self, factor: float) -> "Sargin":
        return Sargin(self.k, self.eps_p * factor)

    def quadrature(self, eps_u: float) -> tuple[list[float], int]:
        c = self.k - 2
        last = 1 + c * eps_u / self.eps_p
        count = max(math.ceil(abs(math.log(last)) / math.log(_POLE_RATIO)), 1)
        return [self.eps_p * (last ** (i / count) - 1) / c for i in range(1, count)], 7

    @property
    def peak(self) -> float:
        return self.eps_p

    @property
    def softens(self) -> bool:
        return True

    @property
    def detail(self) -> float:
        return max((self.k - 1) ** -0.6, 1)  # the fall steepens as k nears 1


@dataclass(frozen=True)
class Tabulated(Curve):
    """Straight lines between points, from the origin."""

    strains: tuple[float, ...]
    stresses: tuple[float, ...]

    @cached_property
    def _lines(self) -> Lines:
        return Lines(np.array(self.strains), np.array(self.stresses))

    @property
    def parameters(self) -> tuple[float, ...]:
        return (*self.strains, *self.stresses) if len(self.kinks) <= FEW_KINKS else ()

    @property
    def family(self) -> Hashable:
        return ("table", len(self.strains), self.softens) if self.parameters else self

    def formula(self, *parameters: Array | float) -> Stacked:
        if parameters and isinstance(parameters[0], np.ndarray):
            return Lines(*np.split(np.array(parameters), 2))
        return self._lines

    def stretched(self, factor: float) -> "Tabulated":
        return replace(self, strains=tuple(eps * factor for eps in self.strains))

    def quadrature(self, eps_u: float) -> tuple[list[float], int]:
        return list(self.kinks), 2

    @property
    def peak(self) -> float:
        return self.strains[self.stresses.index(max(self.stresses))]

    @property
    def kinks(self) -> tuple[float, ...]:
        return self.strains[1:-1]

    @property
    def softens(self) -> bool:
        return any(after < before for before, after in pairwise(self.stresses))

    @property
    def regular(self) -> bool:
        return False

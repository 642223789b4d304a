"""The two columns: their supports and first-order eccentricities. Arrays have one entry a case."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from colstab_xl.core.columns.springs import Spring
from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import Cases
from colstab_xl.core.sections.base import Section

METHODS = ("exact", "sine", "difference")
MAX_SLENDERNESS = 200
MAX_H_N = 1000


@dataclass
class Column(Cases, ABC):
    section: Section
    length: Array
    bottom: Array
    top: Array
    method: str

    @abstractmethod
    def launch(self, alpha: Array, trial: Array) -> tuple[Array, Array]:
        """β and β′ at the bottom, for a row of trials a case. The trial is a deflection, 0 with no load."""

    @abstractmethod
    def critical_length(self, alpha: Array, rigidity: Array) -> Array:
        """The length at which the straight column buckles; a row a case."""

    @property
    @abstractmethod
    def chord(self) -> Array:
        """β′ without deflection."""

    @property
    @abstractmethod
    def segments(self) -> Array:
        """The paper's number of segments for the difference method."""

    @property
    def tabulated(self) -> bool:
        """It has no closed-form length, so only following its path can solve it."""
        return self.method == "difference"

    def sketch(self) -> Self:
        """This column with the `Section.sketch` of its section."""
        section = self.section.sketch()
        return self if section is self.section else replace(self, section=section)

    def spring_use(self, alpha: Array, beta: Array) -> Array:
        """The bottom moment over the highest that the support takes."""
        return np.zeros(beta.shape)


@dataclass
class Pinned(Column):
    def launch(self, alpha: Array, trial: Array) -> tuple[Array, Array]:
        return self.bottom[:, None] + 0 * trial, self.chord[:, None] + 4 * trial / self.length[:, None]

    def critical_length(self, alpha: Array, rigidity: Array) -> Array:
        return np.pi * np.sqrt(rigidity / alpha)

    @property
    def chord(self) -> Array:
        return (self.top - self.bottom) / self.length

    @property
    def segments(self) -> Array:
        return np.full(len(self.length), 20.0)


@dataclass
class Cantilever(Column):
    """The base turns by `eta`·α·β; with a `spring`, `eta` is instead the moment σu·A·h in its units."""

    eta: Array
    h_n: Array
    spring: Spring | None = None

    def launch(self, alpha: Array, trial: Array) -> tuple[Array, Array]:
        beta = self.bottom[:, None] + trial
        turn = (self.eta * alpha)[:, None] * beta
        return beta, -(self.spring.rotation(turn) if self.spring else turn) - self.h_n[:, None]

    def critical_length(self, alpha: Array, rigidity: Array) -> Array:
        return np.sqrt(rigidity / alpha) * np.arctan2(1, self.eta[:, None] * np.sqrt(alpha * rigidity))

    @property
    def chord(self) -> Array:
        return -self.h_n

    @property
    def segments(self) -> Array:
        return np.where(self.h_n == 0, 5.0, 10.0)

    @property
    def tabulated(self) -> bool:
        return self.spring is not None or super().tabulated

    def spring_use(self, alpha: Array, beta: Array) -> Array:
        return np.abs((self.eta * alpha)[:, None] * beta) / (
            self.spring.moments[-1] if self.spring else np.inf
        )

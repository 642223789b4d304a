"""The load that a column's end sections allow. It bounds the search for the ultimate load."""

import numpy as np

from colstab_xl.core.columns.models import Column, Pinned
from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import Rows
from colstab_xl.core.sections.base import Section, in_chunks


class Ceiling:
    """The two results of `_capacities`: estimates until they are settled, which a slender column skips.

    An unsymmetric section is never estimated, as its other face may fail first.
    """

    def __init__(self, column: Column) -> None:
        self.column, sketch = column, column.sketch()
        self.sketched = sketch is not column
        roughly = self.sketched and column.section.symmetric
        self.load, self.least = np.array(_capacities(sketch if roughly else column))
        self.estimated = np.full(len(self.load), roughly)
        self.settle(np.isnan(self.least + self.load).nonzero()[0])

    def settle(self, rows: Rows) -> None:
        if (rows := rows[self.estimated[rows]]).size:
            self.load[rows], self.least[rows] = _capacities(self.column.take(rows))
            self.estimated[rows] = False


def _capacities(column: Column) -> tuple[Array, Array]:
    """A bound on the load, and the lower of the two ends' capacities under their first-order eccentricities.

    Deflection may relieve the base of a cantilever, so only its top sets a bound.
    """
    section, top, bottom = column.section, column.top, column.bottom
    pinned = isinstance(column, Pinned)
    if (pinned and section.symmetric) or (top == bottom).all():
        least = in_chunks(_capacity, section, np.maximum(abs(top), abs(bottom)) if section.symmetric else top)
        return least, least
    twice = section.take(np.arange(2 * len(top)) % len(top))
    both = in_chunks(_capacity, twice, np.concatenate((top, bottom))).reshape(2, -1)
    least = np.minimum(*both)
    return least if pinned else both[0], least


def _capacity(section: Section, beta: Array) -> Array:
    return section.capacity(beta)[0]

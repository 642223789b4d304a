"""Arrays of cases: lining them up, and taking some of them. Also Gauss's rule."""

from collections.abc import Callable
from functools import cache, wraps
from typing import ParamSpec, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.roots import GRID as GRID
from colstab_xl.core.roots import Rows as Rows
from colstab_xl.core.roots import Sampler as Sampler
from colstab_xl.core.roots import newton as newton
from colstab_xl.core.roots import peak as peak
from colstab_xl.core.roots import rising_root as rising_root
from colstab_xl.core.roots import root_between as root_between

_P = ParamSpec("_P")
_T = TypeVar("_T")
_S = TypeVar("_S", bound=np.generic)


def quiet(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Run without numpy's warnings, for a function that checks its own results."""

    @wraps(function)
    def run(*args: _P.args, **named: _P.kwargs) -> _T:
        with np.errstate(all="ignore"):
            return function(*args, **named)

    return run


def keep_workspace() -> None:
    """Before a large range: once glibc has freed a block of 16 MB, it keeps that much for the next arrays.

    Else it gives each temporary's pages back to the system, which makes a range three times as slow.
    """
    np.empty(2_000_000)


@cache
def gauss(order: int) -> tuple[Array, Array]:
    """Gauss's points and weights from 0 to 1."""
    places, weights = np.polynomial.legendre.leggauss(order)
    return (places + 1) / 2, weights / 2


def flat(*values: Array | float) -> tuple[tuple[int, ...], Array]:
    """The common shape of `values`, and each of them as one row of cases."""
    shape = np.broadcast(*values).shape
    rows = np.empty((len(values), *shape))
    for i, value in enumerate(values):
        rows[i] = value
    return shape, rows.reshape(len(values), -1)


def reshaped(cases: NDArray[_S], shape: tuple[int, ...]) -> NDArray[_S]:
    """The reverse of `flat`, for one result. A single case becomes a scalar."""
    return cases.reshape(shape)[()]


class Cases:
    """An object whose arrays, and those of the `Cases` within it, have one entry a case along `axis`."""

    axis = 0

    def take(self, rows: Rows) -> Self:
        """The same for these cases only, which may repeat."""
        part, axis = object.__new__(type(self)), self.axis
        part.__dict__ = {
            name: value.take(rows, axis) if type(value) is np.ndarray
            else value.take(rows) if isinstance(value, Cases)
            else value
            for name, value in self.__dict__.items()
        }  # fmt: skip
        return part

    def put(self, rows: Rows, other: Self) -> None:
        """Replace these cases by those of `other`. Both hold only arrays, with a row a case."""
        for name, value in self.__dict__.items():
            value[rows] = other.__dict__[name]

    def where(self, mask: Mask, other: Self) -> Self:
        """These cases where `mask` holds, and else those of `other`; as for `put`."""
        count = np.count_nonzero(mask)
        if count in (0, len(mask)):
            return self if count else other
        mixed, rows = other.take(np.arange(len(mask))), mask.nonzero()[0]
        mixed.put(rows, self.take(rows))
        return mixed

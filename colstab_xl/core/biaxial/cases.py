"""From arrays of arguments to a list of cases that differ in anything, and from their solutions back."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, Sequence
from threading import Lock
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colstab_xl.core.errors import ColstabError, positive
from colstab_xl.core.laws import as_law
from colstab_xl.core.sections.builders import as_geometry

_Case = TypeVar("_Case", bound=Hashable)
_Solution = TypeVar("_Solution")
Solver = Callable[[Sequence[_Case]], list[_Solution | ColstabError]]

_BLOCK = 1024
"""Cases whose solutions are in memory at once."""


class Memory(Generic[_Case, _Solution]):
    """The latest solutions, so that the items of one case share one solve, also from separate cells."""

    def __init__(self, solve: Solver[_Case, _Solution], size: int) -> None:
        self._solve, self._size, self._lock = solve, size, Lock()
        self._known: OrderedDict[_Case, _Solution | ColstabError] = OrderedDict()

    def solve(self, cases: Sequence[_Case]) -> list[_Solution | ColstabError]:
        """The solution of each case, or its refusal."""
        with self._lock:
            found = {case: self._known[case] for case in cases if case in self._known}
        new = [case for case in dict.fromkeys(cases) if case not in found]
        found.update(zip(new, self._solve(new), strict=True))
        with self._lock:
            for case, solution in found.items():
                self._known[case] = solution
                self._known.move_to_end(case)
            while len(self._known) > self._size:
                self._known.popitem(last=False)
        return [found[case] for case in cases]

    def forget(self) -> None:
        with self._lock:
            self._known.clear()


def solve_all(solve: Solver[_Case, _Solution], cases: Sequence[_Case]) -> list[_Solution]:
    """The solutions of cases that make one result together: the first refusal is raised."""
    solutions = []
    for solution in solve(cases):
        if isinstance(solution, ColstabError):
            raise type(solution)(str(solution))
        solutions.append(solution)
    return solutions


class Cases:
    """Arguments that broadcast, of which the section, the law and the item may be texts or arrays of them."""

    def __init__(
        self,
        section: Any,
        law: Any,
        eps_u: ArrayLike | None,
        sigma_u: ArrayLike,
        *numbers: ArrayLike,
        item: Any = "",
    ) -> None:
        texts = (np.asarray(value, dtype=object) for value in (item, section, law, eps_u))
        columns = np.broadcast_arrays(*texts, positive("sigma_u", sigma_u), *numbers)
        self._shape = columns[0].shape
        self._items, *rest = (column.ravel().tolist() for column in columns)
        self._rows = list(zip(*rest, strict=True))

    @staticmethod
    def _read(row: tuple[Any, ...]) -> tuple[Any, ...]:
        section, law, eps_u, *numbers = row
        return as_geometry(section), as_law(law) if eps_u is None else as_law(law).ending_at(eps_u), *numbers

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        """For each case: its geometry, its law, sigma_u and the other numbers."""
        return map(self._read, self._rows)

    def results(
        self,
        build: Callable[..., _Case],
        solve: Solver[_Case, _Solution],
        read: Callable[[_Solution, str], float | str],
    ) -> NDArray[Any]:
        """What `read` takes from the solution of each case. An error marks the cases that it is about."""
        values: list[Any] = [None] * len(self._rows)
        for start in range(0, len(values), _BLOCK):
            cases = {}
            for i, row in enumerate(self._rows[start : start + _BLOCK], start):
                try:
                    cases[i] = build(*self._read(row))
                except ColstabError as error:
                    values[i] = error
            for i, solution in zip(cases, solve(list(cases.values())), strict=True):
                try:
                    values[i] = (
                        solution if isinstance(solution, ColstabError) else read(solution, self._items[i])
                    )
                except ColstabError as error:
                    values[i] = error
        if first := next((value for value in values if isinstance(value, ColstabError)), None):
            failed = np.array([type(value) is type(first) for value in values]).reshape(self._shape)
            raise type(first)(str(first), failed if failed.ndim else None, lambda case: str(values[case]))
        kind = object if any(isinstance(value, str) for value in values) else float
        return np.array(values, dtype=kind).reshape(self._shape)[()]

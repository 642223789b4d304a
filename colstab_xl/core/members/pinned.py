"""The column that is pinned and held in both planes, over arrays of cases. Sections and laws may differ.

Its failure comes from `direct` if its path is regular, and else from the general `solver`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from numpy.typing import ArrayLike, NDArray

from colstab_xl.core.biaxial.cases import Cases, Memory, solve_all
from colstab_xl.core.biaxial.shapes import CrossSection, Units, check_section
from colstab_xl.core.errors import Array, ColstabError, RangeError, finite, non_negative, positive
from colstab_xl.core.laws import Law
from colstab_xl.core.members import direct, results, solver, uniform
from colstab_xl.core.members.model import RIGID, Load, Member, Segment, Support
from colstab_xl.core.names import choose
from colstab_xl.core.sections.geometry import Geometry

STATE_ITEMS = tuple(item for item in results.STATE_ITEMS if item != "load")
FAILURE_ITEMS = ("load", "mode", *STATE_ITEMS)

MAX_SLENDERNESS = 200
_STUB = 1e-5
"""A column of no length is this many times as long as it is thick, which takes nothing from its load."""
_FARTHEST = 10_000
"""The largest eccentricity, over the section's thickness."""


class _Column(NamedTuple):
    section: Geometry
    law: Law
    sigma_u: float
    length: float
    ex_top: float
    ey_top: float
    ex_bottom: float
    ey_bottom: float

    @property
    def units(self) -> Units:
        return Units.of(self.section, self.sigma_u)

    def checked(self) -> "_Column":
        check_section(self.section, self.sigma_u)
        size, length = self.units.length, self.length
        if length > MAX_SLENDERNESS * size:
            raise RangeError(
                f"length is {length:.7g}, so the slenderness length/√A is {length / size:.7g}; the limit is "
                f"{MAX_SLENDERNESS}."
            )
        ends = self.ex_top, self.ey_top, self.ex_bottom, self.ey_bottom
        if (farthest := max(map(abs, ends))) > _FARTHEST * size:
            raise RangeError(
                f"an eccentricity is {farthest:.7g}, but may be at most {_FARTHEST} times the section's size."
            )
        return self if length > _STUB * size else self._replace(length=_STUB * size)

    def member(self) -> Member:
        """Under a load of σu·A, so that its factor is α."""
        length, load = self.length, self.units.force
        top = Load(length, load, self.ex_top, self.ey_top)
        bottom = Load(0.0, m_x=-load * self.ey_bottom, m_y=-load * self.ex_bottom)
        pins = Support(0.0, RIGID, RIGID), Support(length, RIGID, RIGID)
        return Member((Segment(length, self.section, self.sigma_u, self.law),), pins, (top, bottom))

    def uniform(self) -> uniform.Column:
        section, h = CrossSection(self.section, self.law, self.sigma_u, self.units), self.units.length
        bottom, top = (self.ey_bottom / h, self.ex_bottom / h), (self.ey_top / h, self.ex_top / h)
        return uniform.Column(section, self.length / h, bottom, top)


def _column(*values: Any) -> _Column:
    return _Column(*values).checked()


@dataclass
class _Failed:
    """A column at its first failure, from either solver. Only a result beyond the load needs its statics."""

    column: _Column
    found: direct.Failure | results.Solution

    @property
    def load(self) -> float:
        return self.found.factor * self.column.units.force

    @cached_property
    def solution(self) -> results.Solution:
        found = self.found
        if isinstance(found, results.Solution):
            return found
        return solver.solution_on(self.column.member(), found.mesh, found.state, found.cause)


def _first_failures(columns: Sequence[_Column]) -> list[_Failed | ColstabError]:
    found: dict[int, direct.Failure | results.Solution | ColstabError] = {
        **direct.first_failures([column.uniform() for column in columns])
    }
    if rest := [i for i in range(len(columns)) if i not in found]:
        found.update(zip(rest, solver.solve([columns[i].member() for i in rest]), strict=True))
    return [
        failure if isinstance(failure := found[i], ColstabError) else _Failed(column, failure)
        for i, column in enumerate(columns)
    ]


_memory: Memory[_Column, _Failed] = Memory(_first_failures, 1024)
forget = _memory.forget


def _numbers(length: ArrayLike, *eccentricities: ArrayLike) -> list[Array]:
    names = "ex_top", "ey_top", "ex_bottom", "ey_bottom"
    return [non_negative("length", length), *map(finite, names, eccentricities)]


def at_failure(
    item: Any,
    section: Any,
    length: ArrayLike,
    sigma_u: ArrayLike,
    ex_top: ArrayLike,
    ey_top: ArrayLike,
    ex_bottom: ArrayLike,
    ey_bottom: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> NDArray[Any]:
    """One of `FAILURE_ITEMS`. Eccentricities of equal sign give single curvature."""

    def read(failed: _Failed, name: str) -> float | str:
        name = choose("item", name, FAILURE_ITEMS)
        return failed.load if name == "load" else failed.solution.item(name)

    numbers = _numbers(length, ex_top, ey_top, ex_bottom, ey_bottom)
    return Cases(section, law, eps_u, sigma_u, *numbers, item=item).results(_column, _memory.solve, read)


def ultimate_load(
    section: Any,
    length: ArrayLike,
    sigma_u: ArrayLike,
    ex_top: ArrayLike,
    ey_top: ArrayLike,
    ex_bottom: ArrayLike,
    ey_bottom: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> Array:
    """The load at the first failure."""
    return at_failure("load", section, length, sigma_u, ex_top, ey_top, ex_bottom, ey_bottom, law, eps_u)


def _under(cases: Sequence[tuple[_Column, float]]) -> list[results.Solution | ColstabError]:
    """Each column under its load. One that fails before is refused in terms of the load, not of a factor."""
    members = [column.member() for column, _ in cases]
    solutions = solver.solve(members, [load / column.units.force for column, load in cases])
    refused = [i for i, solution in enumerate(solutions) if isinstance(solution, ColstabError)]
    for i, failed in zip(refused, _memory.solve([cases[i][0] for i in refused]), strict=True):
        if not isinstance(failed, ColstabError):
            solutions[i] = RangeError(
                f"load is {cases[i][1]:.7g}, but the column fails at {failed.load:.7g}."
            )
    return solutions


def under_load(
    item: Any,
    load: ArrayLike,
    section: Any,
    length: ArrayLike,
    sigma_u: ArrayLike,
    ex_top: ArrayLike,
    ey_top: ArrayLike,
    ex_bottom: ArrayLike,
    ey_bottom: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> Array:
    """One of `STATE_ITEMS`, under a load that the column carries."""
    numbers = _numbers(length, ex_top, ey_top, ex_bottom, ey_bottom)
    return Cases(section, law, eps_u, sigma_u, *numbers, positive("load", load), item=item).results(
        lambda *values: (_column(*values[:-1]), values[-1]),
        _under,
        lambda solution, name: solution.item(choose("item", name, STATE_ITEMS)),
    )


def deflected_shape(
    section: Geometry | str,
    length: float,
    sigma_u: float,
    ex_top: float,
    ey_top: float,
    ex_bottom: float,
    ey_bottom: float,
    law: Law | str = "parabola",
    eps_u: float | None = None,
    load: float | None = None,
    points: float = 21,
) -> Array:
    """Rows of level, N, Mx, My and the deflections in x and y; at failure if `load` is None."""
    numbers = _numbers(length, ex_top, ey_top, ex_bottom, ey_bottom)
    column = _column(*next(iter(Cases(section, law, eps_u, sigma_u, *numbers))))
    if load is None:
        return solve_all(_memory.solve, [column])[0].solution.along(points)[:, :6]
    return solve_all(_under, [(column, float(positive("load", load)))])[0].along(points)[:, :6]

"""One section under N, Mx and My, in the user's units. It fails at εu, or at a softening law's peak."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colstab_xl.core.biaxial import path
from colstab_xl.core.biaxial.bracket import Cause
from colstab_xl.core.biaxial.cases import Cases, Memory, solve_all
from colstab_xl.core.biaxial.shapes import CrossSection, Units, check_section
from colstab_xl.core.biaxial.stresses import ENDLESS_YIELD, Sections
from colstab_xl.core.biaxial.system import Loading, System, strains_of
from colstab_xl.core.biaxial.together import Task, run
from colstab_xl.core.errors import Array, ColstabError, NotAvailableError, RangeError, finite, whole
from colstab_xl.core.laws import Law
from colstab_xl.core.names import choose
from colstab_xl.core.sections.geometry import Geometry

STATE_ITEMS = ("eps_0", "kappa_x", "kappa_y", "eps_max", "eps_min", "eps_steel", "angle", "depth")
FAILURE_ITEMS = ("factor", "mode", *STATE_ITEMS)

_TOLERANCE = 1e-5
_ROUNDED = 1 + 5 * _TOLERANCE
"""A load may be this many times a capacity, so that the capacity itself has a state."""
_FINE_CONTOUR = 73
_NO_FORCES = (0.0, 0.0, 0.0)

Forces = tuple[float, float, float]


@dataclass(frozen=True)
class Loaded:
    """A section whose `held` forces act first, and whose `growing` ones then grow up to `target` times."""

    geometry: Geometry
    law: Law
    sigma_u: float
    held: Forces
    growing: Forces
    target: float = math.inf
    planar: bool = False
    """It is held against bending about the y axis."""
    pivot: float = 0.0
    """A lower limit of strain for a nearly centric load: see `CrossSection`."""


@dataclass(frozen=True)
class State:
    """The end of a section's load path. `strains` are eps_0, kappa_x and kappa_y."""

    factor: float
    cause: Cause
    strains: tuple[float, float, float]
    extremes: tuple[float, float, float]
    """The concrete's highest and lowest strain, and the bars' lowest."""
    case: Loaded

    @property
    def forces(self) -> list[float]:
        """N, Mx and My."""
        return [
            held + self.factor * rate for held, rate in zip(self.case.held, self.case.growing, strict=True)
        ]

    def item(self, item: str) -> float | str:
        """One of `FAILURE_ITEMS`."""
        (eps_0, kappa_x, kappa_y), (highest, lowest, steel) = self.strains, self.extremes
        if item == "factor":
            return self.factor
        if item == "mode":
            if self.cause == "strain" and steel < -0.99 * ENDLESS_YIELD:
                return "yielding"
            return "crushing" if self.cause in ("strain", "no stiffness") else "instability"
        if self.cause == "no stiffness":
            raise NotAvailableError(f"there is no {item}, as the thrust is at or outside the section's edge.")
        if item == "eps_steel" and not self.case.geometry.bars:
            raise NotAvailableError("there is no eps_steel, as the section has no bars.")
        if item in ("angle", "depth"):
            if highest - lowest <= 1e-9 * abs(eps_0):
                raise NotAvailableError("there is no neutral axis, as the strain is uniform.")
            angle = math.degrees(math.atan2(kappa_y + 0.0, kappa_x))
            return angle if item == "angle" else highest / math.hypot(kappa_x, kappa_y)
        return (*self.strains, *self.extremes)[STATE_ITEMS.index(item)]


def _system(section: CrossSection, planes: int, held: Array, growing: Array) -> System:
    def loading(forces: Array) -> Loading:
        return Loading(forces[:1], np.zeros((planes, 0)), forces[1 : planes + 1], np.zeros((0, 0)))

    metric = np.array([1, *(3 * radius**2 for radius in section.gyration[:planes]), 0])
    nothing, which = np.zeros((0, 0)), np.zeros(1, dtype=np.intp)
    return System(
        [section], which, 1, planes, loading(held), loading(growing), nothing, metric, np.ones(planes)
    )


def _follow(case: Loaded) -> Task[State]:
    check_section(case.geometry, case.sigma_u, planar=case.planar)
    units, planes = Units.of(case.geometry, case.sigma_u), 2 - case.planar
    section = CrossSection(case.geometry, case.law, case.sigma_u, units, case.pivot)
    per_force = 1 / (units.force * np.array([1, units.length, units.length]))
    held, growing = case.held * per_force, case.growing * per_force
    if not section.reinforced and case.held[0] + case.growing[0] <= 0:
        load = case.held[0] + case.growing[0]
        raise RangeError(f"load is {load:.7g}, but a section without bars needs a compression above 0.")

    end = path.End(np.zeros(planes + 2), "target")
    system = _system(section, planes, 0 * held, held)
    if start := (yield from path.start_at(system, end.state)):
        end = yield from path.follow(system, start, 1.0, _TOLERANCE)
        if end.factor * _ROUNDED < 1:
            raise RangeError(
                f"load is {case.held[0]:.7g}, but the section carries only {end.factor * case.held[0]:.7g} "
                "at its centroid."
            )
        end.state[-1] = 0
    system = _system(section, planes, held, growing)
    if end.cause == "target" and (start := (yield from path.start_at(system, end.state))):
        end = yield from path.follow(system, start, case.target, _TOLERANCE)
        if case.target < math.inf and end.factor * _ROUNDED < case.target:
            raise RangeError(f"the section fails at {end.factor:.7g} times these forces.")
    elif end.cause == "target" and case.target == math.inf:
        raise RangeError("load, m_x and m_y are 0 or next to it, so no factor makes the section fail.")

    strains = strains_of(end.state[None], 1, planes)
    highest, lowest, steel, _ = np.ravel(Sections([section], system.which).extremes(strains)).tolist()
    eps_0, kappa_x, kappa_y = (strains[:, 0] / (1, units.length, units.length)).tolist()
    return State(end.factor, end.cause, (eps_0, kappa_x, kappa_y), (highest, lowest, steel), case)


_memory: Memory[Loaded, State] = Memory(lambda cases: list(run(map(_follow, cases))), 4096)
solve = _memory.solve
"""The `State` of each `Loaded`, or its refusal. They are solved together, and the latest are remembered."""


def _results(
    item: Any,
    section: Any,
    sigma_u: ArrayLike,
    forces: tuple[ArrayLike, ...],
    law: Any,
    eps_u: Any,
    target: float,
) -> NDArray[Any]:
    load, m_x, m_y = (finite(name, x) for name, x in zip(("load", "m_x", "m_y"), forces, strict=True))
    cases = Cases(section, law, eps_u, sigma_u, load, m_x, m_y, item=item)
    items = FAILURE_ITEMS if target == math.inf else STATE_ITEMS
    return cases.results(
        lambda geometry, law, sigma, n, m_x, m_y: Loaded(
            geometry, law, sigma, _NO_FORCES, (n, m_x, m_y), target
        ),
        solve,
        lambda state, name: state.item(choose("item", name, items)),
    )


def factor(
    section: Any,
    sigma_u: ArrayLike,
    load: ArrayLike,
    m_x: ArrayLike,
    m_y: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> Array:
    """The factor on all three forces at which the section fails. Sections and laws may be arrays too."""
    return _results("factor", section, sigma_u, (load, m_x, m_y), law, eps_u, math.inf)


def at_failure(
    item: Any,
    section: Any,
    sigma_u: ArrayLike,
    load: ArrayLike,
    m_x: ArrayLike,
    m_y: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> NDArray[Any]:
    """One of `FAILURE_ITEMS`, when all three forces grow together."""
    return _results(item, section, sigma_u, (load, m_x, m_y), law, eps_u, math.inf)


def under_forces(
    item: Any,
    section: Any,
    sigma_u: ArrayLike,
    load: ArrayLike,
    m_x: ArrayLike,
    m_y: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> Array:
    """One of `STATE_ITEMS`, under forces that the section carries."""
    return _results(item, section, sigma_u, (load, m_x, m_y), law, eps_u, 1.0)


def moment_capacity(
    section: Any,
    sigma_u: ArrayLike,
    load: ArrayLike,
    m_x: ArrayLike,
    m_y: ArrayLike,
    law: Any = "parabola",
    eps_u: ArrayLike | None = None,
) -> Array:
    """The size of the ultimate moment under `load`, in the direction of (m_x, m_y)."""

    def bent(geometry: Geometry, law: Law, sigma: float, load: float, m_x: float, m_y: float) -> Loaded:
        size = math.hypot(m_x, m_y)
        if not size:
            raise RangeError("m_x and m_y are both 0, but must give the moment's direction.")
        unit = _unit_moment(geometry, sigma) / size
        return Loaded(geometry, law, sigma, (load, 0.0, 0.0), (0.0, m_x * unit, m_y * unit))

    cases = Cases(section, law, eps_u, sigma_u, finite("load", load), finite("m_x", m_x), finite("m_y", m_y))
    return cases.results(bent, _solve_from_inside, lambda state, _: math.hypot(*state.forces[1:]))


def _solve_from_inside(cases: Sequence[Loaded]) -> list[State | ColstabError]:
    """With unsymmetric bars, a high load may be carried only together with a moment. Such a case starts again
    from the middle of the stretch on which its ray is inside the contour, if there is one."""
    states = solve(cases)
    for i, case in enumerate(cases):
        if isinstance(states[i], RangeError) and case.geometry.bars:
            with suppress(ColstabError):
                corners = contour(case.geometry, case.sigma_u, case.held[0], case.law, points=_FINE_CONTOUR)
                ray = np.array(case.growing[1:])
                along, aside = corners @ ray / (ray @ ray), corners @ (ray[1], -ray[0])
                k = np.flatnonzero((aside[:-1] < 0) != (aside[1:] < 0))
                crossings = along[k] + (along[k + 1] - along[k]) * aside[k] / (aside[k] - aside[k + 1])
                if len(k) and crossings.min() > 0:
                    m_x, m_y = (ray * crossings.mean()).tolist()
                    states[i] = solve_all(solve, [replace(case, held=(case.held[0], m_x, m_y))])[0]
    return states


def _unit_moment(geometry: Geometry, sigma_u: float) -> float:
    return math.prod(Units.of(geometry, sigma_u))


def contour(
    section: Geometry | str,
    sigma_u: float,
    load: float,
    law: Law | str = "parabola",
    eps_u: float | None = None,
    points: float = 37,
    pivot: float = 0.0,
) -> Array:
    """Rows of Mx and My at failure under `load`: anticlockwise from +Mx, and back to the first.

    They lie on rays from the moments of a uniform strain, which are inside even where (0, 0) is not.
    """
    count = int(whole("points", points, 2, 1001))
    geometry, material, sigma, load = next(iter(Cases(section, law, eps_u, sigma_u, finite("load", load))))
    check_section(geometry, sigma)
    units = Units.of(geometry, sigma)
    shape = CrossSection(geometry, material, sigma, units)
    unit = _unit_moment(geometry, sigma)
    centre = _uniform_moments(shape, load, units.force) * unit
    angles = np.linspace(0, 2 * np.pi, count)[:-1]
    rays = unit * np.column_stack((np.cos(angles), np.sin(angles))).round(15) * shape.gyration
    held = load, float(centre[0]), float(centre[1])
    cases = [Loaded(geometry, material, sigma, held, (0.0, x, y), pivot=pivot) for x, y in rays.tolist()]
    moments = centre + rays * np.array([[state.factor] for state in solve_all(solve, cases)])
    return np.vstack((moments, moments[:1]))


def _uniform_moments(section: CrossSection, load: float, unit: float) -> Array:
    """Mx and My under the least uniform strain that carries `load`."""
    samples = 65
    sections = Sections([section], np.zeros(samples, dtype=np.intp))
    strains = np.zeros((samples, 3))
    strains[:, 0] = np.linspace(0, section.eps_u if load > 0 else -0.05, samples)  # no bar yields later
    for _ in range(5):
        forces = sections.respond(strains.T)[:, 0].T
        carried = np.abs(forces[:, 0])
        enough = carried >= abs(load / unit)
        best = int(enough.argmax() if enough.any() else carried.argmax())
        ends = strains[max(best - 1, 0), 0], strains[min(best + (not enough.any()), samples - 1), 0]
        strains[:, 0] = np.linspace(*ends, samples)
    if (section.reinforced and carried[best] * _ROUNDED < abs(load / unit)) or load > carried[
        best
    ] * unit * _ROUNDED:
        raise RangeError(f"load is {load:.7g}, but the section carries at most {forces[best, 0] * unit:.7g}.")
    return forces[best, 1:]

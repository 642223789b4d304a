"""Solving members: follow the load path on a coarse mesh, and refine it until the result is converged."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from colstab_xl.core.biaxial import path
from colstab_xl.core.biaxial.batch import IMBALANCE, Systems
from colstab_xl.core.biaxial.bracket import Cause
from colstab_xl.core.biaxial.cases import Memory, solve_all
from colstab_xl.core.biaxial.shapes import CrossSection
from colstab_xl.core.biaxial.system import System, Trial, strains_of
from colstab_xl.core.biaxial.together import Task, run
from colstab_xl.core.errors import Array, ColstabError, RangeError
from colstab_xl.core.members import accuracy
from colstab_xl.core.members.accuracy import TOLERANCE as TOLERANCE
from colstab_xl.core.members.mesh import Mesh, first_mesh
from colstab_xl.core.members.model import Member
from colstab_xl.core.members.results import Solution
from colstab_xl.core.members.statics import Statics

_MOST_ELEMENTS, _MOST_MESHES = 300, 14
"""Beyond these a member is refused. They bound the time and the memory, far above what the survey needs."""
_MOST_USED = 0.8
"""Where the held loads take more of the path than this, the factor's error is kept small beside them
instead."""
_AGREED = 0.02, 0.2
"""Meshes agree if the load changes by the first part of the tolerance once, or by the second twice in a row.

That ends the refinement where the load hardly depends on the curvature, as when a pinned end crushes."""
_RESUME = 0.01
"""A finer mesh resumes the path at least this part of the state before its end, where it should still
stand."""
_OVERSHOOT, _RETREAT = 1.05, 3
"""Its first step goes just past the old end, to bracket it. If it cannot start, it goes so much further
back."""


class _Case(NamedTuple):
    member: Member
    target: float
    tolerance: float


def _from_rest(statics: Statics, target: float, tolerance: float) -> Task[tuple[System, path.End]]:
    """The whole path: first the held loads, and if the member stands, the others."""
    system = statics.loading
    state = np.zeros(len(system.metric))
    if statics.has_held_loads and (start := (yield from path.start_at(statics.holding, state))):
        end = yield from path.follow(statics.holding, start, 1.0, tolerance)
        if end.cause != "target":
            return statics.holding, end
        state = np.append(end.state[:-1], 0)
    if target and (start := (yield from path.start_at(system, state))):
        return system, (yield from path.follow(system, start, target, tolerance))
    if target == math.inf:
        raise RangeError("no load grows: all are held, 0, or go straight into the supports.")
    # Loads that strain nothing change only the reactions, which one linear step gives.
    state[-1] = target
    state[:-1] += Systems([system]).linearise(state[None]).changes[0, IMBALANCE]
    return system, path.End(state, "target")


def _errors(statics: Statics, system: System, end: path.End) -> Array:
    """For each element, an estimate of its share in the relative error of the load.

    That is its error of rotation, over the member's whole rotation; at a bifurcation, that of the buckling
    mode too; and what a peak of strain between its sections may hide.
    """
    mesh, count = statics.mesh, len(system.which)
    weights = np.sqrt(system.metric[count : count * (system.planes + 1)])

    def of_rotation(state: Array, floor: float) -> Array:
        curvatures = (state[count : count + len(weights)] * weights).reshape(count, -1)
        return accuracy.of_rotation(mesh, mesh.lengths, curvatures, floor)

    errors = of_rotation(end.state, accuracy.STRAIGHT * np.abs(end.state[:count]).max())
    if not end.points:
        return errors
    last = end.points[-1]
    if end.cause == "bifurcation":
        errors = np.maximum(errors, of_rotation(last.mode, 0.0))
    if end.cause == "limit point" and end.beyond:
        past = end.state + accuracy.PAST_THE_PEAK * last.size * end.beyond.tangent
        errors = np.maximum(errors, of_rotation(past, accuracy.STRAIGHT * last.size))
    if statics.member.determinate and not statics.has_held_loads and end.cause in ("strain", "limit point"):
        errors *= accuracy.weight(mesh, last.ratios, (end.beyond or last).sensitivity)
    if end.cause != "target":
        gain = last.slope / (last.factor * abs(last.rate) + 1e-300)
        errors += accuracy.of_crushing(mesh, last.ratios, last.ratio, end.cause == "strain", gain)
    return errors


def _resumed(
    old: Mesh, finer: Statics, end: path.End, target: float, tolerance: float
) -> Task[path.End | None]:
    """The end of the path on a finer mesh, from the latest point that stands on it too; None if none does."""
    system, count, planes = finer.loading, len(old.heights), finer.planes

    shares = old.shares(finer.mesh)

    def moved(vector: Array) -> Array:
        strains = shares @ strains_of(vector[None], count, planes).T
        return np.concatenate(
            (strains[:, 0], strains[:, 1 : planes + 1].ravel(), vector[count * (planes + 1) :])
        )

    back = _RESUME
    for point in reversed(end.points):
        left = point.length(end.state - point.state) / (point.size + 1e-300)
        if point.factor == 0 or left < back:
            continue
        start = yield Trial(system, moved(point.state), moved(point.across), tolerance * 10)
        if start and start.stands and start.ratio < 1 and 0 < start.factor < target:
            with suppress(RangeError):  # an earlier point may still lead on
                return (
                    yield from path.follow(system, start, target, tolerance, _OVERSHOOT * left * start.size)
                )
        back = _RETREAT * left
    return None


def _sections(member: Member) -> list[CrossSection]:
    return [CrossSection(s.section, s.law, s.sigma_u, member.units) for s in member.segments]


def _solve(case: _Case) -> Task[Solution]:
    member, target, tolerance = case
    member.check()
    sections = _sections(member)
    held = [place for plane in member.restraints for place, _, _ in plane]
    statics = Statics(member, sections, first_mesh(member.levels, held))
    search = accuracy.SEARCH * tolerance
    system, end = yield from _from_rest(statics, target, search)
    # An error counts for more in a factor that takes only what the held loads leave.
    origin = end.points[0] if end.points and target == math.inf else None
    used = origin.length(origin.state) / origin.length(end.state) if origin else 0.0
    weight = 1 / (1 - min(used, _MOST_USED)) ** 2
    changes = [math.inf, math.inf]
    for _ in range(_MOST_MESHES):
        errors, before = weight * _errors(statics, system, end), end.factor
        agreed = changes[-1] <= _AGREED[0] * tolerance or max(changes[-2:]) <= _AGREED[1] * tolerance
        if errors.sum() <= tolerance or end.cause == "no stiffness" or (agreed and end.cause != "target"):
            break
        coarse, mesh = statics, statics.mesh.refined(errors, tolerance)
        if len(mesh.lengths) > _MOST_ELEMENTS:
            raise RangeError(path.UNSOLVED)
        statics, resumed = Statics(member, sections, mesh), None
        if system is coarse.loading:
            resumed = yield from _resumed(coarse.mesh, statics, end, target, search)
        system, end = (
            (statics.loading, resumed) if resumed else (yield from _from_rest(statics, target, search))
        )
        changes.append(abs(end.factor - before) / (before + 1e-300))
    else:
        raise RangeError(path.UNSOLVED)

    if system is not statics.loading:
        raise RangeError(f"the held loads alone fail the member, at {end.factor:.4g} times their size.")
    if target < math.inf and end.factor * (1 + 2 * tolerance) < target:
        raise RangeError(f"factor is {target:.7g}, but the member fails at {end.factor:.7g}.")
    return Solution(statics, end)


_memory: Memory[_Case, Solution] = Memory(lambda cases: list(run(map(_solve, cases))), 1024)
forget = _memory.forget


def solve(
    members: Sequence[Member], factors: Sequence[float] | None = None, tolerance: float = TOLERANCE
) -> list[Solution | ColstabError]:
    """Each member at its first failure, or under its one of `factors`; or else its refusal.

    They are solved together, which is several times faster, and the latest solutions are remembered.
    """
    targets = [math.inf] * len(members) if factors is None else factors
    return _memory.solve([_Case(m, target, tolerance) for m, target in zip(members, targets, strict=True)])


def solution_on(member: Member, mesh: Mesh, state: Array, cause: Cause) -> Solution:
    """For a statically determinate member, from a `state` that has only its strains and its factor."""
    statics = Statics(member, _sections(member), mesh)
    system, count, factor = statics.loading, len(mesh.heights), state[-1]
    # The further unknowns follow from the further equations, which are linear in them.
    further, curvatures = statics.planes * count, state[count + statics.planes * mesh.watched : -1]
    matrix = (system.held.matrix + factor * system.growing.matrix)[further:]
    forces = (system.held.forces + factor * system.growing.forces)[further:]
    known, unknown = np.split(matrix, [len(curvatures)], axis=1)
    rest = np.linalg.solve(unknown, -forces - known @ curvatures)
    return Solution(statics, path.End(np.concatenate((state[:-1], rest, [factor])), cause))


def solve_one(member: Member, factor: float = math.inf, tolerance: float = TOLERANCE) -> Solution:
    """One member at its first failure, or under `factor`. A refusal is raised."""
    if not factor >= 0:
        raise RangeError(f"factor is {factor:.7g}, but must be 0 or more.")
    return solve_all(_memory.solve, [_Case(member, factor, tolerance)])[0]

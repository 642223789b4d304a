"""Following one load path up to its first failure.

The path is measured by its length in the space of the strains, which keeps growing where the load does not.
Each step starts at the last point that *stands*: it is stable, its load still rises, and nothing has crushed.
A step that may have passed over something is shortened. Once one ends on a point that does not stand, the
failure lies between the two, and is closed in on (`bracket.py`).
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from colstab_xl.core.biaxial import steps
from colstab_xl.core.biaxial.bracket import Bracket, Cause
from colstab_xl.core.biaxial.system import NEUTRAL, Point, System, Trial
from colstab_xl.core.biaxial.together import Task
from colstab_xl.core.errors import Array, RangeError

_TOWARD_BUCKLING = 0.7
"""The part of the way to the elastic buckling load that such a step may go."""
_PATIENCE = 3
"""After so many failures in a row, shorter steps are not the cure: Newton's method is damped instead."""
_NO_STIFFNESS = 1e-7
"""Where cracks leave this part of the stiffness, the thrust is within about h/10,000 of a face or h/1,000 of
a corner. `stresses.RESIDUAL` would then carry a part of it, so it counts as off the section."""
_UNSTRAINED = 1e-13
"""A strain of this much for a unit force is rounding: the loads go straight into the supports."""
_SLIGHT = 1e-16
"""A part of the first step's load at which not even `stresses.RESIDUAL` buckles."""
_ROUGH, _EXACT, _OF_STEP = 0.05, 1e-7, 0.05
"""Newton's last correction, as a part of the state: on the way, and on a second attempt; and at most as a
part of the step."""
_MOST_FAILURES = {_ROUGH: 9, _EXACT: 20}
"""In a row, before an attempt is given up. The step is then 1e-4 or 1e-8 of what it was."""
_LARGEST = 1e9
"""Of a force, in the solver's units. One below its inverse square counts as none."""
_MOST_STEPS = 1000

UNSOLVED = "the load path could not be followed to its end; please report this with the inputs."


class End(NamedTuple):
    """Where a path ends, the points that stand before it, and any that was found just beyond."""

    state: Array
    cause: Cause
    points: tuple[Point, ...] = ()
    beyond: Point | None = None

    @property
    def factor(self) -> float:
        return float(self.state[-1])


def start_at(system: System, state: Array) -> Task[Point | None]:
    """The start of a path, from an equilibrium state with λ = 0. None if the growing loads strain nothing."""
    largest = max(np.abs(system.growing.normal).max(), np.abs(system.growing.forces).max())
    if not largest <= _LARGEST:
        raise RangeError(f"the loads are over {_LARGEST:g} times what the section carries; check the units.")
    point = (yield Trial(system, state, None, math.inf)) if largest * _LARGEST**2 > 1 else None
    return point if point and abs(point.slope) * largest * _UNSTRAINED < 1 else None


def follow(
    system: System, start: Point, target: float, tolerance: float, step: float = math.inf
) -> Task[End]:
    """The first failure after `start`, or the state at λ = `target` if that comes first.

    The load is found to the relative `tolerance`. `step` bounds the first step.
    """
    if not start.stands:
        return End(start.state, "bifurcation")
    end = yield from _Search(system, start, target, tolerance, step, _ROUGH).run()
    if end:
        return end
    # Where bars yield, a small correction can leave a point far from equilibrium, with no way on from it.
    exact = (yield Trial(system, start.state, start.across, _EXACT)) if start.error > _EXACT else start
    if (
        exact
        and exact.stands
        and (end := (yield from _Search(system, exact, target, tolerance, step, _EXACT).run()))
    ):
        return end
    raise RangeError(UNSOLVED)


class _Search:
    """The points that stand so far, ending in `good`; and the `bracket` from there to one that does not."""

    def __init__(
        self, system: System, start: Point, target: float, tolerance: float, step: float, precision: float
    ) -> None:
        self.system, self.target, self.tolerance = system, target, tolerance
        self.step, self.precision = step, precision
        self.points = [start]
        self.bracket: Bracket | None = None
        self.repeats = 0
        """How often in a row the same end of the bracket has moved: positive for `good`."""
        self.failures = 0
        """Trials in a row that found nothing, or jumped."""

    @property
    def good(self) -> Point:
        return self.points[-1]

    def run(self) -> Task[End | None]:
        """None if it gets stuck."""
        for _ in range(_MOST_STEPS):
            end = self._end()
            if end is None:
                end = yield from self._advance()
            elif (yield from self._corrected(end)):
                end = None
            if end or self.failures > _MOST_FAILURES[self.precision]:
                return end
        return None

    def _end(self) -> End | None:
        """The end of the path, if it is known well enough. Where trials fail, its load must be."""
        good, bracket = self.good, self.bracket
        left, cause = _distance_to_stop(good, self.target)
        if _is_near(good, left, cause, self.tolerance):
            return End(good.state + left * good.tangent, cause, tuple(self.points))
        if not bracket or bracket.doubt > self.tolerance * good.factor:
            return None
        if bracket.spread > steps.PLACE * good.size and not self.failures:
            return None
        state = np.append(bracket.state(bracket.part)[:-1], bracket.factor)
        return End(state, bracket.cause, tuple(self.points), bracket.bad)

    def _corrected(self, end: End) -> Task[bool]:
        """Find a point again if `end` rests on it and it was found only roughly; True if so.

        A point's stability is from before Newton's last correction, while its load is exact to about the
        square of that. So a bifurcation asks for more than a peak does.
        """
        good, bad = self.good, end.beyond
        enough = self.tolerance if end.cause == "bifurcation" else steps.PRECISE
        near_bad = bad and self.bracket and self.bracket.part > 0.5
        rough = bad if bad and near_bad and bad.error > enough else good
        unneeded = (near_bad and end.cause == "limit point") or len(self.points) == 1
        if rough.error <= enough or (rough is good and unneeded):
            return False
        point = yield Trial(self.system, rough.state, rough.across, self.tolerance)
        if point is None:
            if good.error <= steps.PRECISE:
                return False
            self.failures = _MOST_STEPS  # nothing can be built on it
            return True
        if rough is bad:
            self.bracket = None
        else:
            self.points.pop()
        self._take(point)
        return True

    def _advance(self) -> Task[End | None]:
        """Try one step. The result is an end only where no step can be made."""
        system, good, trial = self.system, self.good, self._trial()
        point = yield trial
        step, slight = self.step, self.step < steps.KINK * good.size
        if point and not good.factor and _cracked_through(good, point, step):
            cracked = yield from _with_first_cracks(system, good, step, self.failures)
            if cracked is None:
                return End(good.state, "no stiffness")
            self.points, point = [cracked], None
        if point and (_joined(system, good, point) or (slight and good.length(point.state) < 2 * good.size)):
            self._take(point)
            return None
        if slight and good.error <= steps.PRECISE and step * good.slope <= self.tolerance * good.factor:
            # No state lies just ahead. That is a failure if the path doubles back there.
            ahead = yield Trial(system, good.state + step * good.tangent, good.across, math.inf)
            if ahead and not ahead.stands:
                return End(good.state, "limit point", tuple(self.points), ahead)
        self.step *= steps.CUT
        self.failures += 1
        return None

    def _trial(self) -> Trial:
        """Shorten `step` to what is of use now, and ask for the state there."""
        good, bracket, left = self.good, self.bracket, _distance_to_stop(self.good, self.target)[0]
        if bracket:
            step = min(self.step, bracket.next_step(self.repeats, self.tolerance / 2 * good.size))
            guess = bracket.state(step / bracket.length)
        else:  # just short of the ultimate strain, where a law may have a corner
            step = min(self.step, left * (1 - self.tolerance / 10), _longest_step(self.system, good))
            guess = good.state + step * good.tangent
        self.step = step
        precision = min(self.precision, max(_OF_STEP * step / (good.size + step), _EXACT))
        if bracket or step >= left * (1 - self.tolerance):
            precision = min(precision, steps.PRECISE)
        opening = not good.factor and self.system.has_plain_sections
        reach = math.inf if opening else step * (self.failures >= _PATIENCE)
        return Trial(self.system, guess, good.across, precision, reach)

    def _take(self, point: Point) -> None:
        """Make a point on the path the new `good`, or else the far end of the bracket."""
        left, cause = _distance_to_stop(point, self.target)
        bad: Point | None = point
        if point.stands and (left >= 0 or _is_near(point, left, cause, self.tolerance)):
            self.step *= steps.GROWTH / self.good.length(point.tangent)
            self.points.append(point)
            self.repeats = max(self.repeats, 0) + 1
            # The bracket is dropped if the path has turned away from its far end.
            bad = self.bracket.bad if self.bracket and _joined(self.system, point, self.bracket.bad) else None
        else:
            self.repeats = min(self.repeats, 0) - 1 if self.bracket else 0
        self.bracket = Bracket(self.good, bad, self.target, self.tolerance) if bad else None
        self.step, self.failures = math.inf if bad else self.step, 0


def _cracked_through(start: Point, point: Point, step: float) -> bool:
    return point.factor < _NO_STIFFNESS * start.slope * step and abs(point.margin) < NEUTRAL


def _is_near(point: Point, left: float, cause: Cause, tolerance: float) -> bool:
    """Whether the rest of the way can be taken along the tangent."""
    reach = steps.PLACE if cause == "strain" else tolerance
    return abs(left) <= reach * point.size and abs(left) * point.slope <= tolerance * point.factor


def _distance_to_stop(point: Point, target: float) -> tuple[float, Cause]:
    """Along the tangent, to the ultimate strain or to the target, whichever is first. Negative if past."""
    to_strain = (1 - point.ratio) / max(point.rate, 1e-300)
    to_target = (target - point.factor) / max(point.slope, 1e-300)
    return (to_strain, "strain") if to_strain < to_target else (to_target, "target")


def _longest_step(system: System, point: Point) -> float:
    if point.factor == 0:
        # The tangent's largest entry stands in for its rate, which may be 0 until cracks have formed.
        rate = max(point.rate, np.sqrt(point.tangent**2 * system.metric).max() / system.sections[0].eps_u)
        longest = steps.FIRST_STRAIN / rate
    else:
        longest = min(steps.MOST_STRAIN / max(point.rate, 1e-300), steps.GROWTH * point.size)
    if system.spring:
        longest = min(longest, system.spring.next_check(point.state[-2], point.tangent[-2]))
    if system.spring or point.factor == 0:
        # Past its buckling load, a member whose spring stiffens is stable again, but on either side. Neither
        # there nor on a first step would the turn of the path show such a jump.
        rise = max(_TOWARD_BUCKLING * _until_buckling(system, point), steps.KINK * point.factor)
        longest = min(longest, rise / point.slope)
    return longest


def _until_buckling(system: System, point: Point) -> float:
    """A lower bound of the rise of λ at which the growing loads use up the stiffness K, at the rate G.

    That is one over the largest eigenvalue of K⁻¹G, which the root of the sum of all their squares bounds.
    """
    if system.convex:
        return math.inf
    ratio = np.linalg.solve(
        point.stiffness + NEUTRAL * np.eye(len(point.stiffness)), system.growing.stability
    )
    return 1 / math.sqrt(max((ratio * ratio.T).sum(), 1e-300))


def _joined(system: System, start: Point, end: Point) -> bool:
    """A convex system has one path, so any later point that stands is on it."""
    if system.convex and end.stands:
        return bool(start.across @ (end.state - start.state) > 0)
    return bool(steps.joined(start, end))


def _with_first_cracks(system: System, start: Point, step: float, failures: int) -> Task[Point | None]:
    """`start` again, after a first step on which a plain section has cracked through; None if it must.

    Such a state, with no load at all, lies across every step. Whether it is the only one shows under a given
    slight load, where equilibrium is the minimum of a convex energy. On top of held loads that would be lost
    in rounding, so there it shows by coming back at ever shorter steps.
    """
    if start.size:
        return start if failures < 2 * _PATIENCE else None
    slight = _SLIGHT * step
    point = yield Trial(system, slight * start.tangent, None, steps.PRECISE, math.inf)
    if point is None:
        raise RangeError(UNSOLVED)
    if point.size * _NO_STIFFNESS >= slight:
        return None
    return replace(start, across=point.across, tangent=point.tangent, metric=point.metric, slope=point.slope)

"""Following many regular load paths at once, as arrays.

A path is regular if it rises smoothly until it crushes, or until its load peaks. A case whose path does
anything else is given up, for `path` to follow: a bifurcation, or steps that keep failing. The states of all
cases are rows of `Points`, and each case takes its decisions by itself, from a few plain numbers.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from colstab_xl.core.biaxial import steps
from colstab_xl.core.biaxial.batch import Batch
from colstab_xl.core.biaxial.newton import Precision, equilibrium
from colstab_xl.core.biaxial.system import Points
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Cases, Rows
from colstab_xl.core.roots import aim, crest

_MOST_STEPS, _MOST_FAILURES = 30, 4
"""Before a case is given up. A column of a schedule takes six steps, and seldom has one that fails."""
_STRIDE, _LEAST_STRIDE = 1.7, 0.12
"""A step, over the state's size: the first number times the path's steepness, which is 1 while it is straight
and 0 at its peak; and the second at least. So steps shorten toward a peak, and seldom end far past it."""
_ROUGH, _OF_STEP, _OF_STEEPNESS = 0.1, 0.3, 0.7
"""Newton's last correction is within the first part of the state, the second of the step, and the third of
the steepness. A point's slope is from before that correction, and the last keeps its sign right."""
_SHORT_OF_A_PEAK = 0.3, 0.15
"""A step aims short of a peak by the first part of the tolerance, but at most by the second of the way."""
_NEAR_A_PEAK = 4 * steps.PLACE
"""The nearest point is within this part of the state from a peak, whose place is then interpolated."""
_UNSEEN = 5
"""A peak may rest on a point just past it, if the last that stands is within so many times the tolerance. A
bifurcation between the two would go unseen, and this bounds what it could take from the load."""
_TINY = 1e-300


@dataclass
class Ends(Cases):
    """Of the cases `rows` of a batch. `last` stands; `beyond` is past the peak, unless it is `crushed`."""

    rows: Rows
    state: Array
    crushed: Mask
    last: Points
    beyond: Points


class _Outcome(Enum):
    GOING, CRUSHED, PEAKED, GIVEN_UP = range(4)


class _Move(NamedTuple):
    """The next step of a path, and the load expected there. If the path has ended, that is its end."""

    outcome: _Outcome
    step: float = 0.0
    factor: float = 0.0


@dataclass
class _Path:
    """The decisions of one case. It is `bracketed` while a later point is known that does not stand."""

    row: int
    longest: float
    """A bound on the next step."""
    bracketed: bool = False
    repeats: int = 0
    """As in `roots.aim`."""
    failures: int = 0

    def move(self, good: list[float], bracket: list[float], tolerance: float) -> _Move:
        """From the numbers of its last point that stands, and those of its bracket."""
        factor, slope, size, ratio, rate, error = good
        to_crushing, precise = (1 - ratio) / max(rate, _TINY), error <= steps.PRECISE
        enough = tolerance * factor / slope  # a step that gains the tolerance
        if precise and abs(to_crushing) <= min(steps.PLACE * size, enough):
            return _Move(_Outcome.CRUSHED, to_crushing, factor + slope * to_crushing)
        if self.failures > _MOST_FAILURES:
            return _Move(_Outcome.GIVEN_UP)
        # Just short of the ultimate strain, where a law may have a corner.
        longest = min(self.longest, to_crushing * (1 - tolerance / 10))
        length, rise, up, down, far_error = bracket
        doubt = far_error * size if far_error > steps.PRECISE else 0.0
        if self.bracketed and length <= doubt:  # its far end is passed, or too rough to be sure of its side
            self.bracketed, self.repeats, longest = False, 0, min(longest, max(doubt, steps.PLACE * size))
        if not self.bracketed:
            stride = min(max(_STRIDE * slope * size / factor, _LEAST_STRIDE), steps.GROWTH)
            step = min(longest, stride * size, steps.MOST_STRAIN / max(rate, _TINY))
            # Too high a load would mislead Newton's method most, so it is taken to level off.
            return _Move(_Outcome.GOING, step, factor + slope * step * size / (size + abs(step)))

        if down > 0:  # unstable under a rising load: it has branched
            return _Move(_Outcome.GIVEN_UP)
        peak = crest(rise, up, down)
        if peak.place < 0.5:
            known = precise and peak.before * length <= min(enough, _NEAR_A_PEAK * size)
            known = known and peak.most <= tolerance * factor
        else:
            known = not doubt and (1 - peak.place) * length <= _NEAR_A_PEAK * size
            known = known and max(abs(peak.most - rise), peak.most / _UNSEEN) <= tolerance * factor
        if known and peak.place * length < to_crushing:
            return _Move(_Outcome.PEAKED, peak.place * length, factor + peak.height)
        short = min(_SHORT_OF_A_PEAK[0] * enough, _SHORT_OF_A_PEAK[1] * peak.place * length)
        step = min(longest, aim(peak.place, self.repeats) * length - short)
        part = step / length
        return _Move(_Outcome.GOING, step, factor + part * (up + part * (rise - up)))

    def record(self, step: float, reached: bool, stands: bool) -> None:
        """What came of a step."""
        if not reached:
            self.longest, self.failures = steps.CUT * step, self.failures + 1
            return
        if self.bracketed:
            self.repeats = max(self.repeats, 0) + 1 if stands else min(self.repeats, 0) - 1
        self.bracketed = self.bracketed or not stands
        self.longest = math.inf if self.bracketed or step < 0 else steps.GROWTH * step


def climb(batch: Batch, start: Points, longest: Array, tolerance: float) -> Iterator[Ends]:
    """The first failure of each regular path, from a `start` that stands and has a load.

    The load is found to the relative `tolerance`. `longest` bounds the first step.
    """
    paths, good, bad = [_Path(*pair) for pair in enumerate(longest.tolist())], start, start
    for _ in range(_MOST_STEPS):
        outcomes, step, states = _moves(paths, good, bad, tolerance)
        if outcomes.count(_Outcome.GOING) < len(paths):
            crushed, peaked, going = (
                np.array([outcome is kind for outcome in outcomes])
                for kind in (_Outcome.CRUSHED, _Outcome.PEAKED, _Outcome.GOING)
            )
            if (rows := (crushed | peaked).nonzero()[0]).size:
                yield Ends(np.array([path.row for path in paths]), states, crushed, good, bad).take(rows)
            if not (rows := going.nonzero()[0]).size:
                return
            paths, batch = [paths[i] for i in rows], batch.take(rows)
            good, bad, step, states = good.take(rows), bad.take(rows), step[rows], states[rows]
        rough = np.minimum(np.maximum(_OF_STEP * np.abs(step) / good.size, steps.PRECISE), _ROUGH)
        precision = Precision(rough, steps.PRECISE, _OF_STEEPNESS * good.size / good.factor)
        point = equilibrium(batch, states, good.across, precision)
        # A step back, from past the ultimate strain, is on a stretch that was tested already.
        reached = (point.error >= 0) & (steps.joined(good, point) | (step < 0))
        good, bad = point.where(reached & point.stands, good), point.where(reached & ~point.stands, bad)
        for path, *result in zip(paths, step.tolist(), reached.tolist(), point.stands.tolist(), strict=True):
            path.record(*result)


def _moves(
    paths: list[_Path], good: Points, bad: Points, tolerance: float
) -> tuple[list[_Outcome], Array, Array]:
    """The outcome and the step of each path, and the state expected there.

    That is on the tangent; in a bracket, on the parabola that leaves along it and passes through the far end.
    """
    numbers = np.array((good.factor, good.slope, good.size, good.ratio, good.rate, good.error)).T.tolist()
    brackets = [[0.0] * 5] * len(paths)
    if bracketed := any(path.bracketed for path in paths):
        chord, length, up, down = steps.between(good, bad)
        brackets = np.array((length, chord[:, -1], up, down, bad.error)).T.tolist()
    moves = [path.move(own, far, tolerance) for path, own, far in zip(paths, numbers, brackets, strict=True)]
    step, factor = np.array([move[1:] for move in moves]).T
    states = good.state + step[:, None] * good.tangent
    if bracketed:
        part = np.where([path.bracketed for path in paths], step / length, 0.0)[:, None]
        states += part * part * (chord - length[:, None] * good.tangent)
    states[:, -1] = factor
    return [move.outcome for move in moves], step, states

"""Closing in on the end of a load path, between a point that stands and a later one that does not.

Both are placed by their distance along the tangent of the first, and `part` is a part of that distance.
"""

from typing import Literal

from colstab_xl.core.biaxial import steps
from colstab_xl.core.biaxial.system import Point
from colstab_xl.core.errors import Array
from colstab_xl.core.roots import aim, crest

Cause = Literal["strain", "limit point", "bifurcation", "no stiffness", "target"]


class Bracket:
    """`part` is where the path is expected to end, and `cause` why.

    The load there is `factor`, and at most `doubt` more or less; the state is within `spread` of a known one.
    """

    def __init__(self, good: Point, bad: Point, target: float, tolerance: float) -> None:
        self.good, self.bad = good, bad
        self.chord, *numbers = steps.between(good, bad)
        self.length, up, down = map(float, numbers)
        rise = bad.factor - good.factor

        expected: list[tuple[float, Cause]] = []
        if bad.ratio > 1:
            expected.append(((1 - good.ratio) / (bad.ratio - good.ratio), "strain"))
        if bad.factor > target:
            expected.append(((target - good.factor) / rise, "target"))
        peaks = down <= 0
        if peaks:
            place, height, most, before = crest(rise, up, down)
            expected.append((place, "limit point"))
        elif not bad.stands:
            fall = good.margin - bad.margin
            expected.append(
                (good.margin / fall if fall > 0 else 0.5, "bifurcation" if down > 0 else "limit point")
            )
        part, self.cause = min(expected, default=(0.5, "strain"))
        self.part = min(max(part, 0.0), 1.0)

        # A path that bends down lies below its tangents, so it gains at most `up`.
        gain, self.doubt, self.spread = min(self.part * max(rise, 0), up), up, self.length
        if peaks and self.cause == "limit point" and down <= rise <= up:
            gain = height
            if place < 0.5:
                self.doubt, self.spread = max(most, up * before), self.length * before
            elif most - rise > tolerance * good.factor or bad.unstable_modes <= 1:  # else it branched before
                self.doubt, self.spread = most - max(rise, 0), self.length * (1 - self.part)
        self.factor = good.factor + gain

    def state(self, part: float) -> Array:
        """On the parabola that leaves the first point along its tangent and passes through the second."""
        straight = self.length * self.good.tangent
        return self.good.state + part * straight + part * part * (self.chord - straight)

    def next_step(self, repeats: int, least: float) -> float:
        """The next trial's distance, which is `least` or more from both ends. `repeats` is that of `aim`."""
        least = min(least, self.length / 2)
        return min(max(aim(self.part, repeats) * self.length, least), self.length - least)

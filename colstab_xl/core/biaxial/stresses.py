"""The forces and the tangent stiffness of many sections, each under its own plane of strain.

Let u run up the slope of the strain and t across it, so that the stress depends on u alone. By Green's
theorem

    ∫∫ σ(u)·tᵐ dA = −∮ σ(u)·tᵐ⁺¹/(m + 1) du,

which makes the concrete a sum of strips, from t = 0 out to Gauss points on the outline. Each side is first
cut at the neutral axis and at the law's kinks, so the sum is exact for a polynomial law.

In the arrays of this module the sections run along the last axis, which keeps numpy's inner loops long.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from colstab_xl.core.biaxial.shapes import CrossSection, Kind
from colstab_xl.core.errors import Array
from colstab_xl.core.laws.stacked import Stacked, stack
from colstab_xl.core.numerics import Rows, gauss

RESIDUAL = 1e-13
"""The part of its stiffness that a section keeps when all has cracked, so that no matrix is singular."""
_HARDENING = 1e-7
"""The part of its modulus that yielded steel keeps. It adds under 1e-4 to the stress at `ENDLESS_YIELD`."""
ENDLESS_YIELD = 0.5
"""Bars never break, so a tie has no last strain. At this one its load has long stopped rising."""
_CIRCLE_POINTS = 6
"""More Gauss points than on a straight side: over the angle, a circle's integrand is no polynomial."""
_PACKED = np.array([[0, 1, 2, 4], [6, 7, 8, 5], [3, 4, 5, 9]])
"""Where the ten sums of `_Alike.respond` stand in the matrix [forces, stiffness]."""
_TURN = np.array([[0, 1, 1], [1, 2, 3], [1, 3, 4]])
"""The matrix from (1, u, t) to (1, y, x), as places in (1, 0, sin, cos, −sin). It is its own inverse."""
_AT_ONCE = 1000
"""Sections in one operation: enough to hide numpy's cost per call, and few enough to stay in the cache."""


@cache
def _rule(order: int, pieces: int) -> tuple[Array, Array]:
    """The matrices from the ends of the pieces of a line to Gauss's points on them, and to their weights."""
    (places, weights), starts, ends = gauss(order), np.eye(pieces, pieces + 1), np.eye(pieces, pieces + 1, 1)
    points = (starts + np.multiply.outer(places, ends - starts)).reshape(-1, pieces + 1)
    return points, np.multiply.outer(weights, ends - starts).reshape(points.shape)


@cache
def _moment_factors(strips: int, both_ways: bool, bars: int) -> tuple[Array, Array]:
    """∫t dA over A·t, and ∫t² dA over A·t²: of the strips from 0 (or from −t) to t, and then of the bars."""
    first, second = np.ones((2, strips + bars, 1))
    first[:strips], second[:strips] = 0 if both_ways else 1 / 2, 1 / 3
    return first, second


class _Alike:
    """Sections of one `Kind`."""

    def __init__(self, kind: Kind, numbers: Array, law: Stacked) -> None:
        self.kind, self.law, self.breaks = kind, law, numbers[7 : 8 + kind.pieces, None]
        self.strength, self.eps_u, self.last_strain, self.pivot = numbers[:4]
        self.residual = RESIDUAL * numbers[4:7]
        self.radii, rest = numbers[8 + kind.pieces :][: kind.radii], numbers[8 + kind.pieces + kind.radii :]
        points = 2 * kind.sides + kind.bars
        self.x, self.y = rest[:points], rest[points : 2 * points]
        """Of each corner, of the step along each side, and of each bar."""
        self.bar_area, self.steel, self.eps_y = rest[2 * points :].reshape(3, kind.bars, rest.shape[1])
        order = kind.points + _CIRCLE_POINTS * bool(kind.radii)
        self.places, self.weights = _rule(order, kind.pieces)
        self.strips = order * kind.pieces * (kind.radii or kind.sides)
        self.first, self.second = _moment_factors(self.strips, bool(kind.radii), kind.bars)

    def _polygon(self, cuts: Array, u: Array, t: Array, strips: Array) -> None:
        """Fill in u, t and the area of the `strips`, from u and t of the points `x` and `y`."""
        sides = self.kind.sides
        u_0, du, t_0, dt = u[:sides], u[sides : 2 * sides], t[:sides], t[sides : 2 * sides]
        u_1, ends = u_0 + du, np.empty((2, len(cuts), *du.shape))
        cuts = np.minimum(np.maximum(cuts, np.minimum(u_0, u_1)), np.maximum(u_0, u_1), out=ends[0])
        np.add(t_0, (cuts - u_0) * (dt * du / (du * du + 1e-30)), out=ends[1])
        np.matmul(self.places, ends.reshape(2, len(cuts), -1), out=strips[:2])
        np.multiply(self.weights @ (cuts * np.sign(-du)).reshape(len(cuts), -1), strips[1], out=strips[2])

    def _circle(self, cuts: Array, strips: Array) -> None:
        """With u = r·sin φ, a strip from −t to t has t = r·cos φ and the area 2t²·dφ."""
        ends = np.arcsin(np.minimum(np.maximum(cuts / self.radii, -1.0), 1.0))
        sine, radii = np.sin(self.places @ ends.reshape(len(ends), -1)), self.radii.ravel()
        ends[:, 1:] *= -1  # the bore
        t_squared = radii * radii * (1 - sine * sine)
        strips[:] = (
            radii * sine,
            np.sqrt(t_squared),
            2 * self.weights @ ends.reshape(len(ends), -1) * t_squared,
        )

    def respond(self, strains: Array) -> Array:
        eps_0, kappa_x, kappa_y = strains
        kappa_x = kappa_x + 1e-50  # a uniform strain needs some direction too
        slope, count = np.hypot(kappa_x, kappa_y), len(eps_0)
        cos, sin = kappa_y / slope, kappa_x / slope
        cuts, u, t = (self.breaks - eps_0) / slope, self.x * cos + self.y * sin, self.y * cos - self.x * sin
        # A row for each strip and then each bar: 1, the t of its centroid, u, t and the area.
        parts, bars = np.empty((5, len(self.first), count)), slice(self.strips, None)
        strips = parts[2:, : self.strips].reshape(3, len(self.places), -1)
        if sides := self.kind.sides:
            self._polygon(cuts, u, t, strips)
        else:
            self._circle(cuts, strips)
        parts[2, bars], parts[3, bars], parts[4, bars] = u[2 * sides :], t[2 * sides :], self.bar_area
        parts[0] = 1.0
        u, t, area = parts[2], parts[3], parts[4]
        np.multiply(t, self.first, out=parts[1])

        strain = eps_0 + slope * u
        stress, modulus = self.law.response(np.minimum(np.maximum(strain, 0.0), self.last_strain))
        if self.kind.bars:  # a bar is steel in the place of concrete
            eps_s = strain[bars]
            elastic = np.minimum(np.maximum(eps_s, -self.eps_y), self.eps_y)
            stress[bars] = self.steel * (elastic + _HARDENING * eps_s) - stress[bars]
            # Where a stress block steps up, a bar that passes must not look like a loss of stability.
            displaced = np.minimum(modulus[bars], self.steel) * (eps_s >= 0)
            modulus[bars] = self.steel * ((elastic == eps_s) + _HARDENING) - displaced

        # The sums of σ·dA, E·dA and E·u·dA, each times 1, t and u; and that of E·t²·dA.
        terms, sums = np.empty((3, *u.shape)), np.empty((10, count))
        np.multiply(stress, area, out=terms[0])
        np.multiply(np.multiply(modulus, area, out=terms[1]), u, out=terms[2])
        np.einsum("aps,bps->abs", parts[:3], terms, out=sums[:9].reshape(3, 3, count))
        np.add.reduce(terms[1] * t * t * self.second, out=sums[9])
        turn = np.array((parts[0, 0], 0 * sin, sin, cos, -sin)).take(_TURN, 0)
        result = np.einsum("abs,bcs->acs", turn, (sums * self.strength).take(_PACKED, 0))
        result[:, 1:] = np.einsum("abs,bcs->acs", result[:, 1:], turn)
        result[:, 0] += self.residual * strains
        result.reshape(12, count)[1::5] += self.residual
        return result

    def extremes(self, strains: Array) -> Array:
        eps_0, kappa_x, kappa_y = strains[0], strains[1, ..., None, :], strains[2, ..., None, :]
        sides, bent = self.kind.sides, self.y * kappa_x + self.x * kappa_y
        result = np.empty((4, *eps_0.shape))
        if sides:
            np.maximum.reduce(bent[..., :sides, :], -2, out=result[0])
            np.minimum.reduce(bent[..., :sides, :], -2, out=result[1])
        else:
            result[0] = np.hypot(strains[1], strains[2]) * self.radii[0]
            result[1] = -result[0]
        result[2] = np.minimum.reduce(bent[..., 2 * sides :, :], -2) + eps_0 if self.kind.bars else 0.0
        result[:2] += eps_0
        crushed = result[0] / self.eps_u + self.pivot * np.maximum(result[1], 0.0)
        np.maximum(crushed, result[2] / -ENDLESS_YIELD, out=result[3])
        return result


class Sections:
    """A row of sections of any kinds: the i-th is `sections[which[i]]`. It is their last axis."""

    def __init__(self, sections: Sequence[CrossSection], which: Rows) -> None:
        kinds: dict[Kind, list[int]] = {}
        for i, section in enumerate(sections):
            kinds.setdefault(section.kind, []).append(i)
        self.stiffness = np.array([section.stiffness for section in sections]).T.take(which, 1)
        """The rows of `CrossSection.stiffness`."""
        self._groups: list[tuple[Rows | slice, _Alike]] = []
        for kind, members in kinds.items():
            rows = None if len(kinds) == 1 else np.flatnonzero(np.isin(which, members))
            own = which if rows is None else np.searchsorted(members, which[rows])
            numbers = np.array([sections[i].numbers for i in members]).T
            law = stack([sections[i].curve for i in members])
            for start in range(0, len(own), _AT_ONCE):
                part = slice(start, start + _AT_ONCE)
                alike = _Alike(kind, numbers.take(own[part], 1), law.take(own[part]))
                self._groups.append((part if rows is None else rows[part], alike))

    def _each(self, method: Callable[[_Alike, Array], Array], strains: Array, *shape: int) -> Array:
        if len(self._groups) == 1:
            return method(self._groups[0][1], strains)
        result = np.empty((*shape, *strains.shape[1:]))
        for rows, alike in self._groups:
            result[..., rows] = method(alike, strains[..., rows])
        return result

    def respond(self, strains: Array) -> Array:
        """A 3 × 4 matrix for each: the column (N, Mx, My), and then its derivatives by the three strains."""
        return self._each(_Alike.respond, strains, 3, 4)

    def extremes(self, strains: Array) -> Array:
        """Four rows: the concrete's highest and lowest strain, the bars' lowest, and the strain ratio.

        That ratio is 1 at failure: the highest strain over εu, or a tie's over `ENDLESS_YIELD`.
        """
        return self._each(_Alike.extremes, strains, 4)

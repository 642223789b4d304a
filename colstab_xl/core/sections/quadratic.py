"""The plain rectangle in closed form, for the laws σ/σu = a·x − b·x² with x = ε/εu."""

import math
from functools import cache

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.sections.base import EDGE, Nodes, Section

_UNCRACKED = 6
_GROWTH = 0.095
"""Steps up to the first crack, and the growth of ln ε2 a step far beyond it; near it, less."""


@cache
def _spacing(fineness: float, cracked: int) -> tuple[Array, Array]:
    """Each state's strain over that of the first crack; and for those before it, their part of the way."""
    steps = np.arange(-round(_UNCRACKED * fineness), (cracked + 2) * fineness + 1) / fineness
    parts = steps[steps < 0] / _UNCRACKED + 1
    return np.exp(_GROWTH * (steps + 2 * np.expm1(-np.abs(steps) / 3.5))), parts


class QuadraticRectangle(Section):
    """`exponent` is 1 for the linear law and 2 for the parabola."""

    symmetric = smooth = True
    reinforced = softens = False

    def __init__(self, exponent: float, eps_u: Array) -> None:
        self.a, self.b = float(exponent), exponent - 1.0
        self.eps_u = self.squash_strain = eps_u
        self.squash = self.steady_load = np.ones(len(eps_u))

    def resultants(self, eps2: Array, curvature: Array) -> tuple[Array, Array]:
        x, k = eps2 / self.eps_u[:, None], curvature / self.eps_u[:, None]
        depth = np.where(k > x, x / k, 1.0)
        fall = k * depth
        mean = x - fall / 2
        alpha = depth * (mean * (self.a - self.b * mean) - self.b * fall * fall / 12)
        return alpha, alpha * (1 - depth) / 2 + depth * depth * (self.a - 2 * self.b * mean) * fall / 12

    def uniform(self, eps: Array) -> tuple[Array, Array]:
        x = eps / self.eps_u[:, None]
        return x * (self.a - self.b * x), (self.a - 2 * self.b * x) / (12 * self.eps_u[:, None])

    def capacity(self, beta: Array) -> tuple[Array, Array]:
        e = np.abs(beta)
        fullness, lever = self.a / 2 - self.b / 3, self.a / 6 - self.b / 12
        cracked = (0.5 - e) * (fullness * fullness / lever)
        alpha = np.where(cracked < fullness, cracked, 1 / (1 + (6 - 2 * self.b) * e))
        return np.where(e < 0.5 - EDGE, alpha, 0.0), self.eps_u

    def bend(self, alpha: Array, eps2: Array, guess: Array) -> tuple[Array, Array]:
        load, eps_u = alpha[:, None], self.eps_u[:, None]
        modulus = np.sqrt(self.a * self.a - 4 * self.b * load)
        k, beta, _ = self._states(load, modulus, 2 * load / (self.a + modulus), eps2 / eps_u)
        return k * eps_u, beta

    def nodes(self, alpha: Array, fineness: float) -> Nodes:
        a, b, load, eps_u = self.a, self.b, alpha[:, None], self.eps_u[:, None]
        modulus = np.sqrt(a * a - 4 * b * load)
        centric = 2 * load / (a + modulus)
        crack = np.minimum(2 * load / (a / 2 + np.sqrt(np.maximum(a * a / 4 - 4 * b / 3 * load, 0))), 1)
        growths, parts = _spacing(fineness, math.ceil(-math.log(crack.min()) / _GROWTH))
        x = np.minimum(crack * growths, 1)
        x[:, : len(parts)] = centric + (crack - centric) * parts
        k, beta, work = self._states(load, modulus, centric, x)
        return Nodes(x * eps_u, k * eps_u, beta, work * eps_u, modulus[:, 0] / (12 * self.eps_u))

    def _states(self, load: Array, modulus: Array, centric: Array, x: Array) -> tuple[Array, Array, Array]:
        """Curvature, β and work, with strains in εu. `modulus` and `centric` hold with no curvature."""
        a, b = self.a, self.b
        bx = b * x
        half = a / 2 - bx
        excess = np.maximum(x - centric, 0) * (half + modulus / 2)
        k = 2 * excess / (half + np.sqrt(half * half + 4 * b / 3 * excess))
        tangent = 2 * half + b * k
        lever = k / (12 * load)
        work = k * lever * (2 * tangent - modulus * modulus / (modulus + tangent)) / 3
        # Cracked, the curvature is ∫σ dε/α outright.
        fullness = a / 2 - bx / 3
        turn = x * fullness
        cracked = turn > load
        span = x / fullness
        open_work = span * (a - bx) / 6 - centric * (1 - centric * (a / 2 - b / 3 * centric) / load)
        open_beta = 0.5 - (a / 6 - bx / 12) * load / (turn * fullness)
        return (
            np.where(cracked, x * turn / load, k),
            np.where(cracked, open_beta, tangent * lever),
            np.where(cracked, open_work, work),
        )

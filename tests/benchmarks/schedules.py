"""Random cases for the benchmarks: each function gives the columns of a range."""

import numpy as np

from colstab_xl import udfs as xl

_rng = np.random.default_rng()


def _plain(count):
    """e/h, slenderness, e_bottom/e_top, eta and H/N."""
    return _rng.uniform((0.05, 10, -1, 0.02, 0.002), (0.3, 40, 1, 0.4, 0.02), (count, 5)).T


def equal(count):
    return _plain(count)[:2]


def unequal(count):
    e, slenderness, ratio = _plain(count)[:3]
    return e, e * ratio, slenderness


def spring(count):
    return _plain(count)[[0, 1, 3, 4]]


def reinforced(count):
    e = 400 * 10 ** _rng.uniform(-1.5, 0, count)
    return _rng.uniform(4, 40, count) * 400, e, e * _rng.uniform(-1, 1, count)


def _laws(count):
    """fck, and EN 1992's law for the general method with creep: each is new to the parser."""
    fck, phi = _rng.uniform((20, 0), (50, 3), (count, 2)).T.tolist()
    return fck, [xl.LAW_CREEP(xl.LAW_EC2(f, "general"), p) for f, p in zip(fck, phi, strict=True)]


def walls(count):
    return *unequal(count), _laws(count)[1]


def _cage(b, h, diameter):
    x, y = b / 2 - 50, h / 2 - 50
    rows = "; ".join(f"{i * x} {j * y} {diameter}" for j in (-1, 0, 1) for i in (-1, 0, 1) if i or j)
    return f"bars(section=rectangle(b={b}, h={h}), bars=[{rows}], f_y=435, e_s=200000)"


def schedule(count):
    """Columns with 8 bars, whose size, bars, strength and creep differ from one to the next."""
    (b, h), (fck, laws) = _rng.integers(250, 600, (2, count)), _laws(count)
    sections = list(map(_cage, b.tolist(), h.tolist(), _rng.choice([12, 16, 20, 25, 32], count).tolist()))
    length, top, bottom = (x * h / 400 for x in reinforced(count))
    return sections, length, np.divide(fck, 1.5), top, bottom, laws


def biaxial(count):
    """The same columns, with eccentricities across too."""
    sections, length, sigma_u, top, bottom, laws = schedule(count)
    across = reinforced(count)[1:]
    return sections, length, sigma_u, across[0], top, across[1], bottom, laws


def loads(count):
    return [_rng.uniform(0.1, 0.6, count)]


def cells(column):
    return column.tolist() if isinstance(column, np.ndarray) else column

"""Start-up time, and the time and memory of very large calls, each in a new process."""

import compileall
import statistics
import subprocess
import sys

import colstab_xl

_START = """
import time
start = time.perf_counter()
{}
print(time.perf_counter() - start)
"""

_LARGE = """
import sys, time
import numpy as np
from colstab_xl import udfs
cases = np.random.default_rng().uniform((0.05, 10), (0.3, 40), (int(sys.argv[1]), 2))
e, slenderness = cases[:, :1].tolist(), cases[:, 1:].tolist()
start = time.perf_counter()
results = udfs.ALPHA_U(e, slenderness)
seconds = time.perf_counter() - start
assert all(type(cell) is float for (cell,) in results)
with open("/proc/self/status") as status:
    print(seconds, *(line.split()[1] for line in status if line.startswith("VmHWM")))
"""

_SCHEDULE = """
import time
from colstab_xl import udfs
from tests.benchmarks import schedules
ranges = [[[cell] for cell in schedules.cells(column)] for column in schedules.{}({})]
start = time.perf_counter()
results = udfs.{}(*ranges)
seconds = time.perf_counter() - start
assert all(type(cell) is float for (cell,) in results)
with open("/proc/self/status") as status:
    print(seconds, *(line.split()[1] for line in status if line.startswith("VmHWM")))
"""


def _numbers(program, *args):
    return [float(word) for word in subprocess.check_output([sys.executable, "-c", program, *args]).split()]


def run():
    compileall.compile_dir(colstab_xl.__path__[0], quiet=1)  # as pip does, and has done for the other two
    programs = ("import numpy, xlwings", "from colstab_xl import udfs; assert udfs.ALPHA_U(0.1, 20) > 0")
    rounds = [[_numbers(_START.format(program))[0] for program in programs] for _ in range(9)]
    base, ours = map(statistics.median, zip(*rounds, strict=True))
    print(
        f"Import and first result {ours:.3f} s; numpy and xlwings {base:.3f} s; ratio {ours / base:.2f} "
        "(target 2)"
    )
    if sys.platform == "linux":
        print(f"{'ALPHA_U results':>16}{'seconds':>9}{'µs each':>9}{'peak MB':>9}")
        for count in (10_000, 100_000, 1_000_000):
            seconds, kilobytes = _numbers(_LARGE, str(count))
            print(f"{count:16}{seconds:9.2f}{seconds / count * 1e6:9.1f}{kilobytes / 1024:9.0f}")
        for draw, count, name in (
            ("walls", 10_000, "ALPHA_U_PINNED"),
            ("schedule", 5000, "GENERAL_NU_PINNED"),
            ("biaxial", 5000, "BIAXIAL_NU_PINNED"),
        ):
            seconds, kilobytes = _numbers(_SCHEDULE.format(draw, count, name))
            figures = f"{count:16}{seconds:9.2f}{seconds / count * 1e6:9.1f}{kilobytes / 1024:9.0f}"
            print(f"{figures}  {name}, another law in each row")

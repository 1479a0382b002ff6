"""Times the installed Python package against the same work from Java, and against a file."""

import statistics
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import fairprice

JARS = Path(fairprice.__file__).parent / "java" / "lib" / "*"
RANDOM = np.random.default_rng(1)
THETA, GAMMA, EPSILON = (RANDOM.uniform(*ends, 10**6) for ends in [(1, 20), (0.1, 0.95), (1.5, 10)])


def warm(work: Callable[[], object], runs: int) -> float:
    """The median seconds of the second half of the runs."""
    return statistics.median(timeit.repeat(work, number=1, repeat=2 * runs)[runs:])


def from_python(outputs: list[str]) -> float:
    return warm(
        lambda: fairprice.solve(theta=THETA, gamma=GAMMA, epsilon=EPSILON, outputs=outputs), 15
    )


def from_java(outputs: list[str]) -> float:
    source = Path(__file__).with_name("MillionPoints.java")
    command = ["java", "--add-modules=jdk.incubator.vector", "-cp", str(JARS), str(source)]
    return float(subprocess.run([*command, *outputs], capture_output=True, check=True).stdout)


def standard_grid(file: Path) -> list[float]:
    """The seconds to write the file, to sweep into a DataFrame, and to read the file into one."""
    axes = {"theta": "1..20x100", "gamma": "0.1..0.95x100", "epsilon": "1.5..10x100"}
    grid: dict[str, Any] = {**axes, "chi": "0:0.1:1"}
    file.unlink(missing_ok=True)
    works = [
        lambda: fairprice.sweep(**grid, out=file),
        lambda: fairprice.sweep(**grid),
        lambda: fairprice.read(file),
    ]
    return [timeit.timeit(work, number=1) for work in works]


defaults = list(fairprice.solve())[:-1]
for name, outputs in [("one output", ["passthrough_impact"]), ("default outputs", defaults)]:
    pairs = [(from_python(outputs), from_java(outputs)) for _ in range(5)]
    python = statistics.median(ours for ours, _ in pairs)
    ratio = statistics.median(ours / theirs for ours, theirs in pairs)
    print(f"a million points, {name}: {python:.3f} s, {ratio:.2f} times as long as from Java")
print(f"one point: {1000 * warm(lambda: fairprice.solve(theta=9, gamma=0.8), 2000):.2f} ms")
with tempfile.TemporaryDirectory() as folder:
    rounds = np.array([standard_grid(Path(folder, "grid.parquet")) for _ in range(10)][3:])
for column, name in [(1, "sweep"), (2, "read")]:
    seconds, ratio = np.median([rounds[:, column], rounds[:, column] / rounds[:, 0]], axis=1)
    print(f"the standard grid by {name}: {seconds:.2f} s, {ratio:.2f} times as long as its file")

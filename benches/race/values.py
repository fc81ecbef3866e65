"""An answer at a million points: as CSV from the command, and in memory from the library."""

import subprocess
import sys
import timeit
from collections.abc import Iterator
from pathlib import Path

import numpy
from runners import timed

TRANSFORM = "(s^4+5*s^3+12*s^2+7*s+15)/((s+2)*(s^2+1)^2)"
SIGNAL = "numpy.exp(-2*t) + 6*numpy.sin(t) - t*numpy.cos(t)"
CSV = f"""
import sys, numpy
t = numpy.arange(int(sys.argv[1])) / 1e5
numpy.savetxt(sys.stdout, numpy.column_stack([t, {SIGNAL}]), fmt="%.12g", delimiter=",", header="t,x", comments="")
"""


def race(binary: Path, scratch: Path) -> Iterator[tuple[str, float, float, bool]]:
    """Yields the name, our seconds, NumPy's seconds, and whether the values agree."""
    command = [str(binary), "ilaplace", TRANSFORM, "--digits", "12", "--at"]
    script = [sys.executable, "-c", CSV]
    pairs = ([*command, "0"], [*command, "0:9.99999:0.00001"], [*script, "1"], [*script, "1000000"])
    idle, ours, their_idle, theirs = (
        min((timed(x, scratch) for _ in range(3)), key=lambda x: x.seconds) for x in pairs
    )
    mine, other = (numpy.loadtxt(run.answers[1:], delimiter=",") for run in (ours, theirs))
    same = bool(mine.shape == other.shape and numpy.allclose(mine, other, rtol=1e-9, atol=1e-11))
    yield "a million values, as CSV", ours.seconds - idle.seconds, theirs.seconds - their_idle.seconds, same

    names = {"numpy": numpy, "t": numpy.arange(1_000_000) / 1e5}
    example = ["cargo", "run", "--quiet", "--release", "--example", "values", "--", TRANSFORM]
    seconds, total = map(float, subprocess.run(example, capture_output=True, text=True, check=True).stdout.split())
    same = bool(numpy.isclose(total, eval(SIGNAL, names).sum(), rtol=1e-10))
    yield "a million values, in memory", seconds, min(timeit.repeat(SIGNAL, globals=names, number=1, repeat=9)), same

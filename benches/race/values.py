"""An answer at a million points: as CSV from the command, and in memory from the library; and an FFT."""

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
FFT = """
import sys, numpy
bins = numpy.fft.fft(numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=1, ndmin=1))
table = numpy.column_stack([numpy.arange(len(bins)), bins.real, bins.imag, abs(bins)])
numpy.savetxt(sys.stdout, table, fmt="%.12g", delimiter=",", header="k,re,im,magnitude", comments="")
"""


def against_numpy(name: str, commands: list[list[str]], slack: float, scratch: Path) -> tuple[str, float, float, bool]:
    """The commands are ours on one point and on all, and then NumPy's."""
    idle, ours, their_idle, theirs = (
        min((timed(x, scratch) for _ in range(3)), key=lambda x: x.seconds) for x in commands
    )
    mine, other = (numpy.loadtxt(run.answers[1:], delimiter=",") for run in (ours, theirs))
    same = bool(mine.shape == other.shape and numpy.allclose(mine, other, rtol=1e-9, atol=slack))
    return name, ours.seconds - idle.seconds, theirs.seconds - their_idle.seconds, same


def race(binary: Path, scratch: Path) -> Iterator[tuple[str, float, float, bool]]:
    """Yields the name, our seconds, NumPy's seconds, and whether the values agree."""
    command = [str(binary), "ilaplace", TRANSFORM, "--digits", "12", "--at"]
    script = [sys.executable, "-c", CSV]
    pairs = [[*command, "0"], [*command, "0:9.99999:0.00001"], [*script, "1"], [*script, "1000000"]]
    yield against_numpy("a million values, as CSV", pairs, 1e-11, scratch)

    files = [str(scratch / name) for name in ("one.csv", "all.csv")]
    for name, count in zip(files, (1, 1_000_000), strict=True):
        table = numpy.column_stack([numpy.arange(count) / 8000, numpy.random.default_rng(1).normal(size=count)])
        numpy.savetxt(name, table, fmt="%.9g", delimiter=",", header="t,v", comments="")
    programs = [[str(binary), "dft", "--column", "v"], [sys.executable, "-c", FFT]]
    yield against_numpy("a million values, their FFT", [[*x, name] for x in programs for name in files], 1e-8, scratch)

    names = {"numpy": numpy, "t": numpy.arange(1_000_000) / 1e5}
    example = ["cargo", "run", "--quiet", "--release", "--example", "values", "--", TRANSFORM]
    seconds, total = map(float, subprocess.run(example, capture_output=True, text=True, check=True).stdout.split())
    same = bool(numpy.isclose(total, eval(SIGNAL, names).sum(), rtol=1e-10))
    yield "a million values, in memory", seconds, min(timeit.repeat(SIGNAL, globals=names, number=1, repeat=9)), same

"""How each program is run on a file of problems, and how its answers are read back."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

SYMPY = """
import sys
from sympy import Heaviside, Symbol, inverse_laplace_transform, laplace_transform, sympify
names = {name: Symbol(name, positive=True) for name in "tabc"} | {"s": Symbol("s")}
for line in open(sys.argv[2]):
    x, t, s = sympify(line, names), names["t"], names["s"]
    if sys.argv[1] == "laplace":
        print(laplace_transform(x, t, s, noconds=True))
    else:
        print(inverse_laplace_transform(x, s, t))
"""
NUMPY_ROOTS = """
import json, sys, numpy
for line in open(sys.argv[1]):
    roots = numpy.roots(numpy.array(line.strip("[]\\n").split(), dtype=float))
    print(json.dumps({"roots": [{"re": z.real, "im": z.imag} for z in roots.astype(complex).tolist()]}))
"""


@dataclass
class Run:
    seconds: float
    answers: list[str]


def timed(command: list[str], scratch: Path) -> Run:
    """Runs a whole process, with its output going to a file."""
    output = scratch / "output"
    # These two pin NumPy to an old, slow kernel on some machines.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
    with output.open("w") as sink:
        start = time.perf_counter()
        subprocess.run(
            command, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.DEVNULL, env=environment, cwd=scratch
        )
        seconds = time.perf_counter() - start
    return Run(seconds, output.read_text().splitlines())


def written(lines: list[str], scratch: Path, name: str = "problems") -> str:
    (scratch / name).write_text("".join(line + "\n" for line in lines))
    return str(scratch / name)


Runner = Callable[[str, list[str], Path], Run]


def heaviside(binary: Path) -> Runner:
    def run(task: str, problems: list[str], scratch: Path) -> Run:
        flags = ["--json"] if task == "roots" else []
        return timed([str(binary), task, *flags, "--file", written(problems, scratch)], scratch)

    return run


def maxima(task: str, problems: list[str], scratch: Path) -> Run:
    call = "laplace({},t,s)" if task == "laplace" else "ilt({},s,t)"
    lines = ["display2d:false$", "linel:1000000$", *(f'print("=",{call.format(x)})$' for x in problems)]
    script = written(lines, scratch, "problems.mac")
    run = timed(["maxima", "--very-quiet", f'--batch-string=batchload("{script}")$'], scratch)
    return Run(run.seconds, [line[1:] for line in run.answers if line.startswith("=")])


def giac(task: str, problems: list[str], scratch: Path) -> Run:
    call = "laplace({},t,s)" if task == "laplace" else "invlaplace({},s,t)"
    run = timed(["giac", written([call.format(x) + ";" for x in problems], scratch, "problems.cas")], scratch)
    return Run(run.seconds, [x for x in "".join(run.answers).split(",") if x])


def sympy(task: str, problems: list[str], scratch: Path) -> Run:
    return timed([sys.executable, "-c", SYMPY, task, written(problems, scratch)], scratch)


def numpy(_task: str, problems: list[str], scratch: Path) -> Run:
    return timed([sys.executable, "-c", NUMPY_ROOTS, written(problems, scratch)], scratch)


def mpsolve(_task: str, problems: list[str], scratch: Path) -> Run:
    """One process for each polynomial, as MPSolve takes no more, to the same 12 digits."""

    def each() -> Iterator[Run]:
        for problem in problems:
            coefficients = problem.strip("[]").split()[::-1]
            head = ["Monomial;", "Real;", "Integer;", f"Degree={len(coefficients) - 1};", ""]
            yield timed(["mpsolve", "-Ga", "-o12", "-j2", written(head + coefficients, scratch, "p.pol")], scratch)

    def as_json(lines: list[str]) -> str:
        pairs = re.findall(r"\(\s*(\S+),\s*(\S+)\)", "\n".join(lines))
        return json.dumps({"roots": [{"re": float(re), "im": float(im)} for re, im in pairs]})

    runs = list(each())
    return Run(sum(run.seconds for run in runs), [as_json(run.answers) for run in runs])

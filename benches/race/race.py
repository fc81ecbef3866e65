"""Races Heaviside against its peers on the same seeded work, and checks that the answers agree.

    apt-get install maxima xcas mpsolve ngspice
    pip install sympy numpy lcapy
    cargo build --release && python3 benches/race/race.py [WORDS OF A ROW ...]

Each program gets a file of distinct problems. Its time on a single trivial problem is taken off
as start-up. A slow peer gets only the first problems of the file. Times are the best of three.
"""

import argparse
import statistics
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

import circuits
import runners
import values
import work
from agreement import agree
from runners import Run, Runner, giac, maxima, mpsolve, numpy, sympy

TRIVIAL = {"laplace": "t", "ilaplace": "1/s", "roots": "[1 -3 2]"}
ROUNDS = 3
COMPARED = 50


@dataclass
class Row:
    name: str
    task: str
    draw: Callable[[Random], str]
    count: int
    peers: dict[Runner, int]  # each with the number of problems that it gets


def fixed(polynomial: work.Polynomial) -> Callable[[Random], str]:
    return lambda _: work.row(polynomial)


def course(rng: Random) -> str:
    return work.fraction(rng, rng.randint(3, 6))


ROWS = [
    Row("laplace, three terms", "laplace", work.signal, 20000, {maxima: 1000, giac: 30, sympy: 10}),
    Row("ilaplace, order 3 to 6", "ilaplace", course, 20000, {maxima: 2000, giac: 500, sympy: 10}),
    Row("ilaplace, order 20", "ilaplace", partial(work.fraction, order=20), 2000, {maxima: 300, giac: 100}),
    Row("ilaplace, order 100", "ilaplace", partial(work.fraction, order=100), 60, {maxima: 3, giac: 3}),
    Row("ilaplace, three symbolic poles", "ilaplace", work.symbolic_poles, 4000, {maxima: 1000, giac: 300}),
    Row("roots, degree 20", "roots", partial(work.random_row, degree=20), 50000, {numpy: 10000}),
    Row("roots, degree 100", "roots", partial(work.random_row, degree=100), 5000, {numpy: 300, mpsolve: 30}),
    Row("roots, degree 1,000", "roots", partial(work.random_row, degree=1000), 100, {mpsolve: 4, numpy: 2}),
    Row("roots, degree 5,000", "roots", partial(work.random_row, degree=5000), 6, {mpsolve: 1}),
    Row("roots, Wilkinson 200", "roots", fixed(work.wilkinson(200)), 1, {mpsolve: 1}),
    Row("roots, Bessel 200", "roots", fixed(work.bessel(200)), 1, {mpsolve: 1}),
    Row("roots, Mandelbrot 255", "roots", fixed(work.mandelbrot(255)), 1, {mpsolve: 1}),
]


def each(runner: Runner, task: str, problems: list[str], scratch: Path) -> Run:
    """The time for one problem, start-up taken off, and all the answers."""

    def best(lines: list[str]) -> Run:
        return min((runner(task, lines, scratch) for _ in range(ROUNDS)), key=lambda run: run.seconds)

    start_ups = len(problems) if runner is mpsolve else 1
    idle, busy = best([TRIVIAL[task]]), best(problems)
    return Run((busy.seconds - start_ups * idle.seconds) / len(problems), busy.answers)


def report(name: str, ours: float, peer: str, theirs: float, agreed: int, compared: int) -> None:
    times = f"{ours * 1e3:.3g} | {peer} | {theirs * 1e3:.3g} | {theirs / ours:.3g}"
    print(f"| {name} | {times} | {agreed} of {compared} |", flush=True)


def race(row: Row, product: Runner, scratch: Path) -> bool:
    problems = work.distinct(row.count, row.draw)
    ours, all_agree = each(product, row.task, problems, scratch), True
    for peer, count in row.peers.items():
        theirs, compared = each(peer, row.task, problems[:count], scratch), min(count, COMPARED)
        agreed = sum(agree(row.task, a, b) for a, b in zip(ours.answers[:compared], theirs.answers, strict=False))
        report(row.name, ours.seconds, peer.__name__, theirs.seconds, agreed, compared)
        all_agree &= agreed == compared and len(ours.answers) == len(problems)
    return all_agree


def race_start_to_exit(product: Runner, scratch: Path) -> bool:
    problems, all_agree = work.distinct(21, course), True
    ours = [product("ilaplace", [problem], scratch) for problem in problems]
    for peer in (giac, maxima):
        theirs = [peer("ilaplace", [problem], scratch) for problem in problems]
        agreed = sum(agree("ilaplace", a.answers[0], b.answers[0]) for a, b in zip(ours, theirs, strict=True))
        mine, other = (statistics.median(run.seconds for run in runs) for runs in (ours, theirs))
        report("one problem, start to exit", mine, peer.__name__, other, agreed, len(problems))
        all_agree &= agreed == len(problems)
    return all_agree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("words", nargs="*", help="run only the rows whose name holds one of these")
    parser.add_argument("--binary", type=Path, default=Path("target/release/heaviside"))
    options = parser.parse_args()
    binary = options.binary.resolve()

    def wanted(name: str) -> bool:
        return not options.words or any(word in name for word in options.words)

    print("| Work | Ours, ms | Peer | Peer, ms | Ratio | Answers that agree |\n" + "| --- " * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        product, scratch = runners.heaviside(binary), Path(folder)
        outcomes = [race(row, product, scratch) for row in ROWS if wanted(row.name)]
        if wanted("one problem, start to exit"):
            outcomes.append(race_start_to_exit(product, scratch))
        if wanted("a million values"):
            for name, ours, theirs, same in values.race(binary, scratch):
                report(name, ours, "numpy", theirs, int(same), 1)
                outcomes.append(same)
        if wanted("circuit"):
            for name, ours, peer, theirs, same in circuits.race(binary, scratch):
                report(name, ours, peer, theirs, int(same), 1)
                outcomes.append(same)
    raise SystemExit(0 if all(outcomes) else "some answers disagree")


if __name__ == "__main__":
    main()

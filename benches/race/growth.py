"""Time and peak memory at ten times the terms, the degree and the lines.

apt-get install time
cargo build --release && python3 benches/race/growth.py [BINARY]
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from random import Random

import work
from runners import timed, written

Lines = Callable[[int, Random], list[str]]


def signal_terms(count: int, _rng: Random) -> list[str]:
    return ["+".join(f"t*exp(-{k}*t)*sin({k}*t)" for k in range(1, count + 1))]


def fraction_terms(count: int, _rng: Random) -> list[str]:
    return ["+".join(f"{k}/(s+{k})^2" for k in range(1, count + 1))]


def course_problems(count: int, rng: Random) -> list[str]:
    return [work.fraction(rng, rng.randint(3, 6)) for _ in range(count)]


ROWS: list[tuple[str, str, Lines, int]] = [
    ("`laplace`, terms", "laplace", signal_terms, 2000),
    ("`ilaplace`, terms", "ilaplace", fraction_terms, 2000),
    ("`ilaplace`, order, 100 problems", "ilaplace", lambda n, rng: [work.fraction(rng, n) for _ in range(100)], 10),
    ("`roots`, degree", "roots", lambda n, rng: [work.random_row(rng, n)], 1000),
    ("`ilaplace`, lines", "ilaplace", course_problems, 100_000),
]


def measured(binary: Path, task: str, lines: list[str], scratch: Path) -> str:
    usage = scratch / "usage"
    command = ["/usr/bin/time", "-f", "%M %x", "-o", str(usage), str(binary), task, "--file", written(lines, scratch)]
    seconds = timed(command, scratch).seconds
    kilobytes, code = map(int, usage.read_text().split()[-2:])
    if code:
        raise SystemExit(f"`{task}` exited with code {code}")
    return f"{seconds * 1e3:,.0f} ms, {kilobytes / 1024:.1f} MB"


def main() -> None:
    binary = Path(sys.argv[1] if sys.argv[1:] else "target/release/heaviside").resolve()
    print("| Work | Size | At that size | At ten times that |\n" + "| --- " * 4 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name, task, lines, size in ROWS:
            small, large = (measured(binary, task, lines(n, Random(1)), Path(folder)) for n in (size, 10 * size))
            print(f"| {name} | {size:,} | {small} | {large} |", flush=True)
        print("One course problem:", measured(binary, "ilaplace", course_problems(1, Random(1)), Path(folder)))


if __name__ == "__main__":
    main()

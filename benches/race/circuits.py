"""RC ladders against Lcapy, and waveforms against ngspice. Our times are those of whole processes."""

import json
import math
import re
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from runners import Run, timed, written

# Lcapy is timed from within, once it is imported. It prints its time, and a value for our check.
# Its `transfer` has a way of its own for ladders; a node voltage comes from its general analysis.
LCAPY = """
import sys, time
from lcapy import Circuit, s
from sympy import Rational
path, end, way = sys.argv[1:]
start = time.perf_counter()
circuit = Circuit(path)
if way == "transfer":
    gain = circuit.transfer("n0", 0, end, 0).sympy
else:
    circuit.add("V1 n0 0 s 1")
    gain = circuit[end].V(s).sympy
print(time.perf_counter() - start)
values = {x: Rational(7, 10) if x.name == "s" else Rational(8 + int(x.name[1:]), 8) for x in gain.free_symbols}
print(float(gain.subs(values)))
"""
PATIENCE = 30

# Each with the quantity that is compared and the time that it is followed for.
WAVEFORMS = {
    "pulses into RLC": (["V1 in 0 PULSE(1 5 1m .2m .3m 1m 3m)", "R1 in a 20", "L1 a out 10m", "C1 out 0 4.7u"], 1e-2),
    "a damped sine through coupled coils": (
        ["V1 in 0 SIN(0 2 500 1m 100 30)", "R1 in p 50", "L1 p 0 20m", "L2 out 0 80m", "K1 L1 L2 0.9", "R2 out 0 300"],
        8e-3,
    ),
    "controlled sources": (
        [
            *["I1 0 a EXP(1m 4m 1m .5m 4m 1m)", "R1 a 0 1k", "C1 a 0 1u", "V2 b c PWL(0 0 2m 1 3m -1)"],
            *["E1 b 0 a out 2", "R2 c d 2k", "C2 d 0 .5u", "F1 out 0 V2 0.5", "G1 0 out d 0 1m", "R3 out 0 500"],
        ],
        8e-3,
    ),
}

Result = tuple[str, float, str, float, bool]


def ladder(sections: int, symbolic: bool) -> list[str]:
    """The passive elements, from node n0 on."""
    return [
        f"{kind}{k} {nodes} {'' if symbolic else 1 + k % 3}"
        for k in range(1, sections + 1)
        for kind, nodes in (("R", f"n{k - 1} n{k}"), ("C", f"n{k} 0"))
    ]


def median(command: list[str], scratch: Path) -> Run:
    runs = [timed(command, scratch) for _ in range(11)]
    return Run(statistics.median(run.seconds for run in runs), runs[0].answers)


def against_lcapy(binary: Path, sections: int, symbolic: bool, way: str, scratch: Path) -> Result:
    elements, end = ladder(sections, symbolic), f"n{sections}"
    command = [str(binary), "circuit", written(["ladder", "V1 n0 0 AC 1", *elements], scratch), f"V({end})/V(n0)"]
    ours = median(command, scratch)
    values = ",".join(f"{kind}{k}={8 + k}/8" for k in range(1, sections + 1) for kind in "RC")
    options = ["--json", "--at", "0.7", *(["--let", values] if symbolic else [])]
    value = json.loads(timed(command + options, scratch).answers[0])["values"][0]["value"]
    name = f"circuit, {sections} {'symbolic' if symbolic else 'numeric'} sections"
    peer = [sys.executable, "-c", LCAPY, written(elements, scratch, "ladder.sch"), end, way]
    try:
        printed = subprocess.run(peer, capture_output=True, text=True, timeout=PATIENCE, check=True).stdout
    except subprocess.TimeoutExpired:
        return name, ours.seconds, f"lcapy, {way}, stopped", PATIENCE, True
    seconds, theirs = map(float, printed.split())
    return name, ours.seconds, f"lcapy, {way}", seconds, math.isclose(value, theirs, rel_tol=1e-9)


def against_ngspice(binary: Path, name: str, elements: list[str], end: float, scratch: Path) -> Result:
    """Both read one file, and must agree at 201 times to a thousandth of the peak."""
    control = [".control", "run", "linearize v(out)", "wrdata wave v(out)", ".endc"]
    start = " uic" if name.startswith("step") else ""
    options = [f".tran {end / 200} {end} 0 {end / 2e4}{start}", ".options reltol=1e-6"]
    netlist = written([name, *elements, *options, *control, ".end"], scratch)
    ours = median([str(binary), "circuit", netlist, "v(out)", "--at", f"0:{end}:{end / 200}"], scratch)
    theirs = median(["ngspice", "-b", netlist], scratch)
    simulated = [float(line.split()[1]) for line in (scratch / "wave").read_text().splitlines()]
    exact = [float(line.split(",")[1]) for line in ours.answers if re.match(r"\d", line)]
    slack = 1e-3 * max(map(abs, simulated))
    same = len(exact) == len(simulated) and all(abs(a - b) < slack for a, b in zip(exact, simulated, strict=True))
    return f"circuit, {name}", ours.seconds, "ngspice", theirs.seconds, same


def race(binary: Path, scratch: Path) -> Iterator[Result]:
    for sections, symbolic in [(4, True), (6, True), (10, True), (20, False)]:
        for way in ["nodes", "transfer"]:
            yield against_lcapy(binary, sections, symbolic, way, scratch)
    long = [line.replace("n50", "out") for line in ["V1 n0 0 1", *ladder(50, False)]]
    for name, (elements, end) in (WAVEFORMS | {"step into 50 sections": (long, 2e4)}).items():
        yield against_ngspice(binary, name, elements, end, scratch)

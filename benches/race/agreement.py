"""Whether two programs gave the same answer."""

import json
import re

import mpmath  # type: ignore[import-untyped]
import numpy

mpmath.mp.dps = 400


def value(formula: str) -> complex:
    """A formula in any of the peers' notations, at one fixed point, in long floats."""
    text = formula.split("#")[0].strip().replace("%", "").replace("^", "**")
    text = re.sub(r"(?<![\w.])\d+", r"mpf(\g<0>)", text)
    names = {name: getattr(mpmath, name) for name in "mpf exp sin cos sinh cosh sqrt e pi".split()}
    point = {name: mpmath.mpf(x) for name, x in zip("stabc", ["1.37", "0.61", "1.01", "1.103", "0.907"], strict=True)}
    return complex(eval(text, {"__builtins__": {}, "I": 1j, "i": 1j, "Heaviside": lambda _: 1}, names | point))


def roots(line: str) -> list[complex]:
    listed = json.loads(line)["roots"]
    return [complex(x["re"], x["im"]) for x in listed for _ in range(x.get("multiplicity", 1))]


def agree(task: str, ours: str, theirs: str) -> bool:
    try:
        if task != "roots":
            wanted = value(theirs)
            return abs(value(ours) - wanted) <= 1e-12 * abs(wanted)
        mine, other = numpy.array(roots(ours)), numpy.array(roots(theirs))
        return len(mine) == len(other) and all(numpy.abs(mine - z).min() <= 1e-8 * abs(z) for z in other)
    except (SyntaxError, NameError, TypeError, ValueError, KeyError):
        return False

"""Seeded problems of each kind in the race. All problems of one batch are distinct."""

import random
from collections.abc import Callable
from math import comb, factorial

Polynomial = list[int]  # highest power first


def distinct(count: int, draw: Callable[[random.Random], str]) -> list[str]:
    rng = random.Random(1)
    problems: dict[str, None] = {}
    while len(problems) < count:
        problems[draw(rng)] = None
    return list(problems)


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    product = [0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for k, y in enumerate(b):
            product[i + k] += x * y
    return product


def formula(polynomial: Polynomial) -> str:
    degree = len(polynomial) - 1
    terms = (f"{c:+}*s^{degree - i}" for i, c in enumerate(polynomial) if c)
    return ("".join(terms) + "+").replace("*s^0+", "+").replace("s^1+", "s+").strip("+")


def row(polynomial: Polynomial) -> str:
    return "[" + " ".join(map(str, polynomial)) + "]"


def signal(rng: random.Random) -> str:
    def term() -> str:
        c, n, a, w = (rng.randint(1, top) for top in (9, 3, 9, 9))
        return f"{c}*t^{n}*exp(-{a}*t)*{rng.choice(['sin', 'cos'])}({w}*t)"

    return "+".join(term() for _ in range(3))


def fraction(rng: random.Random, order: int) -> str:
    """Linear and quadratic factors, multiplied out, below a numerator of lower degree."""
    below, top = [1], max(9, order)
    while len(below) <= order:
        a, b = rng.randint(1, top), rng.randint(1, top)
        pair = len(below) < order and rng.random() < 0.5
        below = times(below, [1, 2 * a, a * a + b * b] if pair else [1, a])
    above = [rng.randint(1, 9) for _ in range(rng.randint(1, min(order, 4)))]
    return f"({formula(above)})/({formula(below)})"


def symbolic_poles(rng: random.Random) -> str:
    x, y, z = (f"{rng.randint(1, 9)}*{name}" for name in "abc")
    return f"(s+{rng.randint(1, 99)})/((s+{x})*(s+{y})*(s+{z}))"


def random_row(rng: random.Random, degree: int) -> str:
    return row([rng.choice([-1, 1]) * rng.randint(1, 100) for _ in range(degree + 1)])


def wilkinson(degree: int) -> Polynomial:
    product = [1]
    for k in range(1, degree + 1):
        product = times(product, [1, -k])
    return product


def bessel(degree: int) -> Polynomial:
    return [comb(degree + k, 2 * k) * factorial(2 * k) // (factorial(k) << k) for k in range(degree + 1)]


def mandelbrot(degree: int) -> Polynomial:
    """p(k + 1) = x p(k)^2 + 1, whose degrees are one less than the powers of 2."""
    polynomial = [1]
    while len(polynomial) <= degree:
        polynomial = [*times(polynomial, polynomial), 1]
    return polynomial

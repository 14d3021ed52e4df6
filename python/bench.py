"""Times pygrp beside SymPy on the same generators, and a call from Python beside the same call in the Lisp."""

import math
import random
import statistics
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from sympy.combinatorics import PermutationGroup

import pygrp

#: A job is repeated, on a new group each time, until it has taken so long.
SECONDS = 1.0
CALLS = 200_000


class Job(NamedTuple):
    name: str
    group: pygrp.Group
    ours: Callable[[Any, Any], object]
    theirs: Callable[[Any, Any], object]


def products(_: object, elements: list[Any]) -> object:
    product = elements[0]
    for x in elements * 10:
        product = x * product * x
    return product.order()


def jobs() -> list[Job]:
    """Each is given a group that knows only its generators, and a hundred of its elements."""
    wreath = pygrp.wreath_product(pygrp.symmetric(4), pygrp.symmetric(4))
    return [
        Job("order of Rubik's cube", pygrp.rubik(), lambda G, _: G.order(), lambda G, _: G.order()),
        Job(
            "100 tests of membership in M24",
            pygrp.mathieu(24),
            lambda G, xs: sum(x in G for x in xs),
            lambda G, xs: sum(G.contains(x) for x in xs),
        ),
        Job("elements of M11", pygrp.mathieu(11), lambda G, _: len(list(G)), lambda G, _: len(list(G.generate()))),
        Job("2,000 products in M24", pygrp.mathieu(24), products, products),
        Job(
            "classes of M11", pygrp.mathieu(11), lambda G, _: len(G.classes()), lambda G, _: len(G.conjugacy_classes())
        ),
        Job(
            "derived series of S3 wr S3",
            pygrp.wreath_product(pygrp.symmetric(3), pygrp.symmetric(3)),
            lambda G, _: [H.order() for H in G.derived_series()],
            lambda G, _: [H.order() for H in G.derived_series()],
        ),
        Job("centre of Rubik's cube", pygrp.rubik(), lambda G, _: G.center().order(), lambda G, _: G.center().order()),
        Job(
            "a centraliser in M24",
            pygrp.mathieu(24),
            lambda G, xs: G.centralizer([xs[0]]).order(),
            lambda G, xs: G.centralizer(xs[0]).order(),
        ),
        Job(
            "Sylow 2-subgroup of M12",
            pygrp.mathieu(12),
            lambda G, _: G.sylow(2).order(),
            lambda G, _: G.sylow_subgroup(2).order(),
        ),
        Job(
            "a normal closure in S4 wr S4",
            wreath,
            lambda G, xs: G.normal_closure([xs[0]]).order(),
            lambda G, xs: G.normal_closure(xs[0]).order(),
        ),
    ]


def timed(make: Callable[[], Any], ask: Callable[[Any, Any], object], elements: list[Any]) -> tuple[float, object]:
    """The median time, and the answer."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < SECONDS:
        started = time.perf_counter()
        answer = ask(make(), elements)
        times.append(time.perf_counter() - started)
    return statistics.median(times), answer


def race(job: Job) -> float:
    generators, elements = job.group.generators(), [job.group.random_element() for _ in range(100)]
    converted = pygrp.to_sympy([generators, elements])
    ours, answer = timed(lambda: pygrp.Group(generators), job.ours, elements)
    theirs, expected = timed(lambda: PermutationGroup(converted[0]), job.theirs, converted[1])
    assert answer == expected, f"{job.name}: {answer}, and SymPy has {expected}"
    print(f"| {job.name} | {theirs * 1e3:.1f} | {ours * 1e3:.2f} | {theirs / ours:.0f} |", flush=True)
    return theirs / ours


def overhead(name: str, function: Callable[..., object], *arguments: object) -> None:
    variables = {f"x{k}": x for k, x in enumerate(arguments)}
    loop = f"(for (k (range 1 {CALLS})) (f {' '.join(variables)}))"
    in_python, in_lisp = math.inf, math.inf
    for _ in range(5):
        started = time.perf_counter()
        for _ in range(CALLS):
            function(*arguments)
        between = time.perf_counter()
        pygrp.run(loop, f=function, **variables)
        in_python, in_lisp = min(in_python, between - started), min(in_lisp, time.perf_counter() - between)
    print(f"| {name} | {in_lisp / CALLS * 1e6:.2f} | {in_python / CALLS * 1e6:.2f} |", flush=True)


def main() -> None:
    pygrp.seed(1)
    random.seed(1)
    print("| Job | SymPy, ms | pygrp, ms | Ratio |\n|---|--:|--:|--:|")
    print(f"Geometric mean: {statistics.geometric_mean(map(race, jobs())):.0f}\n")
    print("| Call | In the Lisp, µs | From Python, µs |\n|---|--:|--:|")
    G, Q = pygrp.symmetric(5), pygrp.quaternion()
    overhead("`order(G)`", pygrp.order, G)
    overhead("`gp(G, p, q)`", pygrp.gp, G, G[5], G[77])
    overhead("`gp(Q, i, j)`", pygrp.gp, Q, Q[2], Q[4])
    overhead("`center(G)`", pygrp.center, G)
    overhead("`cycle_type(p)`", pygrp.cycle_type, G[77])


if __name__ == "__main__":
    main()

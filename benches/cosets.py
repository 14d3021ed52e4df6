"""Times `order` on hard presentations, beside Todd-Coxeter in libsemigroups by the better of its two main strategies.

It takes the path of grp, which is timed as a whole process. The peer, `libsemigroups-pybind11`, is timed within.
"""

import statistics
import subprocess
import sys
import time
from datetime import timedelta

import libsemigroups_pybind11 as peer

LIMIT = timedelta(seconds=20)


def inverse(word: str) -> str:
    """A capital is the inverse of a letter."""
    return word[::-1].swapcase()


def conjugate(word: str, by: str) -> str:
    return inverse(by) + word + by


def squaring(x: str, y: str) -> str:
    """The relator that says that y conjugates x to its square."""
    return conjugate(x, y) + inverse(x) * 2


def neumann(r: str, s: str, t: str) -> list[str]:
    return [squaring(r, t), squaring(s, r), squaring(t, s)]


JOBS = {
    "The Fibonacci group F(2,7)": ["abC", "bcD", "cdF", "dfG", "fgH", "ghA", "haB"],
    "Macdonald's G(2,21)": [conjugate("a", "ABab") + "AA", conjugate("b", "BAba") + "B" * 21],
    "Coxeter's G(3,7,17)": ["aaa", "b" * 7, "c" * 17, "abab", "bcbc", "caca", "abcabc"],
    "SL(2,19), from ACE": ["aBABAB", "BAAbaa", "".join("a" + "b" * k for k in (4, 10, 4, 29)) + "a" * 12],
    "Neumann's trivial group, nested": neumann(*neumann("a", "b", "c")),
}


def ours(grp: str, relators: list[str]) -> tuple[float, int]:
    letters = ",".join(sorted(set("".join(relators).lower())))
    words = ",".join("".join(c if c.islower() else f"{c.lower()}^-1" for c in word) for word in relators)
    started = time.perf_counter()
    order = subprocess.check_output([grp, "-e", f'(order (presentation "<{letters} | {words}>"))'])
    return time.perf_counter() - started, int(order)


def theirs(relators: list[str], strategy: object) -> tuple[float, int | None]:
    letters = "".join(sorted(set("".join(relators).lower())))
    presentation = peer.Presentation(letters + letters.upper())
    presentation.contains_empty_word(True)
    peer.presentation.add_inverse_rules(presentation, letters.upper() + letters)
    for word in relators:
        peer.presentation.add_rule(presentation, word, "")
    enumeration = peer.ToddCoxeter(peer.congruence_kind.twosided, presentation)
    enumeration.strategy(strategy)
    started = time.perf_counter()
    enumeration.run_for(LIMIT)
    if not enumeration.finished():
        return LIMIT.total_seconds(), None
    return time.perf_counter() - started, enumeration.number_of_classes()


def main() -> None:
    peer.ReportGuard(False)
    strategies = peer.ToddCoxeter.options.strategy
    ratios = []
    print("| Presentation | Order | libsemigroups, ms | grp, ms | Ratio |\n|---|---:|---:|---:|---:|")
    for name, relators in JOBS.items():
        seconds, order = ours(sys.argv[1], relators)
        best, found = min((theirs(relators, s) for s in (strategies.hlt, strategies.felsch)), key=lambda run: run[0])
        assert found in (None, order), name
        over = "" if found else "over "
        ratios.append(best / seconds)
        print(
            f"| {name} | {order} | {over}{best * 1e3:.0f} | {seconds * 1e3:.0f} | {over}{ratios[-1]:.1f} |", flush=True
        )
    print(f"| Geometric mean | | | | **{statistics.geometric_mean(ratios):.1f}** |")


if __name__ == "__main__":
    main()

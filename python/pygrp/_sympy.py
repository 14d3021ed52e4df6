"""To and from SymPy, which is imported only here, and only when one of these is called."""

from __future__ import annotations

from ._functions import named
from ._native import Perm
from ._values import Cyclotomic, Group, Set

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def to_sympy(x: Any, size: int = 1) -> Any:
    """A permutation, a group of them, an exact number, or a list of such, as SymPy has it.

    Point k becomes k - 1. SymPy's p*q applies p first, so to_sympy(p * q) is to_sympy(q) * to_sympy(p).
    The permutations have at least `size` points.
    """
    import sympy
    from sympy.combinatorics import Permutation, PermutationGroup

    if isinstance(x, Perm):
        return Permutation([point - 1 for point in x.images(max(size, _degree(x)))])
    if isinstance(x, Group):
        generators = x.generators() or [x.representative()]
        if not all(isinstance(p, Perm) for p in generators):
            raise TypeError("SymPy has only groups of permutations; convert G.regular_action().image()")
        return PermutationGroup(to_sympy(generators, size))
    if isinstance(x, Cyclotomic):
        return _irrational(x)
    if isinstance(x, list | tuple | Set):
        size = max(size, _degree(x))
        return [to_sympy(item, size) for item in x]
    return sympy.Symbol(x) if isinstance(x, str) else sympy.sympify(x, strict=True)


def _degree(x: object) -> int:
    if isinstance(x, Perm):
        return max((max(cycle) for cycle in x), default=0)
    items = x.generators() if isinstance(x, Group) else x if isinstance(x, list | tuple | Set) else ()
    return max(map(_degree, items), default=0)


def _irrational(x: Cyclotomic) -> Any:
    """By a square root if it is quadratic, and otherwise by roots of unity."""
    import sympy

    n, terms = x._terms()
    # The mean of the conjugates of a primitive m-th root of unity is μ(m)/φ(m).
    orders = [(n // sympy.gcd(n, k), c) for k, c in terms]
    mean = sum(sympy.mobius(m) / sympy.totient(m) * sympy.Rational(c) for m, c in orders)
    rest = x - from_sympy(mean)
    if not isinstance(square := rest * rest, Cyclotomic):
        root = sympy.sqrt(sympy.Rational(square))
        return mean + (root if (rest if square > 0 else rest.imag) > 0 else -root)
    return sympy.Add(*(sympy.Rational(c) * sympy.exp(2 * sympy.pi * sympy.I * k / n) for k, c in terms))


def from_sympy(x: Any) -> Any:
    """SymPy's permutation, group of them, exact number, matrix, or a list of such, as pygrp has it.

    Point k becomes k + 1. SymPy's p*q applies p first, so from_sympy(p*q) is from_sympy(q) * from_sympy(p).
    A number must be made of fractions, their square roots and roots of unity.
    """
    import sympy
    from sympy.combinatorics import Permutation, PermutationGroup

    if isinstance(x, Permutation):
        return Perm([point + 1 for point in x.array_form])
    if isinstance(x, PermutationGroup):
        return Group(from_sympy(x.generators))
    if isinstance(x, sympy.MatrixBase):
        return from_sympy(x.tolist())
    if isinstance(x, list | tuple | set | frozenset | sympy.Tuple):
        return [from_sympy(item) for item in x]
    return _number(sympy.sympify(x, strict=True))


def _number(x: Any) -> Any:
    import sympy

    def turned(turns: Any) -> Any:
        """e to the power 2πi times a fraction."""
        return named("expt")(named("root-of-unity")(int(turns.q)), int(turns.p))

    if x.is_Rational:
        return named("/")(int(x.p), int(x.q))
    if x.is_Float:
        return float(x)
    if x is sympy.I:
        return turned(sympy.Rational(1, 4))
    if x.is_Add or x.is_Mul:
        return named("+" if x.is_Add else "*")(*map(_number, x.args))
    if isinstance(x, sympy.exp) and (turns := x.exp / (2 * sympy.pi * sympy.I)).is_Rational:
        return turned(turns)
    if isinstance(x, sympy.sin | sympy.cos) and (x.args[0] / sympy.pi).is_Rational:
        return _number(x.rewrite(sympy.exp))
    if x.is_Pow and x.exp.is_Rational:
        if x.exp.is_Integer:
            return named("expt")(_number(x.base), int(x.exp))
        if x.base == -1:
            return turned(x.exp / 2)
        if x.base.is_Rational and x.exp.q == 2:
            return named("expt")(named("sqrt")(_number(x.base)), int(x.exp.p))
    raise TypeError(f"pygrp has no value like {x}: its exact numbers are sums of roots of unity")

"""Python's operators and protocols on grp's values. Each is a call of the language's own function."""

from __future__ import annotations

import builtins
import os
import sys
from itertools import islice

from . import _native
from ._functions import Methods, named
from ._native import Perm, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, SupportsIndex


def plain(x: Any) -> object:
    """For an argument that is none of the commonest: a function or a fraction as it is, or else a common value."""
    kind = type(x)
    if kind is type(plain):
        return x
    import numbers
    from collections.abc import Mapping

    library = kind.__module__.partition(".")[0]
    if isinstance(x, numbers.Integral):
        return int(x)
    if isinstance(x, numbers.Rational):
        return x
    if library == "sympy":
        raise TypeError(f"convert a SymPy {kind.__name__} with pygrp.from_sympy, which minds that SymPy counts from 0")
    if library == "numpy" and hasattr(x, "tolist"):
        return x.tolist()
    if isinstance(x, os.PathLike):
        return os.fsdecode(x)
    if isinstance(x, Mapping):
        return dict(x)
    if callable(x):
        return x
    if hasattr(x, "__iter__") and not isinstance(x, bytes | bytearray):
        return list(islice(x, _native.LONGEST_LIST + 1))
    raise TypeError(f"pygrp has no value like the {kind.__name__} {x!r:.60}")


def _operator(name: str, takes: Callable[[object], bool], *, is_reflected: bool = False) -> Callable[[Any, Any], Any]:
    function = named(name)

    def operate(own: object, other: object) -> Any:
        if not takes(other):
            return NotImplemented
        return function(other, own) if is_reflected else function(own, other)

    return operate


def _is_number(x: object) -> bool:
    import numbers

    return isinstance(x, int | float | Cyclotomic | numbers.Rational)


def _is_factor(x: object) -> bool:
    return isinstance(x, Set | Perm | list | tuple | str | int)


class Symbol(str):
    """A name, such as that of an element of `quaternion()`. A plain string does as well in a call on its group."""

    __slots__ = ()


class Set(Value):
    """A coset, a class or a product of subgroups. It is listed only if you list it."""

    __slots__ = ()

    def __iter__(self) -> Iterator[Any]:
        return self._walk()

    def __len__(self) -> int:
        size: int = self.length()
        if size > sys.maxsize:
            raise OverflowError(f"len cannot give {size}; the method length() can")
        return size

    def __bool__(self) -> bool:
        return True

    def __contains__(self, x: object) -> bool:
        return bool(named("elem")(x, self))

    def __getitem__(self, place: SupportsIndex | slice) -> Any:
        """Places count from 0 here, as in any sequence of Python's."""
        found = range(1, self.length() + 1)[place]
        return named("item")(found, self) if isinstance(found, int) else [named("item")(k, self) for k in found]

    def __eq__(self, other: object) -> bool:
        return bool(self.equal(other)) if isinstance(other, Set | list) else NotImplemented

    def __hash__(self) -> int:
        return self._hash()

    def __le__(self, other: Set) -> bool:
        return bool(self.subset(other)) if isinstance(other, Set) else NotImplemented

    def __lt__(self, other: Set) -> bool:
        return self.length() < other.length() and self <= other if isinstance(other, Set) else NotImplemented

    __mul__ = _operator("*", _is_factor)
    __rmul__ = _operator("*", _is_factor, is_reflected=True)
    __and__ = _operator("intersection", lambda other: isinstance(other, Set))

    def __repr__(self) -> str:
        size = self.length()
        shown = ", ".join(map(repr, self)) if size <= _MOST_SHOWN else f"{self.representative()!r}, …"
        return f"<{type(self).__name__} of {size}: {shown}>"


_MOST_SHOWN = 12


class Group(Set):
    """A group. `Group("(1,2)", "(1,2,3)")` is the one that some permutations, or one list of them, generate.

    `G / N` is a factor group, `H * K` the set of products, `H & K` the intersection, and `H <= G` inclusion.
    """

    __slots__ = ()

    def __new__(cls, *generators: Perm | str | Iterable[Perm | str]) -> Group:
        perms: list[Any] = [*generators]
        if len(perms) == 1 and not isinstance(perms[0], Perm | str):
            perms = [*perms[0]]
        group: Group = named("group")([Perm(p) if isinstance(p, str) else p for p in perms] or [Perm()])
        return group

    __truediv__ = _operator("quotient-group", lambda other: isinstance(other, Set | list))

    def __repr__(self) -> str:
        # Only a group of permutations is printed in this way, and that takes no work.
        if not str(self).startswith("(group "):
            return super().__repr__()
        return f"Group({', '.join(repr(str(p)) for p in self.generators())})"


class Function(Value):
    """A function of the Lisp's."""

    __slots__ = ()

    def __call__(self, *arguments: object, **options: object) -> Any:
        return self._call(*arguments, **options)


class Map(Function):
    """A homomorphism."""

    __slots__ = ()


class Cyclotomic(Value):
    """An exact irrational number, which is a sum of roots of unity."""

    __slots__ = ()

    __add__ = __radd__ = _operator("+", _is_number)
    __mul__ = __rmul__ = _operator("*", _is_number)
    __sub__ = _operator("-", _is_number)
    __rsub__ = _operator("-", _is_number, is_reflected=True)
    __truediv__ = _operator("/", _is_number)
    __rtruediv__ = _operator("/", _is_number, is_reflected=True)
    __pow__ = _operator("expt", _is_number)
    __lt__ = _operator("<", _is_number)
    __le__ = _operator("<=", _is_number)
    __gt__ = _operator(">", _is_number)
    __ge__ = _operator(">=", _is_number)

    def __eq__(self, other: object) -> bool:
        return bool(self.equal(other)) if isinstance(other, Cyclotomic) else NotImplemented

    def __hash__(self) -> int:
        return self._hash()

    def __neg__(self) -> Any:
        return self.minus()

    def __abs__(self) -> Any:
        return self.abs() if self.conjugate() == self else named("sqrt")(self * self.conjugate())

    def __floor__(self) -> Any:
        return self.floor()

    def __ceil__(self) -> Any:
        return self.ceiling()

    def conjugate(self) -> Any:  # type: ignore[override]
        """The complex conjugate, as for any number of Python's."""
        return self.complex_conjugate()

    @property
    def real(self) -> Any:
        return named("/")(self + self.conjugate(), 2)

    @property
    def imag(self) -> Any:
        difference = self - self.conjugate()
        return 0 if difference == 0 else named("/")(difference, 2 * named("root-of-unity")(4))

    def __float__(self) -> builtins.float:
        if self.conjugate() != self:
            raise TypeError(f"{self} is not real; complex() takes it")
        return float(self.float())

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def _sympy_(self) -> Any:
        from ._sympy import to_sympy

        return to_sympy(self)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class ClassFunction(list["Any"], Methods):  # type: ignore[misc]
    """The values of a character, class by class. It knows its group: `+`, `-`, `*` and `**` go value by value, and
    `chi(g)` is the value at an element."""

    __slots__ = ("_value",)

    def __init__(self, values: Iterable[object], value: Value) -> None:
        super().__init__(values)
        self._value = value

    def __call__(self, x: object) -> Any:
        return named("apply")(self, [x])

    __add__ = __radd__ = __iadd__ = _operator("+", lambda other: isinstance(other, list) or _is_number(other))
    __mul__ = __rmul__ = __imul__ = _operator("*", lambda other: isinstance(other, list) or _is_number(other))
    __sub__ = _operator("-", lambda other: isinstance(other, list) or _is_number(other))
    __rsub__ = _operator("-", lambda other: isinstance(other, list) or _is_number(other), is_reflected=True)
    __pow__ = _operator("expt", _is_number)

    def __neg__(self) -> Any:
        return self.minus()

    def __reduce__(self) -> str | tuple[Any, ...]:
        same = named("car")([self])
        return same._value.__reduce__() if isinstance(same, ClassFunction) else (list, (same,))


class Dictionary(Value):
    """A dictionary of the Lisp's, whose keys may be lists. `dict(d)` copies it, with tuples for those."""

    __slots__ = ()

    def keys(self) -> builtins.list[Any]:
        return [_hashable(key) for key in named("keys")(self)]

    def values(self) -> Any:
        return named("values")(self)

    def items(self) -> builtins.list[tuple[Any, Any]]:
        return [*zip(self.keys(), self.values(), strict=True)]

    def get(self, key: object, default: object = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401

    def put(self, key: object, value: object) -> None:
        named("put!")(self, key, value)

    __setitem__ = put

    def __contains__(self, key: object) -> bool:
        # Only a key that is missing has two values.
        return named("get")(self, key, True) is not True or named("get")(self, key, False) is True

    def __getitem__(self, key: object) -> Any:
        if key not in self:
            raise KeyError(key)
        return named("get")(self, key)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.keys())

    def __len__(self) -> int:
        return len(self.keys())

    def __eq__(self, other: object) -> bool:
        return dict(self) == dict(other) if isinstance(other, Dictionary | dict) else NotImplemented

    def __repr__(self) -> str:
        return f"<Dictionary {self}>"


def _hashable(key: object) -> object:
    return tuple(map(_hashable, key)) if isinstance(key, list) else key


for _class in (Symbol, Set, Group, Function, Map, Cyclotomic, ClassFunction, Dictionary):
    _class.__module__ = "pygrp"

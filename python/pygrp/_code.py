"""The functions that take code."""

from __future__ import annotations

from . import _native
from ._functions import named

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def run(code: str, /, **variables: object) -> Any:
    """Runs Lisp and formulas, as the prompt does, and gives the last value.

    Each keyword defines a variable first. Definitions last from one call to the next.

    >>> run("(map length (classes G))", G=pygrp.symmetric(3))
    [1, 3, 2]
    """
    for name, value in variables.items():
        _native.define(name, value)
    return _native.run(code)


def math(text: str, /, **variables: object) -> Any:
    """The value of a formula, in ASCII, Unicode or LaTeX. Each keyword defines a variable first.

    >>> math("[G:Z(G)]", G=pygrp.quaternion())
    4
    """
    for name, value in variables.items():
        _native.define(name, value)
    return _native.formula(text)


def explain(function: Callable[..., Any], /, *arguments: object, **options: object) -> Any:
    """Prints the textbook's working for a call of one of pygrp's functions or methods, and gives its value.

    >>> explain(pygrp.times, pygrp.Perm("(1,2)"), pygrp.Perm("(2,3)"))  # doctest: +ELLIPSIS
    The factor on the right acts first...
    Perm('(1,2,3)')
    """
    if isinstance(getattr(function, "__func__", None), _native.Builtin):
        return explain(function.__func__, function.__self__, *arguments, **options)  # type: ignore[attr-defined]
    if not isinstance(function, _native.Builtin):
        raise TypeError("explain takes a function and then its arguments, as in explain(pygrp.sylow, G, 2)")
    keywords = [(named("parse")(":" + key.replace("_", "-")), value) for key, value in options.items()]
    return named("explain")([function, *arguments, *(part for pair in keywords for part in pair)])

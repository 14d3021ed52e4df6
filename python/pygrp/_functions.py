"""A Python name for each function that grp declares. `stubs.py` writes their types."""

import builtins
import keyword
import os

from . import _native

_SIGNS = {
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "divide",
    "=": "is_equal_number",
    "<": "is_less",
    ">": "is_greater",
    "<=": "is_at_most",
    ">=": "is_at_least",
}
# `_code` has these, since they take code.
_WRITTEN_BY_HAND = {"explain", "math"}
# Other libraries take whatever has these methods for a dict.
_OF_DICTIONARIES = {"get", "keys", "put", "values"}


def python_name(name: str) -> str:
    plain = _SIGNS.get(name, name).replace("-", "_").replace("*", "_star").removesuffix("!")
    if plain.endswith("?"):
        return "is_" + plain[:-1]
    return plain + "_" if keyword.iskeyword(plain) else plain


_BY_LISP_NAME = {name: _native.Builtin(name, python_name(name)) for name in _native.function_names()}
FUNCTIONS = {own.__name__: own for name, own in _BY_LISP_NAME.items() if name not in _WRITTEN_BY_HAND}
METHODS = {name: own for name, own in FUNCTIONS.items() if name not in _OF_DICTIONARIES}


def named(name: str) -> _native.Builtin:
    """The function of this name in the Lisp. Pickles call it."""
    return _BY_LISP_NAME[name]


class Methods:
    """Every function, as a method of its first argument."""

    __slots__ = ()


def export_to(names: dict[str, object]) -> None:
    """Adds the functions to a module. `import *` will leave Python's own `list`, `print` and their like alone."""
    del names["TYPE_CHECKING"]
    names.update(FUNCTIONS)
    names["__all__"] = [name for name in names if not name.startswith("_") and not hasattr(builtins, name)]


def _from_declaration(what: str) -> property:
    def made(function: _native.Builtin) -> object:
        from . import _declarations

        return getattr(_declarations, what)(function)

    return property(made)


for _name, _what in (("__doc__", "docstring"), ("__signature__", "signature")):
    setattr(_native.Builtin, _name, _from_declaration(_what))
for _name, _method in METHODS.items():
    setattr(Methods, _name, _method)
    setattr(_native.Value, _name, _method)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.after_fork)

"""Writes `pygrp/_functions.pyi` from grp's declarations. With --check it only compares."""

import contextlib
import io
import os
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pygrp
from pygrp._declarations import Declared, declared
from pygrp._functions import FUNCTIONS, METHODS
from pygrp._native import Builtin

STUB = Path(__file__).resolve().with_name("pygrp") / "_functions.pyi"
HEAD = """\
# Made by stubs.py. `X | Any` is the type of the result in the function's example, which other calls may not have.
import builtins
from typing import Any, overload

from ._native import Builtin, Perm
from ._values import ClassFunction, Group, Map, Set

FUNCTIONS: builtins.dict[str, Builtin]
METHODS: builtins.dict[str, Builtin]

def python_name(name: str) -> str: ...
def named(name: str) -> Builtin: ...
def export_to(names: builtins.dict[str, object]) -> None: ...

_Group = Set | builtins.list[Any]

"""
RESULTS = (pygrp.Group, pygrp.Set, pygrp.Perm, pygrp.Map, pygrp.ClassFunction)


def calls_in(form: object, name: str) -> Iterator[list[Any]]:
    if isinstance(form, list):
        if form and isinstance(form[0], pygrp.Symbol) and form[0] == name:
            yield form
        for part in form:
            yield from calls_in(part, name)


def result_type(function: Builtin, own: Declared) -> str:
    """That of the first call in the example, if that can run by itself."""
    if function._lisp_name.endswith("?"):
        return "bool"
    # These would end the program.
    if function.__name__ in ("exit", "quit") or not own.example:
        return "Any"
    forms = pygrp.parse(f"({own.example.partition(' =>')[0]})")
    for call in calls_in(forms, own_name(function, forms)):
        with contextlib.suppress(pygrp.Error):
            result = pygrp.eval(call)
            if function.__name__ == "D4" or type(result) in RESULTS:
                return f"{'Group' if function.__name__ == 'D4' else type(result).__name__} | Any"
    return "Any"


def own_name(function: Builtin, forms: list[Any]) -> str:
    """The spelling that the example has."""
    names = [other._lisp_name for other in FUNCTIONS.values() if declared(other) == declared(function)]
    return next((name for name in names if any(calls_in(forms, name))), function._lisp_name)


def definition(name: str, parameters: list[str], own: Declared, result: str) -> list[str]:
    plain = [f"{p.name}: Any{' = ...' * p.is_optional}" for p in own.parameters if not p.is_variadic]
    rest = [f"*{p.name}: Any" for p in own.parameters if p.is_variadic] or ["*"] * bool(own.options)
    parameters = [*parameters, *plain]
    parameters += ["/"] * bool(parameters) + rest + [f"{option}: Any = None" for option in own.options]
    summary = own.summary.replace("\\", "\\\\").replace('"', '\\"')
    return [f"def {name}({', '.join(parameters)}) -> {result}:", f'    """{summary}"""']


def method(name: str, own: Declared, result: str) -> list[str]:
    """The value stands for the group, unless it is not one: then it is the first of the other arguments."""
    if own.leading:
        required = sum(not p.is_optional and not p.is_variadic for p in own.parameters)
        parameters = [p._replace(is_optional=k + 1 >= required) for k, p in enumerate(own.parameters)]
        return definition(name, ["self"], own._replace(parameters=parameters), result)
    if not own.parameters:
        return []
    others = own.parameters if own.parameters[0].is_variadic else own.parameters[1:]
    return definition(name, ["self"], own._replace(parameters=others), result)


def stub() -> str:
    functions, methods = [], []
    for name, function in FUNCTIONS.items():
        own = declared(function)
        result = result_type(function, own)
        for lead in own.leading:
            first = "G: _Group" if lead == "G" else f"{lead}: Any"
            functions += ["@overload", *definition(name, [first], own, result), "@overload"]
        functions += definition(name, [], own, result)
        methods += method(name, own, result) if name in METHODS else []
    names = "".join(f'    "{name}",\n' for name in FUNCTIONS)
    lines = [*functions, "", "class Methods:", *(f"    {line}" for line in methods), "", f"__all__ = [\n{names}]"]
    return HEAD + "\n".join(lines) + "\n"


def main() -> int:
    # The examples print, and write files.
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore", pygrp.Note)
        os.chdir(folder)
        text = stub()
        os.chdir(STUB.parent)
    if "--check" not in sys.argv:
        STUB.write_text(text, encoding="utf-8")
    elif STUB.read_text(encoding="utf-8") != text:
        print(f"{STUB.name} is out of date: renew it with GRP_BLESS=1 python/test", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

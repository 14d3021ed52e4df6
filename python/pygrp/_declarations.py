"""Docstrings and signatures, from the declarations that grp's help has. It is imported when one is asked for."""

import inspect
import keyword
import re
import textwrap
from typing import NamedTuple

from . import _native
from ._functions import python_name


class Parameter(NamedTuple):
    name: str
    is_optional: bool = False
    is_variadic: bool = False


class Declared(NamedTuple):
    #: An optional parameter that comes before the others, such as the group.
    leading: list[str]
    parameters: list[Parameter]
    options: list[str]
    summary: str
    example: str


def _identifier(word: str) -> str:
    name = re.sub(r"\W", "_", word.removesuffix("…"))
    return name + "_" if keyword.iskeyword(name) else name


def _in_python(match: re.Match[str]) -> str:
    """A function or an option that a summary mentions."""
    word = match[1]
    if re.fullmatch(r":[a-z-]+", word):
        return f"`{_identifier(word[1:])}=`"
    return f"`{python_name(word)}`" if word[0].isalpha() and _native.declaration(word) else match[0]


def declared(function: _native.Builtin) -> Declared:
    found = _native.declaration(function._lisp_name)
    assert found is not None, "each function is declared"
    written, summary, example = found
    lead = re.match(r"\[(G)\]|\[(\w+)\](?= \w)", written)
    parameters, options = [], []
    for bracket, word in re.findall(r"\[(.*?)\]|(\S+)", written[lead.end() :] if lead else written):
        if bracket.startswith(":"):
            options.append(_identifier(bracket.split()[0][1:]))
        else:
            names = (bracket or word).split()
            parameters += [Parameter(_identifier(name), bool(bracket), name.endswith("…")) for name in names]
    leading = [lead[1] or lead[2]] if lead else []
    return Declared(leading, parameters, options, re.sub(r"`([^`]+)`", _in_python, summary), example)


def docstring(function: _native.Builtin) -> str:
    own = declared(function)
    shown = [f"[{name}]" for name in own.leading]
    shown += [f"*{p.name}" if p.is_variadic else f"[{p.name}]" if p.is_optional else p.name for p in own.parameters]
    shown += [f"{option}=…" for option in own.options]
    parts = [f"{function.__name__}({', '.join(shown)})", textwrap.fill(own.summary, 88)]
    if own.example:
        parts.append("In the Lisp:\n" + textwrap.indent(own.example, "    "))
    return "\n\n".join(parts)


def signature(function: _native.Builtin) -> inspect.Signature:
    """A signature cannot have an optional first parameter, so that is shown as given."""
    kind = inspect.Parameter
    own = declared(function)
    parameters = [kind(name, kind.POSITIONAL_ONLY) for name in own.leading]
    for p in own.parameters:
        default = ... if p.is_optional and not p.is_variadic else kind.empty
        parameters.append(kind(p.name, kind.VAR_POSITIONAL if p.is_variadic else kind.POSITIONAL_ONLY, default=default))
    return inspect.Signature(parameters + [kind(option, kind.KEYWORD_ONLY, default=None) for option in own.options])

"""Where printed text, notes, tables and pictures go. The native part calls these."""

from __future__ import annotations

import os
import sys
import warnings

from ._errors import Note

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NOTE = "Note: "


class _Document:
    def __init__(self, text: str) -> None:
        self.text = text

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: a notebook shows it, and save(path) writes it>"

    def save(self, path: str | os.PathLike[str]) -> None:
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.text)


class Picture(_Document):
    """What a `draw_…` function gives if it has no path. Its text is SVG."""

    def _repr_svg_(self) -> str:
        return self.text


class Page(_Document):
    """What `report` and `explore` give if they have no path. Its text is HTML."""

    def __init__(self, text: str, framed: str) -> None:
        super().__init__(text)
        self._framed = framed

    def _repr_html_(self) -> str:
        return self._framed


def _notebook() -> Any:
    """IPython's module for display, if this is a kernel's process."""
    ipython = sys.modules.get("IPython")
    is_kernel = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    return sys.modules.get("IPython.display") if is_kernel else None


def printed(text: str) -> None:
    print(text, end="")


def remarked(text: str) -> None:
    if not text.startswith(_NOTE):
        print(text, end="", file=sys.stderr)
        return
    # The warning is laid at the first caller outside the package.
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text.removeprefix(_NOTE).rstrip(), Note, stacklevel=level)


def table(html: str, latex: str, text: str) -> None:
    if notebook := _notebook():
        notebook.display({"text/html": html, "text/latex": latex, "text/plain": text}, raw=True)
    else:
        printed(text)


def with_pictures(value: object, pictures: list[_Document]) -> object:
    """The result of a call that has drawn."""
    if value is None:
        return pictures[0] if len(pictures) == 1 else pictures
    if notebook := _notebook():
        notebook.display(*pictures)
    else:
        remarked(f"{_NOTE}a picture was not shown, since this is no notebook; add a path to write it to")
    return value

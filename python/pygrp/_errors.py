"""What goes wrong, and what probably has."""


class Error(Exception):
    """A diagnostic: a wrong argument, a limit, or a bug in grp. Its text is the whole report."""

    def __init__(
        self, report: str, message: str | None = None, help: str | None = None, place: tuple[int, int] | None = None
    ) -> None:
        super().__init__(report)
        #: What went wrong, in one line.
        self.message = report if message is None else message
        self.help = help
        #: Where in the code or the formula, from 1, if there was one.
        self.line = place[0] if place else None
        self.column = place[1] if place else None


class Note(UserWarning):
    """A probable slip, which has not changed the value."""


Error.__module__ = Note.__module__ = "pygrp"

"""The `grp` command, as the package installs it."""

import os
import signal
import sys

from . import _native


def main() -> int:
    # The command has handlers of its own.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Marking and the kernel start the command again. On Windows the launcher has taken the ending off its name.
    launcher = os.path.abspath(sys.argv[0])
    if os.name == "nt" and not launcher.lower().endswith(".exe"):
        launcher += ".exe"
    return _native.command(launcher, ["grp", *sys.argv[1:]])

import json
import os
import pathlib
import subprocess
import sys

import pytest

SHEETS = pathlib.Path(__file__).parents[2] / "scripts" / "sheets"

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="its launcher starts with #!")


@pytest.fixture
def grp(tmp_path):
    """A launcher, as pip writes it."""
    launcher = tmp_path / "grp"
    launcher.write_text(f"#!{sys.executable}\nimport sys\nfrom pygrp._command import main\nsys.exit(main())\n")
    launcher.chmod(0o755)
    environment = {**os.environ, "JUPYTER_DATA_DIR": str(tmp_path)}
    return lambda *words, **more: subprocess.run(
        [launcher, *words], capture_output=True, text=True, env=environment, **more
    )


def test_the_command_runs_and_has_its_status(grp):
    assert grp("-e", "(length (subgroup-classes (symmetric 7)))").stdout == "96\n"
    assert grp(input="|S4|\n(centr)\n").returncode == 1 and grp("--no-such-flag").returncode == 2
    assert "memory" in grp("--max-memory", "20M", "-e", "(length (range 1 9000000))").stderr


def test_the_command_starts_itself_again(grp, tmp_path):
    assert grp("--mark", SHEETS / "cosets.grp", SHEETS / "cosets-handed-in").stdout.count("\n") == 4
    assert grp("--install-kernel").returncode == 0
    assert json.loads((tmp_path / "kernels/grp/kernel.json").read_text())["argv"][0] == str(tmp_path / "grp")

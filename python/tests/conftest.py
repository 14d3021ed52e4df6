import pytest

import pygrp


@pytest.fixture(autouse=True)
def fresh(tmp_path, monkeypatch):
    """Each test has a folder of its own, and no current group."""
    monkeypatch.chdir(tmp_path)
    pygrp.use(True)

import json
import shutil
from typing import NamedTuple

import pytest

from dashboard.cli import run
from solver.samples.catalog import shipped_folder


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def tailswap(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that has the two-plane sample as `two`."""
    shutil.copytree(shipped_folder() / "two-planes", tmp_path / "two")
    monkeypatch.chdir(tmp_path)
    return lambda line: Ran(run(line.split()), *capsys.readouterr())

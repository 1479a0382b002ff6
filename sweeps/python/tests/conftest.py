import subprocess
import sys
import textwrap

import pytest


@pytest.fixture(autouse=True)
def in_temporary_folder(tmp_path, monkeypatch):
    """Java started in another folder, so every test also checks relative paths."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def python():
    """Runs a script in a new interpreter."""

    def run(script, **options):
        command = [sys.executable, "-c", textwrap.dedent(script)]
        return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)

    return run

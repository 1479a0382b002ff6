"""Runs a command in Java, and brings back its table, its text and its pictures."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fairprice import _calls, _frames, _settings, _tables
from fairprice._jvm import java

# The files that this process wrote, as they were then. A notebook's cell may replace them.
_written: dict[Path, tuple[int, ...]] = {}


def run(command: str, given: Mapping[str, Any]) -> Any:
    """The command's table or text; None if it wrote that to a file."""
    arguments = dict(given)
    progress = arguments.pop("progress", True)
    picture = "out" if command == "plot" else "plot"
    display = _display()
    if arguments.get(picture) is True and display is None:
        raise ValueError(f"outside a notebook, name the picture's file, as in {picture}='map.png'")
    if isinstance(arguments.get(picture), bool):
        arguments[picture] = "" if arguments[picture] else None
    before = _outputs(command, arguments)
    ours = [file for file, state in before.items() if _written.get(file) == state]
    arguments.update(show=display is not None, replace=ours or None)
    tables = _tables.take_tables(arguments)
    with _calls.translated():
        call = java("org.fairprice.cli.Call").of(command, *_settings.to_java(arguments, tables))
        try:
            _calls.run(call, progress)
        finally:
            _written.update(_outputs(command, arguments).items() - before.items())
        notes = [_calls.reworded(str(note)) for note in call.notes()]
        _calls.warn(notes)
        frame = call.table().orElse(None)
        try:
            with _calls.translated():
                call.check()
        except _calls.NoSolutionError as error:
            # A table that came all the same marks what it lacks.
            if frame is None:
                raise
            notes.append(str(error))
            _calls.warn([f"Warning: {error}"])
        for png in call.pictures():
            display.display(display.Image(bytes(png), retina=True))
        if frame is None:
            return str(call.text()) or None
        points = tables.get("points", tables.get("targets"))
        table: pd.DataFrame = _frames.to_pandas(frame, points, {**arguments, **tables})
    table.attrs["notes"] = notes
    return table


def _display() -> Any:
    """IPython's module for showing things, if this is a notebook."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return importlib.import_module("IPython.display") if hasattr(shell, "kernel") else None


def _outputs(command: str, arguments: Mapping[str, Any]) -> dict[Path, tuple[int, ...]]:
    """The files that a call may write and that exist, each with what any change would alter."""
    names = [arguments.get(key) for key in ("out", "plot", "draws")]
    files = [
        Path(os.path.abspath(os.path.expanduser(name)))
        for name in names
        if name and isinstance(name, (str, os.PathLike))
    ]
    if command == "reproduce":
        files = [file for folder in files for file in folder.glob("*")]
    states = {file: file.stat() for file in files if file.is_file()}
    return {file: (s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for file, s in states.items()}

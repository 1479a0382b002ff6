"""Passes settings to Java, waits for its work, and brings back its errors and notes."""

from __future__ import annotations

import os
import sys
import time
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import jpype
import numpy as np
import pandas as pd

from fairprice._jvm import java

_QUIET_SECONDS = 1.5
_SECONDS_BETWEEN_LINES = 15


class NoSolutionError(ArithmeticError):
    """The parameters are valid, but the model has no answer. The message gives the economics."""

    def __init__(self, message: str, status: str = "") -> None:
        super().__init__(message)
        self.status = status


@contextmanager
def translated() -> Iterator[None]:
    """Turns Java's exceptions into Python's, with the same messages."""
    try:
        yield
    except jpype.JException as error:
        message = str(error.getMessage())
        if isinstance(error, java("org.fairprice.engine.NoSolutionException")):
            raise NoSolutionError(message, str(error.status().label())) from None
        if isinstance(error, java("java.lang.IllegalArgumentException")):
            raise ValueError(message) from None
        if isinstance(error, java("java.io.IOException")):
            raise OSError(message) from None
        raise


def strings(items: Iterable[object]) -> Any:
    """A Java list of text."""
    return java("java.util.Arrays").asList(jpype.JArray(jpype.JString)([str(i) for i in items]))


def directory() -> Any:
    return java("java.io.File")(os.getcwd()).toPath()


def settings(arguments: Mapping[str, object], files: ExitStack) -> Any:
    """Keyword arguments as Java's settings. A DataFrame becomes a file until ``files`` closes."""
    texts = java("java.util.LinkedHashMap")()
    for name, value in arguments.items():
        if isinstance(value, pd.DataFrame):
            file = Path(files.enter_context(TemporaryDirectory())) / f"{name}.csv"
            # An index of dates or names may matter, and mere row numbers do not.
            value.to_csv(file, index=not pd.api.types.is_integer_dtype(value.index.dtype))
            texts.put(name, strings([file]))
        elif value is not None and value is not False:
            texts.put(name, strings(_text(item) for item in _items(name, value)))
    return texts


def _items(name: str, value: object) -> Iterable[object]:
    if isinstance(value, np.ndarray) and value.ndim != 1:
        if value.ndim > 1:
            raise ValueError(f"{name} must be one value or a flat list, not of shape {value.shape}")
        return [value.item()]
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _text(item: object) -> str:
    if isinstance(item, (float, np.floating)):
        return "none" if np.isnan(item) else repr(float(item))
    return "none" if item is None else "true" if item is True else str(item)


def finish(call: Any, progress: bool) -> None:
    """Waits for a call. On Ctrl-C it is stopped first, since it may be writing to our arrays."""
    display = _Progress()
    try:
        while not call.waitFor(50):
            if progress:
                display.show(call.progress())
    except BaseException:
        _stop(call)
        raise
    finally:
        display.close()


def _stop(call: Any) -> None:
    while True:
        try:
            call.cancel()
            if call.waitFor(50):
                return
        except KeyboardInterrupt:
            continue


def warn(notes: Iterable[str]) -> None:
    """Raises each warning among the notes, at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        if note.startswith("Warning: "):
            warnings.warn(note.removeprefix("Warning: "), stacklevel=level)


class _Progress:
    """A line that redraws itself in a terminal or a notebook, or an occasional one in a log."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._next = self._start + _QUIET_SECONDS
        self._width = 0

    def show(self, share: float) -> None:
        now = time.monotonic()
        if now < self._next or sys.stderr is None:
            return
        spent = now - self._start
        line = f"fairprice: working for {spent:.0f} s"
        if share > 0:
            line = f"fairprice: {share:.0%} done, {spent * (1 - share) / share:.0f} s left"
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._next = now + 0.25
        else:
            print(line, file=sys.stderr, flush=True)
            self._next = now + _SECONDS_BETWEEN_LINES

    def close(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

"""Waits for Java's work, and brings back its errors and notes."""

from __future__ import annotations

import atexit
import sys
import threading
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import jpype

from fairprice._flags import FLAGS
from fairprice._jvm import java
from fairprice._wording import in_arguments

_QUIET_SECONDS = 1.5
_SECONDS_BETWEEN_LINES = 15

# Each call that may be running, with the arrays that it writes to, which must outlive it.
_running: dict[int, tuple[Any, object]] = {}
_exiting = threading.Event()


class NoSolutionError(ArithmeticError):
    """The parameters are valid, but the model has no answer. The message gives the economics."""

    def __init__(self, message: str, status: str = "") -> None:
        super().__init__(message)
        self.status = status


def reworded(message: str) -> str:
    """Java's message, with arguments for flags and positions in a DataFrame for rows."""
    return in_arguments(message, FLAGS)


@contextmanager
def translated() -> Iterator[None]:
    """Turns Java's exceptions into Python's, with the same messages."""
    try:
        yield
    except jpype.JException as error:
        message = reworded(str(error.getMessage()))
        if isinstance(error, java("org.fairprice.engine.NoSolutionException")):
            raise NoSolutionError(message, str(error.status().label())) from None
        if isinstance(error, java("java.lang.IllegalArgumentException")):
            raise ValueError(message) from None
        if isinstance(error, java("java.io.IOException")):
            raise OSError(message) from None
        raise


def run(call: Any, progress: bool, lent: object = None) -> None:
    """Runs a call to its end, or stops it on Ctrl-C."""
    display = _Progress()
    _running[id(call)] = (call, lent)
    try:
        call.start()
        while not call.waitFor(50):
            if progress:
                display.show(call.progress())
    except BaseException:
        _stop(call)
        del _running[id(call)]
        raise
    finally:
        display.close()
    del _running[id(call)]
    if _exiting.is_set() and threading.current_thread().daemon:
        # This is a daemon thread, and to touch Java as it shuts down would crash the process.
        threading.Event().wait()


@atexit.register
def _stop_all() -> None:
    _exiting.set()
    for call, _ in list(_running.values()):
        _stop(call)
    deadline = time.monotonic() + 1
    while _running and time.monotonic() < deadline:
        time.sleep(0.01)


def _stop(call: Any) -> None:
    while True:
        try:
            call.cancel()
            if call.waitFor(50):
                return
        except KeyboardInterrupt:
            continue


def warn(notes: Iterable[str]) -> None:
    """Raises each warning or guess among the notes, at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        if note.startswith(("Warning: ", "Note: ")):
            warnings.warn(note.split(": ", 1)[1], stacklevel=level)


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

"""Finds Java and starts it, once, when the first call needs it."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from functools import lru_cache
from pathlib import Path
from typing import Any

import jpype

_JARS = Path(__file__).parent / "java" / "lib"
_OLDEST_JAVA = 17
_PASSES = "org.fairprice.engine.pricepath.Vector*::*"
_OPTIONS = [
    "--add-modules=jdk.incubator.vector",
    "--enable-native-access=ALL-UNNAMED",
    "-Djava.awt.headless=true",
    "-XX:-UsePerfData",
    # A notebook that sits idle gives back the memory of its last table.
    "-XX:G1PeriodicGCInterval=30000",
    # Ctrl-C and the other signals stay Python's.
    "-Xrs",
    # Vector code is a hundred times slower until it is compiled, so compile it early.
    "-XX:CompileCommand=quiet",
    f"-XX:CompileCommand=CompileThresholdScaling,{_PASSES},0.02",
    f"-XX:CompileCommand=BackgroundCompilation,{_PASSES},false",
]

_lock = threading.Lock()
_owner: int | None = None


class JavaError(RuntimeError):
    """Java is missing or too old, or cannot run in this process."""


def java(name: str) -> Any:
    """The Java class with this name."""
    if _owner != os.getpid():
        _start()
    return _load(name)


@lru_cache(maxsize=None)
def _load(name: str) -> Any:
    return jpype.JClass(name)


def _start() -> None:
    global _owner
    if _owner not in (None, os.getpid()):
        raise JavaError(
            "Java does not survive a fork: use multiprocessing.get_context('spawn'),"
            " or pass arrays, which already use every core."
        )
    with _lock:
        if _owner is not None:
            return
        jars = [str(jar) for jar in sorted(_JARS.glob("*.jar"))]
        if jpype.isJVMStarted():
            for jar in jars:
                jpype.addClassPath(jar)
        else:
            _launch(jars)
        _owner = os.getpid()


def _launch(jars: list[str]) -> None:
    # Debian's JPype does not find its own jar.
    debian = Path("/usr/share/java/org.jpype.jar")
    if jpype.__file__.startswith("/usr/lib/python3/") and debian.exists():
        jars = [*jars, str(debian)]
    unusual = [*_frugal_options(), *shlex.split(os.environ.get("JAVA_OPTS", ""))]
    options = [*_OPTIONS, *unusual]
    library = _library()
    if unusual:
        _rehearse(Path(library).parents[2] / "bin" / "java", options)
    try:
        jpype.startJVM(library, *options, classpath=jars, convertStrings=True, interrupt=True)
    except (OSError, RuntimeError) as error:
        raise JavaError(f"Java at {library} did not start: {error}") from None
    if threading.current_thread() is not threading.main_thread():
        # At exit Java would wait for ever for the thread that started it.
        jpype.JClass("java.lang.Thread").detach()


def _frugal_options() -> list[str]:
    """Java reserves gigabytes of addresses that it never uses, which a cluster may forbid."""
    if sys.platform == "win32":
        return []
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return []
    heap = f"-Xmx{limit >> 23}m"
    return [heap, "-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=96m"]


def _rehearse(command: Path, options: list[str]) -> None:
    """A JVM that cannot start ends its process, so it tries in another one first."""
    if command.exists():
        trial = subprocess.run([command, *options, "-version"], capture_output=True, text=True)
        if trial.returncode != 0:
            reason = " ".join((trial.stdout + trial.stderr).split())
            raise JavaError(f"Java does not start with these JAVA_OPTS and limits: {reason}")


def _library() -> str:
    """The JVM of JAVA_HOME, or else of the ``java`` on PATH, or else any that JPype finds."""
    chosen = os.environ.get("JAVA_HOME")
    command = shutil.which("java")
    homes = [Path(chosen)] if chosen else [Path(command).resolve().parents[1]] if command else []
    found = [
        file
        for home in homes
        for pattern in ("lib/server/libjvm.*", "bin/server/jvm.dll")
        for file in home.glob(pattern)
    ]
    if not found and not chosen:
        try:
            found = [Path(jpype.getDefaultJVMPath())]
        except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
            pass
    need = f"fairprice needs Java {_OLDEST_JAVA} or later"
    if not found:
        where = f" in JAVA_HOME={chosen}" if chosen else ""
        raise JavaError(f"{need}, and found none{where}: install one, or set JAVA_HOME.")
    # An old JVM would end the whole process over an option that it does not know.
    version = _version(found[0])
    if version < _OLDEST_JAVA:
        raise JavaError(f"{need}, but {found[0]} is Java {version}: set JAVA_HOME to a newer one.")
    return str(found[0])


def _version(library: Path) -> int:
    for folder in list(library.parents)[:5]:
        release = folder / "release"
        if release.is_file():
            match = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', release.read_text(errors="replace"))
            if match:
                return int(match[1])
    return _OLDEST_JAVA

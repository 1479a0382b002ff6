"""Finds Java and starts it, once, when the first call needs it."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import jpype

_JARS = Path(__file__).parent / "java" / "lib"
_OLDEST_JAVA = 17
_LIBRARIES = [
    "lib/server/libjvm.so",
    "lib/server/libjvm.dylib",
    "bin/server/jvm.dll",
    # Java 8's, so that it is reported as too old and not as missing.
    "lib/*/server/libjvm.so",
]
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
    start()
    return _load(name)


@lru_cache(maxsize=None)
def _load(name: str) -> Any:
    return jpype.JClass(name)


def start() -> None:
    """Starts Java unless it runs already, and refuses a process that was forked since."""
    global _owner
    if _owner == os.getpid():
        return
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
    unusual = [*_frugal_options(), *_chosen_options()]
    options = [*_OPTIONS, *unusual]
    library = _library()
    if unusual:
        _rehearse(_command(Path(library).parents[2]), options)
    try:
        jpype.startJVM(library, *options, classpath=jars, convertStrings=True, interrupt=True)
    except (OSError, RuntimeError) as error:
        raise JavaError(f"Java at {library} did not start: {error}") from None
    if threading.current_thread() is not threading.main_thread():
        # At exit Java would wait for ever for the thread that started it.
        jpype.JClass("java.lang.Thread").detach()


def _chosen_options() -> list[str]:
    # A backslash is part of a Windows path, and the command does not read it as an escape either.
    words = shlex.shlex(os.environ.get("JAVA_OPTS", ""), posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    return list(words)


def _frugal_options() -> list[str]:
    """Java reserves gigabytes of addresses that it never uses, which a cluster may forbid."""
    try:
        import resource
    except ImportError:  # Windows has no such limits.
        return []
    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return []
    heap = f"-Xmx{limit >> 23}m"
    return [heap, "-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=96m"]


def _rehearse(command: str | None, options: list[str]) -> None:
    """A JVM that cannot start ends its process, so it tries in another one first."""
    if command:
        trial = subprocess.run([command, *options, "-version"], capture_output=True, text=True)
        if trial.returncode != 0:
            reason = " ".join((trial.stdout + trial.stderr).split())
            raise JavaError(f"Java does not start with these JAVA_OPTS and limits: {reason}")


def _library() -> str:
    """The JVM that the ``fairprice`` command would run, or else any that JPype finds."""
    chosen = os.environ.get("JAVA_HOME")
    found = next((file for place in _places(chosen) for file in _libraries(place)), None)
    need = f"fairprice needs Java {_OLDEST_JAVA} or later"
    if not found:
        where = f" in JAVA_HOME={chosen}" if chosen else ""
        raise JavaError(f"{need}, and found none{where}: install one, or set JAVA_HOME.")
    # An old JVM would end the whole process over an option that it does not know.
    version = _version(found)
    if version < _OLDEST_JAVA:
        raise JavaError(f"{need}, but {found} is Java {version}: set JAVA_HOME to a newer one.")
    return str(found)


def _places(chosen: str | None) -> Iterator[Path]:
    """Where the JVM may be, in order. Each costs more to learn than the one before."""
    command = _command(Path(chosen)) if chosen else shutil.which("java")
    if command:
        # In /usr/bin and under Homebrew, java is a link into its real home.
        yield Path(command).resolve().parent.parent
        # macOS's /usr/bin/java and the version managers' are programs that start another.
        yield from _reported_home(command)
    if chosen:
        yield Path(chosen)
    else:
        # JPype's finder fails in many ways, and on macOS may give a home, as bytes.
        with suppress(Exception):
            yield Path(os.fsdecode(jpype.getDefaultJVMPath()))


def _command(home: Path) -> str | None:
    return shutil.which(str(home / "bin" / "java")) or shutil.which(str(home / "bin" / "java.exe"))


def _reported_home(command: str) -> list[Path]:
    question = [command, *_frugal_options(), "-XshowSettings:properties", "-version"]
    try:
        answer = subprocess.run(question, stdin=subprocess.DEVNULL, capture_output=True).stderr
    except OSError:
        return []
    return [Path(os.fsdecode(home)) for home in re.findall(rb" java\.home = ([^\r\n]+)", answer)]


def _libraries(place: Path) -> list[Path]:
    """The JVMs in a Java home; or the place itself, if it is a library."""
    if place.is_file():
        return [place]
    return [file for pattern in _LIBRARIES for file in place.glob(pattern)]


def _version(library: Path) -> int:
    for folder in list(library.parents)[:5]:
        release = folder / "release"
        if release.is_file():
            match = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', release.read_text(errors="replace"))
            if match:
                return int(match[1])
    return _OLDEST_JAVA

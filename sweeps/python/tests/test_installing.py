"""What the wheel says of itself, and how it finds Java on other people's machines."""

import os
import re
import shutil
import subprocess
from importlib.metadata import distribution
from pathlib import Path

import pytest

import fairprice

ROOT = Path(__file__).parents[3]
JAVA = Path(shutil.which("java")).resolve()
SOLVE = "import fairprice; print(round(fairprice.solve().markup[0], 4))"


def environment(**variables):
    return {**{k: v for k, v in os.environ.items() if k != "JAVA_HOME"}, **variables}


def link(path, target):
    path.parent.mkdir(parents=True)
    path.symlink_to(target)


def like_usr(home):
    link(home / "alternatives/java", JAVA)
    link(home / "bin/java", home / "alternatives/java")


def like_homebrew(home):
    link(home / "libexec/openjdk.jdk/Contents/Home", JAVA.parents[1])
    link(home / "bin/java", "../libexec/openjdk.jdk/Contents/Home/bin/java")


def like_a_version_manager(home):
    (home / "bin").mkdir(parents=True)
    (home / "bin/java").write_text(f'#!/bin/sh\nexec "{JAVA}" "$@"\n')
    (home / "bin/java").chmod(0o755)


def with_finder(body):
    """A script that solves, where JPype's own search for Java does this."""
    return (
        "import jpype, subprocess\n"
        f"def finder(): {body}\n"
        f"jpype.getDefaultJVMPath = finder\n{SOLVE}"
    )


@pytest.mark.parametrize("variable", ["JAVA_HOME", "PATH"])
@pytest.mark.parametrize("layout", [like_usr, like_homebrew, like_a_version_manager])
def test_java_is_found_wherever_the_command_finds_it(python, tmp_path, layout, variable):
    home = tmp_path / "my java"
    layout(home)
    place = home if variable == "JAVA_HOME" else home / "bin"

    run = python(with_finder("raise OSError"), env=environment(**{variable: str(place)}))

    assert run.stdout == "1.4995\n", run.stderr


@pytest.mark.parametrize("found", [JAVA.parents[1], JAVA.parents[1] / "lib/server/libjvm.so"])
def test_jpype_may_answer_in_bytes(python, found):
    run = python(with_finder(f"return {bytes(found)!r}"), env=environment(PATH="absent"))

    assert run.stdout == "1.4995\n", run.stderr


@pytest.mark.parametrize("body", ["raise subprocess.CalledProcessError(1, 'java_home')", "pass"])
def test_a_failed_search_is_one_sentence(python, body):
    run = python(with_finder(body), env=environment(PATH="absent"))

    assert run.stderr.endswith("and found none: install one, or set JAVA_HOME.\n")
    assert run.stderr.count("Traceback") == 1


def test_the_functions_need_no_posix_call(python):
    run = python(
        """
        import os, signal, sys, jpype, pandas
        sys.modules.update(dict.fromkeys(["resource", "fcntl", "pwd", "grp", "termios"]))
        del os.fork, os.register_at_fork, os.getuid, os.uname, os.sched_getaffinity, os.killpg
        del signal.SIGPIPE, signal.SIGALRM, signal.setitimer, signal.pthread_sigmask
        import fairprice
        fairprice.sweep(theta=[1, 9], out="grid.parquet")
        print(len(fairprice.read("grid.parquet")), len(fairprice.solve(theta=[1, 2, 3])))
        print(fairprice.path(costs=[1.01, 1.02], quarters=4).shape[0])
        print(jpype.JClass("java.lang.System").getProperty("folder"))
        """,
        env=environment(JAVA_OPTS=r'-Dfolder="C:\My files"\scratch'),
    )

    assert run.stdout == "2 3\n4\nC:\\My files\\scratch\n", run.stderr


def test_the_command_says_that_it_needs_a_shell_on_windows(python):
    run = python("import sys, fairprice._launcher as command; sys.platform='win32'; command.main()")

    assert (run.returncode, "needs a POSIX shell" in run.stderr) == (1, True)


def test_the_package_has_the_version_of_its_jars():
    script = Path(fairprice.__file__).parent / "java/bin/fairprice"
    command = subprocess.run(
        ["sh", script, "--version"], capture_output=True, env=environment(FAIRPRICE_CACHE="absent")
    )

    assert command.stdout.decode().split()[1] == fairprice.__version__
    assert f"<revision>{fairprice.__version__}</revision>" in (ROOT / "pom.xml").read_text()


def test_the_licence_is_not_in_a_form_that_some_setuptools_refuses():
    # Old versions refuse a string here, and new ones a table.
    assert not re.search(r"^license\b", (ROOT / "sweeps/python/pyproject.toml").read_text(), re.M)


def test_the_wheel_names_the_licences_of_its_jars():
    package = distribution("fairprice")
    files = {file.name: file for file in package.files}
    libraries = [name for name in files if name.endswith(".jar") and "fairprice" not in name]
    notices = files["LICENSE-THIRD-PARTY.txt"].read_text()

    assert "LGPL" in package.metadata["License"]
    assert files["LICENSE"].read_text() == (ROOT / "LICENSE").read_text()
    listed = {f"{name}-{at}.jar" for name, at in re.findall(r"^\S+:(\S+):(\S+)$", notices, re.M)}
    assert libraries and set(libraries) <= listed

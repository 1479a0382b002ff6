"""Builds the jars and puts them in the package, with their version, licences and functions."""

import runpy
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
JAVA = HERE / "src" / "fairprice" / "java"


def bundle_jars() -> None:
    if not shutil.which("sh"):
        raise SystemExit("building fairprice needs a POSIX shell; a wheel built elsewhere does not")
    # The checkout's launcher builds only what has changed, and explains a missing JDK or Maven.
    if subprocess.run(["sh", str(CHECKOUT / "fairprice"), "--version"]).returncode != 0:
        raise SystemExit("fairprice could not be built; a wheel needs only Java to run")
    builds = CHECKOUT / ".build"
    current = builds / (builds / "cli.current").read_text().strip()
    # setuptools would carry the jars of an earlier build into this one.
    for stale in (JAVA, HERE / "build"):
        shutil.rmtree(stale, ignore_errors=True)
    shutil.copytree(current, JAVA, ignore=shutil.ignore_patterns("*.jsa*"))
    # Every setuptools puts files named LICENSE* in the metadata; no setting does so in all.
    shutil.copy(CHECKOUT / "LICENSE", HERE)
    (JAVA / "lib" / "LICENSE-THIRD-PARTY.txt").replace(HERE / "LICENSE-THIRD-PARTY.txt")
    runpy.run_path(str(HERE / "declare.py"))["write"](JAVA / "lib")


def version() -> str:
    (engine,) = (JAVA / "lib").glob("fairprice-engine-*.jar")
    return engine.stem.removeprefix("fairprice-engine-")


# A source archive has no checkout around it, and has the jars already.
if (CHECKOUT / "engine" / "pom.xml").exists():
    bundle_jars()
setup(
    version=version(),
    license="MIT, with libraries under Apache, BSD, LGPL and others: see LICENSE-THIRD-PARTY.txt",
)

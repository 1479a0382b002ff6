"""Writes the package's functions, with their arguments and help, from Java's declarations."""

from __future__ import annotations

import json
import os
import re
import runpy
import subprocess
import textwrap
from collections.abc import Callable
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACKAGE = HERE / "src" / "fairprice"
Setting = dict[str, str]

HEAD = '''"""Written by the build, from the commands' declarations. Do not edit."""
# flake8: noqa
# mypy: disable-error-code="empty-body"
'''
IMPORTS = """from __future__ import annotations

import datetime
from collections.abc import Iterable

import pandas as pd

from fairprice._commands import File, Table, Value, command
"""
SOLVE = (
    "Outputs at one point or many, a row for each.",
    "Parameters are numbers or arrays, which broadcast as in NumPy and are then flattened, or the"
    " columns of points, whose index and other columns stay. The result has the parameters that"
    " vary, the outputs, and status. If it comes back as points, give the fixed ones again.",
)
FIRST = {"solve": "points: Table | None = None, ", "plot": "result: File, "}
RETURNS = {"dynare": "str", "plot": "None"}
REMARKS = {
    "out": "With it, None is returned.",
    "plot": "In a notebook it is shown too, and True shows it without a file.",
    "points": "Or a DataFrame, whose other columns are kept.",
    "targets": "Or a DataFrame, whose other columns are kept.",
    "costs": "Or a DataFrame, Series, dict or array.",
    "shocks": "Or a DataFrame, a dict of columns or a named Series.",
    "data": "Or a DataFrame, dated by its index or by a column.",
    "units": "Or a dict by series.",
    "curve": "Or a DataFrame, or a Series or dict by quarter.",
    "rename": "Or a dict.",
    "set": "Or a dict.",
    "draws": "True returns them, with the table of estimates in their attrs.",
    "columns": "It names an array's columns too.",
}


def write(jars: Path) -> None:
    home = os.environ.get("JAVA_HOME")
    java = Path(home, "bin", "java") if home else Path("java")
    source = HERE / "Declarations.java"
    command = [str(java), "-Dfile.encoding=UTF-8", "-cp", str(jars / "*"), str(source)]
    printed = subprocess.run(command, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout
    declared: dict[str, tuple[str, str, list[Setting]]] = {
        name: (summary, notes, settings)
        for name, summary, notes, settings in map(json.loads, printed.splitlines())
    }

    labels: dict[str, list[str]] = {}
    for setting in (setting for *_, settings in declared.values() for setting in settings):
        choices = setting["label"].split("|")
        labels.setdefault(setting["name"], []).extend(choices if choices != [""] else ["True"])
    flags = {name: sorted(set(choices)) for name, choices in labels.items()}
    series = tuple(s["name"] for s in declared["sweep"][2] if s["table"] == "series")
    constants = f"{HEAD}FLAGS = {flags!r}\nSERIES = {series!r}\n"
    (PACKAGE / "_flags.py").write_text(constants, encoding="utf-8")

    reading = ("start", "end", "units", "columns", "sheet", "keep", "rename")
    own: tuple[str, ...] = ("model", "set", "outputs", *series, *reading, "presample", "demean")
    own += ("threads", "kernel")
    solve = [s for s in declared["sweep"][2] if s["label"] == "VALUE" or s["name"] in own]
    functions = {"solve": (*SOLVE, solve), **declared}
    del functions["export"]
    in_arguments = runpy.run_path(str(PACKAGE / "_wording.py"))["in_arguments"]

    def reword(text: str) -> str:
        return str(in_arguments(text, flags))

    names = [name.replace("-", "_") for name in functions]
    module = [f"{HEAD}{IMPORTS}\n__all__ = {names!r}\n"]
    for name, (summary, notes, settings) in functions.items():
        module.append(_function(name, summary, notes, settings, reword))
    (PACKAGE / "_functions.py").write_text("\n\n".join(module), encoding="utf-8")


def _function(
    name: str, summary: str, notes: str, settings: list[Setting], reword: Callable[[str], str]
) -> str:
    # A table comes back as numbers, unless it goes to a file.
    to_file = any(s["name"] == "out" and s["label"] == "PATH" for s in settings)
    idle = ("dry_run",) if to_file else ("format", "digits")
    settings = [s for s in settings if s["name"] not in idle]
    arguments = "".join(f"    {s['name']}: {_type(s)} = {_default(s)},\n" for s in settings)
    lines = [summary, "", *map(_wrapped, reword(notes).split("\n")), "", "Parameters", "-" * 10]
    for s in settings:
        choices = f"One of: {s['label'].replace('|', ', ')}." if "|" in s["label"] else ""
        words = " ".join((choices, reword(s["help"]), REMARKS.get(s["name"], ""))).strip()
        lines += [s["name"], textwrap.indent(_wrapped(words), "    ")]
    lines += ["progress", "    Whether a long call shows how far it is."]
    body = textwrap.indent("\n".join(lines), "    ").strip()
    return (
        f"@command({name!r})\n"
        f"def {name.replace('-', '_')}(\n    {FIRST.get(name, '')}*,\n{arguments}"
        f"    progress: bool = True,\n) -> {RETURNS.get(name, 'pd.DataFrame')}:\n"
        f'    r"""{body}\n    """\n'
    )


def _wrapped(text: str) -> str:
    return textwrap.fill(text, 88)


def _type(setting: Setting) -> str:
    if setting["table"]:
        return "Table | None"
    by_name = "Value | dict[str, str]"
    special = {"plot": "File | bool | None", "rename": by_name, "units": by_name}
    special["draws"] = special["plot"]
    special.update(model="File | Iterable[File] | None", set="Value | dict[str, Value]")
    kinds = {"": "bool", "TEXT": "str | None", "FILE": "File | None", "PATH": "File | None"}
    kinds["DATE"] = "str | int | datetime.date | pd.Period | None"
    label = setting["label"].replace("DIR", "PATH")
    return special.get(setting["name"], kinds.get(label, "Value"))


def _default(setting: Setting) -> str:
    """What its help states, where that is a plain value."""
    stated = re.search(r"Default: ([\w.-]+)\.$", setting["help"])
    if not stated or stated[1] == "none" or setting["name"] == "format":
        return "None" if setting["label"] else "False"
    return stated[1] if re.fullmatch(r"-?[\d.]+", stated[1]) else repr(stated[1])

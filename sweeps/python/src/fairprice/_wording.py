"""Puts the command line's words in Python's terms. The build uses it too, for the help."""

from __future__ import annotations

import re
from collections.abc import Mapping

# A shell command, or a user's text in quotes, matches first and is left as it is.
_FLAG = re.compile(
    r"^ +fairprice .*|fairprice [a-z]+ --[a-z]+|(?<![\w'])'[^'\n]*'"
    r"|(?<![\w-])--(?P<name>[a-z][a-z-]*)(?: (?P<next>'[^'\n]*'|[\w.:,=/-]*[\w/]))?"
    r"|\b(?:a flag|[Ff]lags)\b",
    re.MULTILINE,
)
_WORDS = {"a flag": "an argument", "flags": "arguments", "Flags": "Arguments"}
_ROW = re.compile(r"(?<![\w/.-])([a-z]+), row (\d+)")


def in_arguments(message: str, flags: Mapping[str, list[str]]) -> str:
    """``--theta 9`` becomes ``theta=9``. ``flags`` has what may follow each, True for a switch."""

    def argument(found: re.Match[str]) -> str:
        name, word = (found["name"] or "").replace("-", "_"), found["next"] or ""
        if name not in flags:
            return _WORDS.get(found[0], found[0])
        if "True" in flags[name]:
            return f"{name}=True {word}".strip()
        if not word or word.isupper():
            return name
        # Any other word belongs to the sentence, unless it is one of the choices.
        if word.isalpha() and word not in flags[name]:
            return f"{name} {word}"
        literal = re.fullmatch(r"-?[\d.]+|'.*'", word)
        return f"{name}={word if literal else repr(word)}"

    def row(found: re.Match[str]) -> str:
        is_table = "FILE" in flags.get(found[1], [])
        return f"{found[1]}.iloc[{int(found[2]) - 1}]" if is_table else found[0]

    return _FLAG.sub(argument, _ROW.sub(row, message))

"""A solver as the config describes it: a command, or a Python function."""

import hashlib
import json
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError, suggestion
from obeecol.study.external_solvers.sources import module_sources, script_sources
from obeecol.study.hashes import file_sha256, files_under, module_fingerprint, text_fingerprint

PLACEHOLDERS = ("graph", "seed", "seconds", "output", "target", "report")
DEFAULT_ARGUMENTS = ("{graph}", "{seed}", "{seconds}")
_PLACEHOLDER = re.compile(r"\{([\w-]+)\}")
_CALLER = Path(__file__).with_name("call_function.py")


@dataclass(frozen=True)
class Solver:
    arguments: list[Any]
    """The whole command, or the function's arguments."""
    function: str | None = None
    """`module:name` or `path.py:name`."""
    files: list[str] | None = None
    """What it consists of besides its program. By default, the files that its arguments name."""

    @classmethod
    def from_config(
        cls, entry: Mapping[str, Any], graph: str, values: Mapping[str, Any]
    ) -> "Solver":
        """The solver that an entry under `solvers` describes, as it runs on one graph with these
        `values` for its own placeholders."""
        if ("command" in entry) == ("function" in entry):
            raise InputError("needs either a 'command' or a 'function'")
        if "command" in entry and "arguments" in entry:
            raise InputError("'arguments' are for a function; a command lists its own")
        arguments = entry.get("command") or entry.get("arguments", DEFAULT_ARGUMENTS)
        more = entry.get("per_graph", {}).get(graph, [])
        arguments = [*arguments, *more]
        for name, value in values.items():
            if name in PLACEHOLDERS or not isinstance(value, str | int | float):
                raise InputError(f"{{{name}}} cannot be given the value {value!r}")
            if not cls(arguments).uses(name):
                raise InputError(f'no argument has "{{{name}}}", so its value would change nothing')
        solver = cls(_filled(arguments, values), entry.get("function"), entry.get("files"))
        solver._check_placeholders()
        return solver

    def uses(self, placeholder: str) -> bool:
        return any(f"{{{placeholder}}}" in str(argument) for argument in self.arguments)

    def command(self, values: Mapping[str, Any]) -> list[str]:
        """What to run, given a value for each placeholder."""
        arguments = _filled(self.arguments, values)
        if self.function is None:
            return [str(self._program()), *map(str, arguments[1:])]
        call = json.dumps([self.function, arguments, values["output"], values["report"]])
        return [sys.executable, "-P", str(_CALLER), call]

    def fingerprint(self) -> str:
        """Changes with each file that the solver is seen to consist of, and with its harness."""
        digests = sorted(map(file_sha256, set(self._files())))
        harness = text_fingerprint(
            [_CALLER], module_fingerprint("obeecol.study.external_solvers.attempt")
        )
        return hashlib.sha256(" ".join([harness, *digests]).encode()).hexdigest()[:12]

    def _check_placeholders(self) -> None:
        for argument in map(str, self.arguments):
            for word in re.findall(r"\{(\w+)\}", argument):
                # Other braces may be the solver's own, as in a line of Python or awk.
                is_meant = argument == f"{{{word}}}" or get_close_matches(
                    word, PLACEHOLDERS, 1, 0.85
                )
                if word not in PLACEHOLDERS and is_meant:
                    advice = (
                        f"give it a value under algorithms, or {suggestion(word, PLACEHOLDERS)}"
                    )
                    raise InputError(f"unknown {{{word}}}; {advice}")
        for needed in ("graph", "output")[: 1 if self.function or self.uses("report") else 2]:
            if not self.uses(needed):
                raise InputError(f'no argument has "{{{needed}}}"')

    def _program(self) -> Path:
        name = str(self.arguments[0])
        if found := shutil.which(Path(name).expanduser() if name.startswith("~") else name):
            return Path(found).absolute()
        if not Path(name).is_file():
            raise InputError(f"there is no program '{name}'")
        cause = "is not executable" if "/" in name else f"is not on the PATH; write ./{name}"
        raise InputError(f"'{name}' {cause}")

    def _files(self) -> Iterator[Path]:
        if self.function:
            yield from _function_sources(self.function)
        else:
            yield from _with_imports(self._program())
        for name in self.files or []:
            path = Path(name).expanduser()
            if not path.exists():
                raise InputError(f"files: there is no '{name}'")
            yield from files_under(path) if path.is_dir() else _with_imports(path)
        if self.files is None:
            words = list(map(str, self.arguments))
            for before, word in zip(["", *words], words, strict=False):
                if before == "-m":
                    yield from module_sources(word)
                for named in filter(_is_file, {word, word.partition("=")[2]}):
                    yield from _with_imports(Path(named))


def _filled(arguments: list[Any], values: Mapping[str, Any]) -> list[Any]:
    """An argument that is just one placeholder takes the value's own type."""

    def filled(argument: Any) -> Any:
        if not isinstance(argument, str):
            return argument
        if whole := _PLACEHOLDER.fullmatch(argument):
            return values.get(whole[1], argument)
        return _PLACEHOLDER.sub(lambda match: str(values.get(match[1], match[0])), argument)

    return list(map(filled, arguments))


def _function_sources(function: str) -> list[Path]:
    place, _, name = function.rpartition(":")
    if not place or not name.isidentifier():
        raise InputError(f"function: write 'module:name' or 'path.py:name', not '{function}'")
    if place.endswith(".py") and not _is_file(place):
        raise InputError(f"function: there is no file '{place}'")
    sources = script_sources(Path(place)) if place.endswith(".py") else module_sources(place)
    if not sources:
        raise InputError(f"function: there is no module '{place}'")
    return sources


def _with_imports(path: Path) -> list[Path]:
    with path.open("rb") as stream:
        is_python = path.suffix == ".py" or re.match(rb"#!.*python", stream.readline(200))
    return script_sources(path) if is_python else [path]


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except (OSError, ValueError):  # Too long for a file's name, say.
        return False

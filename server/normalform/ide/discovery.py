"""The grammar files that a list of paths stands for."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from normalform.errors import NormalformError
from normalform.notations.detection import EXTENSIONS, SHARED_EXTENSIONS, is_grammar
from normalform.notations.encoding import decode
from normalform.settings import stored_layer

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_NEVER_ENTERED = ("node_modules", "site-packages", "__pycache__")
_SNIFFED_BYTES = 400_000


def grammar_files(paths: Sequence[str], only_grammars: bool) -> list[str]:
    """A file that is named counts as it is, unless `only_grammars` asks to judge it like one found in a folder."""
    found: list[str] = []
    for name in paths or ["."]:
        if os.path.isdir(name):
            found += map(str, grammars_in(Path(name)))
        elif name != "-" and not os.path.lexists(name):
            raise NormalformError(f"Cannot read {name}: no such file or directory")
        elif name == "-" or not only_grammars or _is_ours(Path(name)):
            found.append(name)
    return list(dict.fromkeys(found))


def grammars_in(top: Path) -> Iterator[Path]:
    for folder, folders, files in os.walk(top):
        here = Path(folder)
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".") and name not in _NEVER_ENTERED
            if not (here / name / "pyvenv.cfg").exists() and not _is_ignored(here / name, top, "/")
        )
        for path in [here / name for name in sorted(files)]:
            is_candidate = path.suffix.lower() in EXTENSIONS or path.suffix.lower() in SHARED_EXTENSIONS
            if is_candidate and not _is_ignored(path, top) and _is_ours(path):
                yield path


def _is_ours(path: Path) -> bool:
    layer = stored_layer(path.parent)
    if layer.exclude and layer.folder:
        relative = Path(os.path.abspath(path)).relative_to(layer.folder)
        if _patterns(layer.exclude).match_file(relative):
            return False
    if not path.is_file():
        return False
    try:
        with path.open("rb") as stream:
            head = stream.read(_SNIFFED_BYTES)
    except OSError:
        return path.suffix.lower() in EXTENSIONS
    if len(head) == _SNIFFED_BYTES:
        head = head[: head.rfind(b"\n") & ~1]
    return is_grammar(decode(head)[0], path.name)


def _is_ignored(path: Path, top: Path, suffix: str = "") -> bool:
    """The nearest .gitignore that says anything decides. A folder that was asked for by name is never ignored."""
    absolute, asked = Path(os.path.abspath(path)), Path(os.path.abspath(top))
    for folder in absolute.parents:
        spec = _gitignore(folder)
        if spec and folder in asked.parents and spec.match_file(asked.relative_to(folder).as_posix() + "/"):
            return False
        verdict = spec.check_file(absolute.relative_to(folder).as_posix() + suffix).include if spec else None
        if verdict is not None or (folder / ".git").exists():
            return bool(verdict)
    return False


@cache
def _gitignore(folder: Path) -> GitIgnoreSpec | None:
    try:
        return _patterns(tuple((folder / ".gitignore").read_text("utf-8", "replace").splitlines()))
    except (OSError, NormalformError):
        return None


@cache
def _patterns(lines: tuple[str, ...]) -> GitIgnoreSpec:
    from pathspec import GitIgnoreSpec

    try:
        return GitIgnoreSpec.from_lines(lines)
    except ValueError as error:
        raise NormalformError(f"Bad pattern in exclude: {error}") from None

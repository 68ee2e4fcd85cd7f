"""Offsets, lines and edits. An offset counts code points, and only CR LF, CR and LF end a line."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

Span = tuple[int, int]

LINE_END = re.compile(r"\r\n|\r|\n")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


class TextEdit(NamedTuple):
    start: int
    end: int
    text: str


def in_order(edits: Iterable[TextEdit]) -> list[TextEdit]:
    """By position. Insertions at one place keep their order."""
    return sorted(edits, key=itemgetter(0, 1))


def apply_edits(text: str, edits: Iterable[TextEdit]) -> str:
    pieces, copied = [], 0
    for start, end, new in in_order(edits):
        pieces += [text[copied:start], new]
        copied = max(copied, end)
    return "".join([*pieces, text[copied:]])


def newline_of(text: str) -> str:
    found = LINE_END.search(text)
    return found[0] if found else "\n"


def line_start(text: str, offset: int) -> int:
    after_feed = text.rfind("\n", max(0, offset - 500), offset) + 1
    if after_feed:
        return max(after_feed, text.rfind("\r", after_feed, offset) + 1)
    after_return = text.rfind("\r", 0, offset) + 1 if text.find("\r", max(0, offset - 500), offset) >= 0 else 0
    return after_return or max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1


def line_end(text: str, offset: int) -> int:
    found = _REST_OF_LINE.match(text, offset)
    return found.end() if found else len(text)


def next_line(text: str, offset: int) -> int:
    """Where the line after that of `offset` starts, or the end of the text."""
    found = _LINE.match(text, offset)
    return found.end() if found else len(text)


def split_lines(text: str, base: int = 0) -> tuple[list[str], list[int]]:
    """The lines without their ends, and where each starts."""
    if "\r" not in text:
        lines = text.split("\n")
        return lines, list(accumulate([len(line) + 1 for line in lines[:-1]], initial=base))
    return LINE_END.split(text), [base, *[base + end.end() for end in LINE_END.finditer(text)]]


def shifted(span: Span, by: int) -> Span:
    return span[0] + by, span[1] + by


def difference(old: str, new: str) -> TextEdit:
    """The one edit that turns `old` into `new` and leaves their common start and end alone."""

    def common(limit: int, from_end: bool) -> int:
        length, step = 0, 1 << 16
        while step:
            reach = length + step
            if from_end:
                same = old[len(old) - reach : len(old) - length] == new[len(new) - reach : len(new) - length]
            else:
                same = old[length:reach] == new[length:reach]
            length, step = (reach, step) if reach <= limit and same else (length, step // 2)
        return length

    head = common(min(len(old), len(new)), from_end=False)
    tail = common(min(len(old), len(new)) - head, from_end=True)
    return TextEdit(head, len(old) - tail, new[head : len(new) - tail])


def excerpt(text: str, most: int = 60) -> str:
    """A user's text on one short line, for a message."""
    text = " ".join(text[: 20 * most].split())
    return text if len(text) <= most else text[: most - 1] + "…"


class LineIndex:
    """Lines and columns count from 0."""

    def __init__(self, text: str) -> None:
        self.lines, self.starts = split_lines(text)

    def edited(self, edit: TextEdit, text: str) -> LineIndex:
        """The index of `text`, which is this one's text after `edit`."""
        # A line to spare on each side, as an edit can join CR and LF or part them.
        first, after = max(0, self.line(edit.start) - 1), self.line(edit.end) + 2
        growth = len(edit.text) - (edit.end - edit.start)
        end = self.starts[after - 1] + len(self.lines[after - 1]) + growth if after < len(self.lines) else len(text)
        lines, starts = split_lines(text[self.starts[first] : end], self.starts[first])
        index = LineIndex("")
        index.lines = self.lines[:first] + lines + self.lines[after:]
        index.starts = self.starts[:first] + starts + [start + growth for start in self.starts[after:]]
        return index

    def line(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self.starts, offset) - 1
        return line, min(offset - self.starts[line], len(self.lines[line]))

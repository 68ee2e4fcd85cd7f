"""llama.cpp's GBNF."""

from __future__ import annotations

import re
from collections.abc import Iterable

from normalform.grammar import Terminal
from normalform.notations.ebnf.classes import LAST_CODE, bracket_class, character_class, in_brackets
from normalform.notations.ebnf.dialect import Dialect, Statement
from normalform.notations.ebnf.spelling import escaped
from normalform.notations.ebnf.tokens import LINE, Token, pattern_of, quoted, scan, unescaped, without_comments
from normalform.notations.source import Notation, Source
from normalform.notations.writer import Writer, words_of

_MEMBER = r"\\x[0-9a-fA-F]{2}|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}|\\.|."
_PATTERN = pattern_of(
    comment=f"#{LINE}",
    arrow="::=",
    name=r"[\w-]+",
    literal=quoted('"'),
    brackets=r"\[(?:[^\]\\\r\n]|\\.)*+\]",
    anything=r"\.",
    model_token=r"!?<[^<>\s]{1,200}>",
    bar=r"\|",
    open=r"\(",
    close=r"\)",
    postfix=r"[?*+]|\{ *(?:\d+ *(?:, *\d* *)?|, *\d+ *)\}",
)


class Gbnf(Dialect):
    is_line_based = True
    redefinition = "llama.cpp would use only the last definition. Join them with |."

    def statements(self) -> Iterable[Statement]:
        return self.split_at_heads(without_comments(self.source, scan(self.text, _PATTERN, (0, len(self.text)))))

    def terminal(self, token: Token) -> Terminal | None:
        if token.kind == "literal":
            return Terminal(unescaped(token.text[1:-1], token))
        if token.kind == "brackets":
            return bracket_class(token, _MEMBER, lambda member: _code(member, token))
        if token.kind == "anything":
            return character_class(token, [(0, LAST_CODE)])
        return Terminal(token.text, "opaque") if token.kind == "model_token" else None

    def settle_entry_points(self) -> None:
        if "root" not in self.defined:
            super().settle_entry_points()
        elif "root" not in self.source.unfinished:
            self.source.start = "root"


def _code(member: str, token: Token) -> int:
    """A range may end in a code that is no character."""
    return int(member[2:], 16) if len(member) > 2 else ord(unescaped(member, token))


def _member(code: int) -> str:
    is_plain = 0x20 <= code < 0x7F and chr(code) not in "[]^-\\"
    return (
        chr(code)
        if is_plain
        else f"\\x{code:02X}"
        if code < 0x100
        else f"\\u{code:04X}"
        if code < 0x10000
        else f"\\U{code:08X}"
    )


class GbnfWriter(Writer):
    arrow = " ::= "
    fixed_start = "root"
    classes = "any"
    bar_ends_line = True

    def __init__(self, source: Source | None = None, care: int = 0, title: str = "") -> None:
        super().__init__(source, care, title)
        # After a | at the end of a line, llama.cpp would read on into the next rule.
        self.epsilon = '""'

    def legal_name(self, name: str) -> str:
        return name if re.fullmatch(r"[A-Za-z0-9-]+", name) else words_of(name, "-", ascii_only=True)

    def terminal(self, terminal: Terminal) -> str:
        return in_brackets(terminal.ranges, _member) if terminal.ranges else escaped(terminal.text)


NOTATION = Notation("gbnf", Gbnf.read, GbnfWriter, by_character=True, tool="llama.cpp", takes_left_recursion="none")

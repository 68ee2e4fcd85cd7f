"""The EBNF of the W3C's specifications (XML 1.0, section 6)."""

from __future__ import annotations

import re
from collections.abc import Iterable

from normalform.grammar import Terminal
from normalform.notations.ebnf.classes import bracket_class, in_brackets
from normalform.notations.ebnf.dialect import Dialect, Statement
from normalform.notations.ebnf.spelling import in_plain_quotes
from normalform.notations.ebnf.tokens import (
    BLOCK_COMMENT,
    LINE,
    Token,
    character,
    pattern_of,
    quoted,
    scan,
    without_comments,
)
from normalform.notations.source import Notation, Occurrence
from normalform.notations.writer import Writer, words_of

_NAME = r"\w(?:[\w.]|-(?=\w))*+"
_CODE = "#x[0-9A-Fa-f]{1,8}"
_PATTERN = pattern_of(
    code=_CODE,
    comment=rf"{BLOCK_COMMENT}|\(\*(?s:.{{0,2000}}?)\*\)|(?://|#){LINE}|@terminals\b|<\?TOKENS\?>",
    pragma=rf"@pass\b{LINE}",
    label=rf"\[\d+\w*\](?=[ \t]*{_NAME}\s*::=)",
    predicate=r"\[\s*(?i:wfc|vc):[^\]\r\n]{0,200}\]",
    arrow="::=",
    name=_NAME,
    literal=quoted('"', has_escapes=False) + "|" + quoted("'", has_escapes=False),
    brackets=r"\[[^\]\r\n]*+\]",
    bar=r"\|",
    open=r"\(",
    close=r"\)",
    postfix="[?*+]",
    minus="-",
    end=";",
)


class W3c(Dialect):
    allows_titles = True

    def statements(self) -> Iterable[Statement]:
        tokens = without_comments(self.source, scan(self.text, _PATTERN, (0, len(self.text))))
        for pragma in [token for token in tokens if token.kind == "pragma"]:
            names = [
                found for found in scan(self.text, _PATTERN, (pragma.start + 5, pragma.end)) if found.kind == "name"
            ]
            self.source.outside += [Occurrence(name.text, name.span) for name in names]
            self.source.entries.update(name.text for name in names)
        return self.split_at_heads([token for token in tokens if token.kind != "pragma"])

    def terminal(self, token: Token) -> Terminal | None:
        if token.kind == "code":
            return Terminal(character(_code(token.text), token))
        if token.kind == "brackets":
            return bracket_class(token, f"{_CODE}|.", _code)
        return Terminal(token.text[1:-1]) if token.kind == "literal" else None

    def attachment(self, token: Token) -> str:
        return "which has a constraint"


def _code(member: str) -> int:
    return int(member[2:], 16) if len(member) > 1 else ord(member)


class W3cWriter(Writer):
    arrow = " ::= "
    epsilon = '""'
    classes = "any"
    keeps_indent = repeats_names = True

    def legal_name(self, name: str) -> str:
        return name if re.fullmatch(_NAME, name) else words_of(name, "_")

    def held(self, terminal: Terminal) -> tuple[Terminal, ...]:
        """There are no escapes, so a literal is cut where it needs a code or the other quote."""
        parts = super().held(terminal)
        text = terminal.text
        if parts != (Terminal(text),) or (text.isprintable() and not ("'" in text and '"' in text)):
            return parts
        return tuple(map(Terminal, text))

    def terminal(self, terminal: Terminal) -> str:
        if terminal.ranges:
            is_plain = all(chr(code).isalpha() and code < 0x80 for pair in terminal.ranges for code in pair)
            is_plain |= terminal.ranges == ((48, 57),)
            return in_brackets(terminal.ranges, chr if is_plain else "#x{:X}".format)
        return in_plain_quotes(terminal.text) if terminal.text.isprintable() else f"#x{ord(terminal.text[0]):X}"


NOTATION = Notation("w3c", W3c.read, W3cWriter, comment=("/*", "*/"), by_character=True)

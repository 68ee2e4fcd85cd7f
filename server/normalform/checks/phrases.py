"""Pieces of messages."""

from __future__ import annotations

from collections.abc import Sequence

from normalform.analysis.lookahead import members
from normalform.grammar import Grammar, Terminal, show, show_symbol


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listed(items: Sequence[str], most: int = 6, conjunction: str = "and") -> str:
    if len(items) > most:
        return f"{', '.join(items[: most - 1])} {conjunction} {len(items) - most + 1:,} more"
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def show_word(grammar: Grammar, word: Sequence[Terminal]) -> str:
    """Without spaces in a grammar of characters, as it would be typed."""
    if not grammar.by_character or not word:
        return show(word)
    text = "".join(terminal.text for terminal in word)
    return text if text.isprintable() and text == text.strip() and text != "ε" else repr(text)


def token_names(grammar: Grammar, bit_set: int) -> list[str]:
    """The end of the input is $, and a terminal $ is quoted."""
    terminals, has_end = members(grammar, bit_set)
    return ["'$'" if terminal.text == "$" else show_symbol(terminal) for terminal in terminals] + ["$"] * has_end


def show_lookahead(grammar: Grammar, bit_set: int, with_epsilon: bool = False, most: int = 20) -> str:
    names = token_names(grammar, bit_set)
    shown = names if len(names) <= most else [*names[:most], f"… {len(names) - most:,} more"]
    return "{" + ", ".join(["','" if name == "," else name for name in shown] + ["ε"] * with_epsilon) + "}"

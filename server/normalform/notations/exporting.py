"""Write a whole grammar in another notation."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from normalform.errors import NormalformError
from normalform.grammar import Grammar, Rule, Symbol, Symbols, Terminal
from normalform.limits import Limits
from normalform.notations.catalog import notation_named
from normalform.notations.directive_edits import comment
from normalform.notations.readback import Attempt, Intent, until_it_reads_back
from normalform.notations.reading import read
from normalform.notations.renaming import legal_names, renamed
from normalform.notations.source import ReadOptions, Source
from normalform.notations.text import excerpt
from normalform.notations.writer import Writer


class Export(NamedTuple):
    text: str
    warnings: list[str]


def export(grammar: Grammar, notation_name: str, title: str = "") -> Export:
    if notation_name == "json":
        from normalform.notations.json_rules import as_json

        return Export(as_json(grammar), [])
    if notation_name == "latex":
        from normalform.notations.latex import as_latex

        return Export(as_latex(grammar), [])
    notation = notation_named(notation_name)
    writer = notation.writer()
    if grammar.is_weighted and not writer.keeps_weights:
        raise NormalformError(f"{notation_name} cannot hold weights. Use nltk, gr, textbook or json, or --no-weights.")
    held = {terminal: writer.held(terminal) for terminal in grammar.terminals}
    fitted = writer.fit(_with_legal_names(_with_terminals(grammar, held), writer))
    options = ReadOptions(notation=notation_name, limits=Limits().without_size_limits())
    text = ""

    def write(attempt: Attempt) -> Source:
        nonlocal text
        text = notation.writer(None, attempt.care, title).document(fitted)
        if attempt.pins:
            pins = " ".join(f"{key}={value}" for key, value in attempt.pins.items())
            text = comment(notation, f"normalform: {pins}") + "\n" + text
        return read(text, options)

    until_it_reads_back(Intent(fitted, writer.decisions, meaning=_meaning), write)
    return Export(text, _losses(held, notation_name, writer))


def _with_terminals(grammar: Grammar, held: dict[Terminal, tuple[Terminal, ...]]) -> Grammar:
    spelled: dict[Symbol, Symbols] = dict(held.items())
    rules = [
        Rule(rule.lhs, tuple([part for symbol in rule.rhs for part in spelled.get(symbol, (symbol,))]), rule.weight)
        for rule in sorted(grammar.rules, key=lambda rule: rule.lhs != grammar.start)
    ]
    return replace(grammar, rules=tuple(rules), helpers=frozenset())


def _with_legal_names(grammar: Grammar, writer: Writer) -> Grammar:
    names = [*grammar.by_name, *sorted(grammar.undefined)]
    taken = writer.names_taken(grammar)
    if writer.fixed_start is None:
        return renamed(grammar, legal_names(names, taken, writer))
    names.remove(grammar.start)
    return renamed(
        grammar, legal_names(names, [*taken, writer.fixed_start], writer) | {grammar.start: writer.fixed_start}
    )


def _meaning(grammar: Grammar) -> dict[Symbol, Hashable]:
    """A class is its characters however it is spelled, and a token is known by its name alone."""
    return {t: (t.ranges or t.text, t.kind == "caseless") for t in grammar.terminals}


def _losses(held: dict[Terminal, tuple[Terminal, ...]], notation: str, writer: Writer) -> list[str]:
    def lost(kind: str) -> str:
        names = [
            t.text for t, parts in held.items() if t.kind == kind and {p.kind for p in parts} <= {"literal", "token"}
        ]
        return excerpt(", ".join(names), 80)

    warnings = {
        "class": "has no classes of characters, so each is written as one terminal",
        "caseless": "cannot ignore case, so these match only as written",
        "opaque": "cannot say what is not context-free, so each such part is written as one terminal",
    }
    if not writer.holds_tokens and writer.holds_classes:
        warnings["token"] = "has no lexer, so each token is written as its name in quotes"
    return [f"{notation} {text}: {lost(kind)}" for kind, text in warnings.items() if lost(kind)]

"""`.gr` files: a weight, a left side and a right side on each line. A symbol without a rule is a terminal."""

from __future__ import annotations

import re
from collections.abc import Sequence

from normalform.grammar import Grammar, Rule, Symbol, Terminal
from normalform.notations.source import Alternative, Definition, Layout, Notation, Source
from normalform.notations.text import split_lines
from normalform.notations.writer import Writer, spell_weight

_WEIGHT = re.compile(r"(?:\d{1,100}\.?\d*|\.\d+)(?:[eE](?:-\d{1,3}|\+?\d{1,2}))?")
_WORD = re.compile(r"\S+")


def _words(line: str, has_hash_rule: bool) -> tuple[list[re.Match[str]], int | None]:
    """And where a comment starts. In a treebank's grammar # is also a symbol, with a rule of its own."""
    words = list(_WORD.finditer(line))
    for index, word in enumerate(words) if "#" in line else ():
        is_symbol = 0 < index < 3 or (index and word[0] == "#" and (has_hash_rule or index == len(words) - 1))
        if word[0][0] == "#" and (not is_symbol or line.startswith(" normalform:", word.end())):
            return words[:index], word.start()
    return words, None


def read_tabbed(source: Source, memo: None) -> None:
    rows, has_hash_rule = [], re.search(r"(?<![^\r\n])[\d.eE-]+[ \t]+#[ \t]", source.text) is not None
    for line, offset in zip(*split_lines(source.text), strict=True):
        words, comment = _words(line, has_hash_rule)
        if comment is not None:
            source.comments.append((offset + comment, offset + len(line)))
        if len(words) > 1 and _WEIGHT.fullmatch(words[0][0]):
            rows.append((offset, words))
        elif words:
            source.error(
                (offset + words[0].start(), offset + words[-1].end()),
                "A line must have a weight, a left side and a right side.",
            )
            source.unfinished.add(words[0][0])
            source.loosely_used.update(word[0] for word in words)
    symbols: dict[str, Symbol] = {name: name for name in [*[words[1][0] for _, words in rows], *source.unfinished]}
    for offset, (weight, name, *body) in rows:
        rhs = tuple([symbols.get(word[0]) or symbols.setdefault(word[0], Terminal(word[0])) for word in body])
        start, end = (body[0].start(), body[-1].end()) if body else (name.end(), name.end())
        place = Alternative(start, end, tuple([word.span() for word in body]))
        layout = Layout(weight.start(), name.span(), (name.end(), start), end, (place,))
        source.add(Definition(name[0], (Rule(name[0], rhs, float(weight[0])),), layout), offset)
    if any(definition.name == "ROOT" for definition in source.definitions):
        source.start = "ROOT"


class TabbedWriter(Writer):
    one_per_line = whole_definitions = keeps_weights = True
    reuses_spelling = quotes_terminals = False
    fixed_start = "ROOT"

    def legal_name(self, name: str) -> str:
        return re.sub(r"\s|^#", "_", name)

    def held(self, terminal: Terminal) -> tuple[Terminal, ...]:
        text = re.sub(r"\s|^#", lambda sign: "_" if sign[0] == " " else f"<U+{ord(sign[0]):04X}>", terminal.text)
        return (Terminal(text),)

    def names_taken(self, grammar: Grammar) -> list[str]:
        return list(map(str, grammar.terminals))

    def fit(self, grammar: Grammar) -> Grammar:
        return (
            grammar
            if grammar.is_weighted
            else grammar.with_rules(Rule(rule.lhs, rule.rhs, 1.0) for rule in grammar.rules)
        )

    def terminal(self, terminal: Terminal) -> str:
        return terminal.text

    def definition(self, rules: Sequence[Rule]) -> str:
        rule = rules[0]
        weight = spell_weight(1.0 if rule.weight is None else rule.weight).removesuffix(".0")
        return f"{weight}\t{rule.lhs}\t{' '.join(map(str, rule.rhs))}".rstrip("\t")


NOTATION = Notation("gr", read_tabbed, TabbedWriter, default_form="cnf", has_relative_weights=True)

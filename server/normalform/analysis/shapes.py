"""The narrowest class of grammars that the rules' shapes fit."""

from __future__ import annotations

from normalform.grammar import Grammar


def narrowest_class(grammar: Grammar) -> str:
    places = [([i for i, s in enumerate(rule.rhs) if isinstance(s, str)], len(rule.rhs)) for rule in grammar.rules]
    if any(len(positions) > 1 for positions, _ in places):
        return "context-free"
    if all(positions in ([], [length - 1]) for positions, length in places):
        return "right-linear"
    return "left-linear" if all(positions in ([], [0]) for positions, _ in places) else "linear"

"""Which nonterminals derive a word, and which the start symbol reaches."""

from __future__ import annotations

from collections.abc import Iterable

from normalform.analysis.grounding import grounded
from normalform.grammar import Grammar, Rule, Symbol, fact


def productive_given(grammar: Grammar, assumed: Iterable[str]) -> set[str]:
    """The names that derive a word, if those `assumed` do."""
    names = set(assumed)
    # Grammars are mostly written top down, so from the end few rules have to wait.
    return names.union(grounded(reversed(grammar.rules), [*grammar.terminals, *names]))


@fact
def productive(grammar: Grammar) -> set[str]:
    return productive_given(grammar, ())


def reachable_from(grammar: Grammar, roots: Iterable[str]) -> set[Symbol]:
    by_name = grammar.by_name
    seen: set[Symbol] = set(roots)
    frontier = seen.copy()
    while frontier:
        names = [name for name in frontier if isinstance(name, str) and name in by_name]
        frontier = {symbol for name in names for rule in by_name[name] for symbol in rule.rhs} - seen
        seen |= frontier
    return seen


@fact
def reachable(grammar: Grammar) -> set[Symbol]:
    return reachable_from(grammar, [grammar.start, *grammar.entries])


@fact
def useful_rules(grammar: Grammar) -> tuple[Rule, ...]:
    """The rules in some derivation of a word. Unproductive ones go first, as that can cut others off."""
    alive: set[Symbol] = {*productive(grammar), *grammar.terminals}
    rest = grammar.with_rules([rule for rule in grammar.rules if alive.issuperset(rule.rhs)])
    reached = reachable(rest)
    return tuple([rule for rule in rest.rules if rule.lhs in reached])


def trimmed(grammar: Grammar) -> Grammar:
    """Only what the words of the start symbol need."""
    alone = Grammar(grammar.start, grammar.rules, grammar.helpers, by_character=grammar.by_character)
    return alone.with_rules(useful_rules(alone if grammar.entries else grammar))


@fact
def uses(grammar: Grammar) -> dict[str, list[str]]:
    """The dependency graph: the names on each name's right sides."""
    return {
        name: list({symbol: None for rule in rules for symbol in rule.rhs if isinstance(symbol, str)})
        for name, rules in grammar.by_name.items()
    }

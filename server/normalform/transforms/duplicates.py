"""Keep one of each group of equal rules."""

from __future__ import annotations

from normalform.grammar import Grammar, Rule, Symbols, fact
from normalform.transforms.job import Job


@fact
def repeated_rules(grammar: Grammar) -> list[tuple[Rule, Rule]]:
    """Each rule that repeats an earlier one, with that one."""
    repeats = []
    for rules in grammar.by_name.values():
        if len(rules) > 1 and len({rule.rhs for rule in rules}) < len(rules):
            firsts: dict[Symbols, Rule] = {}
            repeats += [(rule, firsts[rule.rhs]) for rule in rules if firsts.setdefault(rule.rhs, rule) is not rule]
    return repeats


def remove_duplicates(grammar: Grammar, job: Job) -> Grammar:
    repeats = [(rule, first) for rule, first in repeated_rules(grammar) if job.select([rule])]
    if not repeats:
        return grammar
    replacement: dict[int, Rule | None] = {}
    for rule, first in repeats:
        replacement[id(rule)] = None
        kept = replacement.get(id(first)) or first
        if kept.weight is not None and rule.weight is not None:
            replacement[id(first)] = Rule(kept.lhs, kept.rhs, kept.weight + rule.weight, kept.root)
    return grammar.with_rules(filter(None, [replacement.get(id(rule), rule) for rule in grammar.rules]))

"""The pushdown automaton of a grammar in Greibach normal form. Each move reads a terminal."""

from __future__ import annotations

from typing import NamedTuple

from normalform.grammar import Grammar, Symbol
from normalform.transforms.names import Namer


class Move(NamedTuple):
    """`push` has the new top first."""

    state: str
    read: Symbol
    pop: str
    target: str
    push: tuple[str, ...]


class Pushdown(NamedTuple):
    """It starts in its first state. With no `finals` it accepts by an empty stack."""

    states: tuple[str, ...]
    bottom: str
    finals: tuple[str, ...]
    moves: list[Move]


def pushdown(grammar: Grammar) -> Pushdown:
    """For A → a B C: read a, pop A, push B C. The stack is what a leftmost derivation has yet to expand."""
    rules = [
        (rule.lhs, rule.rhs[0], tuple(map(str, rule.rhs[1:]))) for rule in dict.fromkeys(grammar.rules) if rule.rhs
    ]
    if all(rule.rhs for rule in grammar.rules):
        return Pushdown(("q",), grammar.start, (), [Move("q", read, pop, "q", push) for pop, read, push in rules])
    # No stack empties without a move, so ε needs a final state. A mark on the lowest symbol shows when to enter one.
    namer = Namer()
    namer.avoid(grammar)
    marked = {name: namer.after(name, "last") for name in dict.fromkeys(push[-1] for _, _, push in rules if push)}
    moves = []
    for pop, read, push in rules:
        target, lowest = ("q1", (*push[:-1], marked[push[-1]])) if push else ("q2", ())
        if pop == grammar.start:
            moves.append(Move("q0", read, pop, target, lowest))
        else:
            moves += [Move("q1", read, pop, "q1", push)] + [
                Move("q1", read, marked[n], target, lowest) for n in [pop] if n in marked
            ]
    return Pushdown(("q0", "q1", "q2"), grammar.start, ("q0", "q2"), moves)

"""Grammars in which no recursion has symbols on both sides. Their languages are regular, so equality is decidable."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from itertools import pairwise

from normalform.analysis.graph import components, reach
from normalform.analysis.useful import uses
from normalform.grammar import Grammar, Symbol, Symbols, Terminal, fact
from normalform.language.words import Word
from normalform.limits import Budget

States = frozenset[int]


@fact
def _linear_groups(grammar: Grammar) -> dict[Symbol, tuple[list[str], bool]] | None:
    """For each name: those that it is recursive with, and whether they recur on the left. None if some do neither."""
    groups: dict[Symbol, tuple[list[str], bool]] = {}
    for component in components(uses(grammar)):
        inside, bodies = set(component), [rule.rhs for name in component for rule in grammar.by_name[name]]
        is_left = not all(inside.isdisjoint(rhs[:-1]) for rhs in bodies)
        if is_left and not all(inside.isdisjoint(rhs[1:]) for rhs in bodies):
            return None
        groups.update(dict.fromkeys(component, (component, is_left)))
    return groups


def is_regular_by_shape(grammar: Grammar) -> bool:
    return _linear_groups(grammar) is not None


class Automaton:
    """From state 0 to state 1. Each use of a name gets a copy of its group's states (Nederhof's construction)."""

    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self._reads: dict[int, list[tuple[Terminal, int]]] = {}
        self._skips: dict[int, list[int]] = {}
        self._count = 2
        self._pending: list[tuple[int, Symbol, int]] = [(0, grammar.start, 1)] if grammar.rules else []
        groups = _linear_groups(grammar) or {}
        while self._pending:
            source, symbol, target = self._pending.pop()
            if not isinstance(symbol, str):
                self._reads.setdefault(source, []).append((symbol, target))
                continue
            members, is_left = groups[symbol]
            state: dict[Symbol, int] = dict(zip(members, self._fresh(len(members)), strict=True))
            self._join(*((state[symbol], (), target) if is_left else (source, (), state[symbol])))
            for rule in [rule for name in members for rule in grammar.by_name[name]]:
                rhs, own = rule.rhs, state[rule.lhs]
                budget.spend(4 + 4 * len(rhs))
                if is_left:
                    self._join(*((state[rhs[0]], rhs[1:], own) if rhs and rhs[0] in state else (source, rhs, own)))
                else:
                    self._join(*((own, rhs[:-1], state[rhs[-1]]) if rhs and rhs[-1] in state else (own, rhs, target)))

    def _fresh(self, count: int) -> range:
        self._count += count
        return range(self._count - count, self._count)

    def _join(self, source: int, symbols: Symbols, target: int) -> None:
        if not symbols:
            self._skips.setdefault(source, []).append(target)
            return
        stops = pairwise([source, *self._fresh(len(symbols) - 1), target])
        self._pending += [(a, symbol, b) for symbol, (a, b) in zip(symbols, stops, strict=True)]

    def closure(self, states: Iterable[int]) -> States:
        return frozenset(reach(self._skips, states))

    def moves(self, states: States) -> dict[Terminal, States]:
        targets: dict[Terminal, list[int]] = {}
        for state in states:
            for terminal, target in self._reads.get(state, ()):
                targets.setdefault(terminal, []).append(target)
        return {terminal: self.closure(found) for terminal, found in targets.items()}


def shortest_difference(first: Automaton, second: Automaton, budget: Budget) -> tuple[Word, int] | None:
    """The word, and which of the two accepts it. Breadth first through the pairs of sets of states."""
    start = (first.closure([0]), second.closure([0]))
    came_by: dict[tuple[States, States], tuple[tuple[States, States], Terminal] | None] = {start: None}
    queue = deque([start])
    while queue:
        pair = queue.popleft()
        if (1 in pair[0]) != (1 in pair[1]):
            word, step = [], came_by[pair]
            while step:
                word.append(step[1])
                step = came_by[step[0]]
            return tuple(reversed(word)), int(1 in pair[1])
        left, right = first.moves(pair[0]), second.moves(pair[1])
        for terminal in sorted(left.keys() | right.keys()):
            following = (left.get(terminal, frozenset()), right.get(terminal, frozenset()))
            budget.spend(4 + len(following[0]) + len(following[1]))
            if following not in came_by:
                came_by[following] = (pair, terminal)
                queue.append(following)
    return None

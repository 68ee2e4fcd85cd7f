"""How many of 300 seeded slips `compare` finds within 10 seconds. One that it proves harmless is no miss."""

import random
import time
from collections import Counter
from dataclasses import replace

from normalform.analysis.useful import trimmed
from normalform.errors import CancelledError
from normalform.grammar import Rule
from normalform.ide.document import Document
from normalform.language.comparison import compare
from normalform.limits import Budget
from normalform.settings import Layer
from tests.support.earley import accepts

SLIPS, SECONDS = 300, 10
# Fewer rules are no programming language.
_FEWEST_RULES = 150


def _slipped(grammar, draw):
    """One alternative dropped, one symbol dropped, or two neighbours swapped, in any rule."""
    kind = draw.choice(["alternative", "symbol", "swap"])
    while True:
        index = draw.randrange(len(grammar.rules))
        lhs, rhs = grammar.rules[index].lhs, grammar.rules[index].rhs
        at = draw.randrange(len(rhs) or 1)
        if kind == "alternative" and len(grammar.by_name[lhs]) > 1:
            new = []
        elif kind == "symbol" and rhs:
            new = [Rule(lhs, rhs[:at] + rhs[at + 1 :])]
        elif kind == "swap" and len(set(rhs[at : at + 2])) == 2:
            new = [Rule(lhs, (*rhs[:at], rhs[at + 1], rhs[at], *rhs[at + 2 :]))]
        else:
            continue
        return grammar.with_rules([*grammar.rules[:index], *new, *grammar.rules[index + 1 :]])


def _outcome(grammar, slipped):
    deadline = time.monotonic() + SECONDS
    try:
        verdict = compare(grammar, slipped, Budget(is_cancelled=lambda: time.monotonic() > deadline))
    except CancelledError:
        return "missed"
    if verdict.kind != "differ":
        return "harmless" if verdict.kind == "equal" else "missed"
    expected = [verdict.only_in == "first", verdict.only_in == "second"]
    assert [accepts(side, verdict.word) for side in (grammar, slipped)] == expected, verdict
    return "found"


def rows(paths):
    documents = [Document.open(path, Layer()) for path in paths]
    grammars = {
        document.origin.path.name: replace(trimmed(document.grammar), helpers=frozenset())
        for document in documents
        if not document.source.errors and not document.grammar.by_character
    }
    grammars = {name: grammar for name, grammar in grammars.items() if len(grammar.rules) >= _FEWEST_RULES}
    draw, total = random.Random(0), Counter()

    def row(name, rules, tally):
        share = tally["found"] / max(1, tally["found"] + tally["missed"])
        return name, rules, tally["found"], tally["harmless"], tally["missed"], f"{share:.1%}"

    yield "grammar", "rules", "found", "proved harmless", "missed", "found of the rest"
    for number, (name, grammar) in enumerate(grammars.items()):
        tally = Counter(_outcome(grammar, _slipped(grammar, draw)) for _ in range(number, SLIPS, len(grammars)))
        total += tally
        yield row(name, len(grammar.rules), tally)
    yield row("all", "", total)

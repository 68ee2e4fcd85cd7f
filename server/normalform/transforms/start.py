"""START: a new start symbol, on no right side."""

from __future__ import annotations

from normalform.analysis.forms import start_on_right
from normalform.grammar import Grammar, Terminal
from normalform.transforms.job import Job
from normalform.transforms.names import stem


def new_start(grammar: Grammar, job: Job) -> Grammar:
    if not start_on_right(grammar):
        return grammar
    old = grammar.start
    # Beside a terminal 0, a reader could take S0 for two symbols.
    mark = "'" if Terminal("0") in grammar.used else "0"
    name = job.names(grammar).fresh((old if len(old) == 1 else "S") + mark, f"{stem(old)}_start")
    job.note([f"{old} is on the right side of {start_on_right(grammar)[0]}, so {name} becomes the start symbol."])
    return grammar.with_rules([grammar.rules[0].auxiliary(name, (old,)), *grammar.rules], start=name)

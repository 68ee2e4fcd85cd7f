"""The steps and the ways to each form, by name."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from normalform.analysis import forms
from normalform.analysis.cycles import unit_cycles, unit_rules
from normalform.errors import NormalformError
from normalform.grammar import Grammar
from normalform.transforms.binarise import binarise
from normalform.transforms.cycles import merge_cycles
from normalform.transforms.duplicates import remove_duplicates
from normalform.transforms.epsilon import remove_epsilon
from normalform.transforms.job import Job
from normalform.transforms.start import new_start
from normalform.transforms.terminals import isolate_terminals
from normalform.transforms.tidy import drop_made_useless
from normalform.transforms.units import remove_units
from normalform.transforms.useless import has_useless, remove_useless

Transform = Callable[[Grammar, Job], Grammar]


class Step(NamedTuple):
    """`pending` is cheap, and false if there is nothing to do. A local step is right whatever other rules there are."""

    name: str
    title: str
    purpose: str
    pending: Callable[[Grammar], object]
    run: Transform
    may_undo: tuple[str, ...] = ()
    is_local: bool = False


STEPS = {
    step.name: step
    for step in (
        Step(
            "start",
            "START: add a new start symbol",
            "A new start symbol stands on no right side, so it alone can have an ε-rule later on.",
            forms.start_on_right,
            new_start,
            ("del", "unit"),
        ),
        Step(
            "term",
            "TERM: give terminals their own nonterminals",
            "Each terminal that stands beside other symbols gives way to a nonterminal that derives just that terminal.",
            forms.mixed_rules,
            isolate_terminals,
            is_local=True,
        ),
        Step(
            "bin",
            "BIN: split long rules",
            "Each right side of more than two symbols becomes a chain of rules with two symbols each.",
            forms.long_rules,
            binarise,
            is_local=True,
        ),
        Step(
            "del",
            "DEL: remove ε-rules",
            "A nonterminal is nullable if it derives ε. Each rule gets a version for each way to leave out nullable "
            "symbols, and then the ε-rules can go.",
            forms.epsilon_rules,
            remove_epsilon,
            ("unit",),
        ),
        Step(
            "unit",
            "UNIT: remove unit rules",
            "A rule A → B gives way to the other rules of all nonterminals that B derives by unit rules alone.",
            unit_rules,
            remove_units,
            ("del",),
        ),
        Step(
            "cycles",
            "Merge unit cycles",
            "Nonterminals that derive each other by unit rules have the same language, so one name serves them all.",
            unit_cycles,
            merge_cycles,
        ),
        Step(
            "useless",
            "Remove useless rules",
            "First the rules go that derive no word, then those that the start symbol no longer reaches.",
            has_useless,
            remove_useless,
        ),
    )
}
CHOMSKY_ORDER = ("start", "term", "bin", "del", "unit")
_WAYS = {"cnf": CHOMSKY_ORDER, "none": ()}


class Stage(NamedTuple):
    step: Step
    before: Grammar
    after: Grammar


def steps_named(names: Sequence[str]) -> list[Step]:
    for name in names:
        if name not in STEPS:
            raise NormalformError(f"Unknown step {name[:60]!r}. Choose from {', '.join(STEPS)}.")
    return [STEPS[name] for name in names]


def way_to(form: str, grammar: Grammar, smallest: bool = False) -> list[Step]:
    def clean_up(result: Grammar, job: Job) -> Grammar:
        return drop_made_useless(grammar, remove_duplicates(result, job)) if result is not grammar else result

    purpose = "The steps above left some rules that no derivation can use any more."
    return [*steps_named(_WAYS[form]), Step("clean-up", "Drop rules that became useless", purpose, bool, clean_up)]


def stages(grammar: Grammar, steps: Sequence[Step], job: Job) -> Iterator[Stage]:
    for done, step in enumerate(steps):
        job.budget.report(step.title, done / len(steps))
        stage = Stage(step, grammar, step.run(grammar, job))
        grammar = stage.after
        yield stage


def run_steps(grammar: Grammar, steps: Sequence[Step], job: Job) -> Grammar:
    for stage in stages(grammar, steps, job):
        grammar = stage.after
    return grammar


def to_form(form: str) -> Transform:
    return lambda grammar, job: run_steps(grammar, way_to(form, grammar, job.smallest), job)


def undone(before: Grammar, after: Grammar) -> list[str]:
    """The steps of the Chomsky conversion that had nothing to do before, and have something to do after."""
    return [name for name in CHOMSKY_ORDER if not STEPS[name].pending(before) and STEPS[name].pending(after)]

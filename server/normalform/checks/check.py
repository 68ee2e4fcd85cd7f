"""What a check is made of, and what it works with."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from normalform.analysis.forms import FORMS, Form
from normalform.analysis.useful import productive_given
from normalform.grammar import Grammar, Rule
from normalform.limits import Budget
from normalform.notations.source import Problem, Source
from normalform.notations.text import Span, TextEdit
from normalform.settings import Settings
from normalform.transforms.job import Job

Subject = TypeVar("Subject")


@dataclass
class Context:
    """`open_other` reads the grammar that an `equivalent` line names."""

    source: Source
    settings: Settings
    problems: list[Problem]
    path: Path | None
    open_other: Callable[[Path], Source]
    budget: Budget = field(default_factory=Budget)

    @property
    def grammar(self) -> Grammar:
        return self.source.grammar

    @property
    def form(self) -> Form:
        return FORMS[self.settings.form or self.source.notation.default_form]

    def faults(self, code: str) -> list[Rule]:
        """The rules with this fault, if the form forbids it."""
        fault = self.form.faults.get(code)
        return fault(self.grammar) if fault else []

    @cached_property
    def productive(self) -> set[str]:
        """An undefined or half-typed name has its own finding, and is no reason to blame the rules that use it."""
        return productive_given(self.grammar, self.grammar.undefined | self.source.unfinished)


class Report(NamedTuple):
    span: Span
    message: str
    related: tuple[tuple[Span, str], ...] = ()


class Fix(NamedTuple):
    """Either edits, or a transform whose edits are built when someone picks it."""

    title: str
    edits: Sequence[TextEdit] = ()
    transform: Callable[[Grammar, Job], Grammar] | None = None
    is_local: bool = False

    def build(self, source: Source, budget: Budget) -> list[TextEdit]:
        if self.transform is None:
            return list(self.edits)
        from normalform.notations.editing import revise

        return revise(source, self.transform(source.grammar, Job(budget)), budget).edits


def scoped(title: str, step: Callable[[Grammar, Job], Grammar], rules: Iterable[Rule], is_local: bool = False) -> Fix:
    return Fix(title, transform=lambda grammar, job: step(grammar, job.on(rules)), is_local=is_local)


class Check(NamedTuple, Generic[Subject]):
    """`find` is cheap and gives subjects in the order of the file; only those that are shown get described.

    The first of the `fixes` is the preferred one. `safe_fix` mends all subjects at once and keeps the parse trees.
    """

    code: str
    severity: str
    summary: str
    manual: str
    example: str
    find: Callable[[Context], Sequence[Subject]]
    describe: Callable[[Context, Subject], Report]
    fixes: Callable[[Context, Subject], list[Fix]] = lambda context, subject: []
    safe_fix: Callable[[Context, list[Subject]], Fix] | None = None
    is_default: Callable[[Context], bool] = lambda context: True
    is_slow: bool = False


class Finding(NamedTuple):
    check: Check[Any]
    subject: Any
    span: Span
    message: str
    related: tuple[tuple[Span, str], ...]

    @property
    def code(self) -> str:
        return self.check.code


def listed(items: Sequence[str], most: int = 6, conjunction: str = "and") -> str:
    if len(items) > most:
        return f"{', '.join(items[: most - 1])} {conjunction} {len(items) - most + 1:,} more"
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)

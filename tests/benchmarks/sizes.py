"""The size of a grammar is the sum over its rules of 1 + the length of the right side."""

import nltk

import normalform
from tests.benchmarks.measuring import large_nltk_grammars
from tests.benchmarks.peers import by_pyformlang


def _size(bodies):
    return sum(1 + len(body) for body in bodies)


def _ours(file, to):
    try:
        return _size(rule.rhs for rule in normalform.convert(file, **to).rules)
    except normalform.NormalformError:
        return "refused"


def _by_nltk(grammar):
    try:
        return _size(rule.rhs() for rule in grammar.chomsky_normal_form().productions())
    except (ValueError, AttributeError):
        return "fails"


def _moore_size(file):
    """Moore (2000) counts each left side once."""
    return sum(len(rule.rhs) for rule in file.rules) + len({rule.lhs for rule in file.rules})


def rows(paths):
    yield "grammar", "as given", "pyformlang", "NLTK", "cnf", "smallest", "gnf", "smallest gnf", "left recursion"
    for path, file in large_nltk_grammars(paths):
        peer = nltk.CFG.fromstring(file.text)
        ours = [_ours(file, {"to": form, "smallest": small}) for form in ("cnf", "gnf") for small in (False, True)]
        free = normalform.convert(file, steps=["left-recursion"], smallest=True)
        yield (
            path.name,
            _size(rule.rhs for rule in file.rules),
            _size(rule.body for rule in by_pyformlang(peer)),
            _by_nltk(peer),
            *ours,
            f"{_moore_size(file):,} to {_moore_size(free):,}",
        )

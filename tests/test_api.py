from pathlib import Path

import pytest

import normalform
from normalform import Finding, Rule, Symbol


def test_rules():
    given = normalform.loads("S -> a S [0.4] | ε [0.6]")
    assert (given.start, given.notation) == ("S", "textbook")
    assert given.rules == (Rule("S", (Symbol("a", True), Symbol("S", False)), 0.4), Rule("S", (), 0.6))


def test_check_takes_a_path(save):
    [finding] = normalform.check(save("S → B\n"), form="none")
    assert finding == Finding("undefined-symbol", "error", finding.message, (1, 5), (1, 6))


def test_a_conversion_is_saved_in_the_encoding_of_its_file(save):
    normalform.convert(save("# größer\nS -> a b\n".encode("latin-1")), steps=["term"]).save("out.grammar")
    assert Path("out.grammar").read_bytes() == "# größer\nS -> A B\nA -> a\nB -> b\n".encode("latin-1")


def test_errors_name_their_cause(save):
    with pytest.raises(normalform.NormalformError, match="missing"):
        normalform.load("missing")
    with pytest.raises(normalform.NormalformError, match="gnf"):
        normalform.convert(normalform.loads("S -> a"), "greibach")

import json

import pytest


@pytest.fixture
def codes(run):
    return lambda *flags: {row["code"] for row in json.loads(run("check", "--format", "json", *flags).out)}


def test_flags_go_before_directives_before_the_nearest_file(save, codes):
    save('[tool.normalform]\nform = "2nf"\n', "pyproject.toml")
    save("S -> a b c\n", "sub/g.grammar")
    assert codes() == {"long-rule"}
    save('[project]\nname = "other"\n', "sub/pyproject.toml")
    assert codes() == {"long-rule"}
    save('form = "none"\n', "sub/normalform.toml")
    assert codes() == set()
    save("# normalform: form=gnf\nS -> a b c\n", "sub/g.grammar")
    assert codes() == {"not-greibach"}
    assert codes("--form", "2nf") == {"long-rule"}


def test_choosing_checks(save, codes):
    save("# normalform: ignore=start-on-right\nS -> S S | A\nA -> a\n")
    assert codes() == {"unit-rule"}
    assert codes("--extend-select", "ambiguous") == {"unit-rule", "ambiguous"}
    assert codes("--select", "start-on-right,left-recursion") == {"start-on-right", "left-recursion"}
    assert codes("--ignore", "unit-rule") == set()


def test_select_does_not_hide_a_syntax_error(save, codes):
    save("S -> a\nA B -> a\n")
    assert codes("--select", "unit-rule") == {"syntax-error"}


def test_ignoring_one_line(save, run):
    save("S -> A  # normalform: ignore=unit-rule\n# normalform: ignore-next=unit-rule\nA -> B\nB -> C\nC -> c\n")
    assert [row["start"]["line"] for row in json.loads(run("check", "--format", "json").out)] == [4]


def test_a_file_cannot_raise_its_own_limits(save, codes):
    save("# normalform: budget=999999999\nS -> a\n")
    assert codes() == {"syntax-error"}


@pytest.mark.parametrize("text", ["form = ", "form = 3", 'from = "cnf"', "select = [1]", "budget = 0", b"\xff"])
def test_a_bad_settings_file_is_named(save, run, text):
    save(text, "normalform.toml")
    outcome = run("check", save("S -> a\n"))
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert "normalform.toml" in outcome.err

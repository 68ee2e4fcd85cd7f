import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.any_text import SEEDS, exercise
from tests.support.texts import document

_SIGNS = st.text(" \t\r\n\f|'\"\\#;:=<>-()[]{}*+?/%.,aS1ε\0\u2028😀", max_size=3)


@pytest.mark.parametrize(("notation", "text"), SEEDS, ids=[notation for notation, _ in SEEDS])
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_damaged_files(notation, text, data):
    for _ in range(data.draw(st.integers(0, 4))):
        start = data.draw(st.integers(0, len(text)))
        text = text[:start] + data.draw(_SIGNS) + text[start + data.draw(st.integers(0, 3)) :]
    exercise(text, notation)


@pytest.mark.parametrize("sign", [" ", "\t", "\n", "1"])
def test_a_long_run_of_one_sign_above_the_rules(sign):
    assert len(document(sign * 50_000 + "\nS: a\n", "g.txt").source.rules) == 1


def test_templates_that_multiply_are_refused():
    templates = "".join(f"t{n}{{x}}: {f't{n + 1}{{x}} ' * 30}\n" for n in range(9))
    [error] = document(f'start: t0{{"a"}}\n{templates}', "g.lark", max_size=100_000).source.errors
    assert "--max-size" in error.message

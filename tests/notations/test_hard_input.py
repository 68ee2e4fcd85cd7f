import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.any_text import SEEDS, exercise

_SIGNS = st.text(" \t\r\n\f|'\"\\#;:=<>-()[]{}*+?/%.,aS1ε\0\u2028😀", max_size=3)


@pytest.mark.parametrize(("notation", "text"), SEEDS, ids=[notation for notation, _ in SEEDS])
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_damaged_files(notation, text, data):
    for _ in range(data.draw(st.integers(0, 4))):
        start = data.draw(st.integers(0, len(text)))
        text = text[:start] + data.draw(_SIGNS) + text[start + data.draw(st.integers(0, 3)) :]
    exercise(text, notation)

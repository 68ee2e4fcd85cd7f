"""What an action does to the text: only the rules concerned change, in the file's own style."""

import pytest

from tests.support.texts import after_action, document, offered


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("START", "‸# top\nS ::= a S | a  # why\n", "# top\nS0 ::= S\nS ::= a S | a  # why\n"),
        ("TERM", "‸E -> ( E ) | x\r\n", "E -> Open E Close | x\r\nOpen -> (\r\nClose -> )\r\n"),
        ("DEL", "‸S→aAb\n\n# A\nA→c|λ\n", "S→aAb|ab\n\n# A\nA→c\n"),
        ("UNIT", "‸S -> A  # one\n   | b  # two\nA -> a\n", "S -> a  # one\n   | b  # two\nA -> a\n"),
        ("Split", "S -> A ‸A A | A A A A\nA -> a\n", "S -> A A_A | A A A A\nA_A -> A A\nA -> a\n"),
        ("Remove A", "S -> A B\nA -> a | ‸ε\nB -> b | ε\n", "S -> A B | B\nA -> a\nB -> b | ε\n"),
        ("Ignore unit-rule", "S -> ‸A\nA -> a\n", "S -> A  # normalform: ignore=unit-rule\nA -> a\n"),
        ("Split A", "S -> A;\nS -> b;\n‸A -> a | b", "S -> A;\nS -> b;\nA -> a;\nA -> b;"),
        ("Do not require", "S -> ‸A\nA -> a\n", "# normalform: form=none\nS -> A\nA -> a\n"),
        ("Inline", "S -> x ‸A\nA -> a | b\n", "S -> x a | x b\n"),
        ("Extract", "S -> x ‹A b› y\nA -> a\n", "S -> x S_part y\nS_part -> A b\nA -> a\n"),
        ("Merge", "‸S -> a\nS -> b\n", "S -> a | b\n"),
        ("Split S", "‸S -> a | b\n", "S -> a\nS -> b\n"),
        ("Split S", "‸S : | a\n", "S :\nS : a\n"),
        ("START", "‸S -> | a S\n", "S0 -> S\nS -> | a S\n"),
    ],
)
def test_before_and_after(title, before, after):
    assert after_action(before, title) == after


def test_an_ignore_goes_above_a_line_that_ends_inside_a_comment():
    text = "s ::= 'a' | ‸'a' /* one\ntwo */\n"
    assert after_action(text, "Ignore", "g.ebnf").startswith("/* normalform: ignore-next=duplicate-rule */\ns ::=")


def _title(text, start):
    return next(action.title for action in offered(document(text), (0, 0)) if action.title.startswith(start))


def test_a_title_warns_of_undoing_a_step():
    assert _title("S -> A S | a\nA -> a\n", "START").endswith("undoes UNIT")


def test_a_step_whose_turn_is_to_come_is_not_said_to_be_undone():
    assert _title("S -> a S b | ε\n", "START").endswith("DEL and UNIT must follow")


def test_a_title_warns_of_growth():
    text = "S -> A B C D E F\n" + "".join(f"{name} -> a | ε\n" for name in "ABCDEF")
    assert "grows the grammar" in _title(text, "DEL")


def test_a_whole_file_action_waits_for_syntax_errors_to_be_mended():
    actions = offered(document("S -> A\nA B -> a\nA -> a\n"), (0, 0))
    assert "syntax errors" in next(action.refusal for action in actions if action.title.startswith("UNIT"))

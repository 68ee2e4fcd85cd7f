"""A pushdown automaton as a table, as JSON and as a JFLAP file."""

from __future__ import annotations

from normalform.grammar import show, show_symbol
from normalform.language.pushdown import Pushdown
from normalform.notations.jflap.writer import letters_for, xml_text
from normalform.reports.page import Block, Paragraph, Table

_MOST_ROWS = 2000


def automaton_blocks(automaton: Pushdown) -> list[Block]:
    acceptance = f"it ends in {' or '.join(automaton.finals)}" if automaton.finals else "it ends with an empty stack"
    rows = [[m.state, show_symbol(m.read), m.pop, m.target, show(m.push)] for m in automaton.moves[:_MOST_ROWS]]
    more = len(automaton.moves) - len(rows)
    return [
        Paragraph(
            f"The automaton starts in {automaton.states[0]} with {automaton.bottom} on the stack, "
            f"and accepts a word if {acceptance}. "
            "A rule A → a B C is the move: read a, pop A, push B C with B on top. Each move reads a terminal."
        ),
        Table(["state", "read", "pop", "next state", "push"], rows),
        *[Paragraph(f"{more:,} more moves are not shown. --format json has them all.")] * (more > 0),
    ]


def automaton_data(automaton: Pushdown) -> dict[str, object]:
    moves = [{**move._asdict(), "read": str(move.read)} for move in automaton.moves]
    return {"start": automaton.states[0], "bottom": automaton.bottom, "finals": automaton.finals, "moves": moves}


def automaton_as_jflap(automaton: Pushdown) -> str:
    """In JFLAP a stack symbol is one letter, and the stack starts as Z."""
    names = [name for move in automaton.moves for name in (move.pop, *move.push) if name != automaton.bottom]
    letter = letters_for(dict.fromkeys(names), taken={"Z"}) | {automaton.bottom: "Z"}
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        "<structure>",
        "\t<type>pda</type>",
        "\t<automaton>",
    ]
    for number, state in enumerate(automaton.states):
        marks = "<initial/>" * (number == 0) + "<final/>" * (state in automaton.finals)
        lines.append(
            f'\t\t<state id="{number}" name="{state}"><x>{120 + 220 * number}.0</x><y>360.0</y>{marks}</state>'
        )
    for move in automaton.moves:
        fields = {
            "from": automaton.states.index(move.state),
            "to": automaton.states.index(move.target),
            "read": xml_text(str(move.read)),
            "pop": letter[move.pop],
            "push": "".join(letter[name] for name in move.push),
        }
        lines.append(
            "\t\t<transition>" + "".join(f"<{tag}>{text}</{tag}>" for tag, text in fields.items()) + "</transition>"
        )
    legend = [f"{new} is {name}." for name, new in letter.items() if new != name]
    note = " ".join([f"Accept by {'final state' if automaton.finals else 'empty stack'}.", *legend])
    lines.append(f"\t\t<note><text>{xml_text(note)}</text><x>20.0</x><y>440.0</y></note>")
    return "\n".join([*lines, "\t</automaton>", "</structure>\n"])

"""Grammars with classes of characters and literals of several, against the same grammars spelled out."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from normalform.grammar import Grammar, Rule, Terminal
from normalform.language.ambiguity import find_ambiguity
from normalform.language.comparison import compare
from normalform.language.parsing import Parser
from normalform.limits import Budget, Limits
from tests.support import oracle
from tests.support.grammars import grammars
from tests.support.texts import document

CLASSES = [Terminal(f"[{a}-{b}]", "class", ((ord(a), ord(b)),)) for a, b in ("01", "12", "02")]
TERMINALS = st.sampled_from([*CLASSES, Terminal("0"), Terminal("1"), Terminal("12")])


@st.composite
def by_character(draw):
    given = draw(grammars(longest=3))
    rules = [Rule(r.lhs, tuple(s if isinstance(s, str) else draw(TERMINALS) for s in r.rhs)) for r in given.rules]
    return replace(given.with_rules(rules), by_character=True)


def _spelled_out(grammar):
    def parts(symbol):
        return [symbol] if isinstance(symbol, str) else [symbol.text] if symbol.ranges else map(Terminal, symbol.text)

    rules = [Rule(rule.lhs, tuple(part for symbol in rule.rhs for part in parts(symbol))) for rule in grammar.rules]
    members = [Rule(c.text, (Terminal(sign),)) for c in CLASSES for sign in "012" if c.text[1] <= sign <= c.text[3]]
    return Grammar(grammar.start, (*rules, *members))


def _budget():
    return Budget(Limits(budget=20_000))


@given(by_character())
def test_parsing(drawn):
    parser = Parser(drawn)
    words = [tuple(map(Terminal, word)) for word in oracle.all_words(3, "012")]
    accepted = {tuple(map(str, word)) for word in words if parser.parse_word(word, Budget(), True).forest}
    assert accepted == oracle.language(_spelled_out(drawn), 3)


@given(by_character(), by_character())
def test_comparison(first, second):
    verdict = compare(first, second, _budget(), 4)
    words = [oracle.language(_spelled_out(side), 4) for side in (first, second)]
    agreed = 4 if verdict.kind == "equal" else verdict.length
    assert all(len(word) > agreed for word in words[0] ^ words[1])
    if verdict.kind == "differ" and len(word := tuple(map(str, verdict.word))) <= 4:
        assert [word in side for side in words] == [verdict.only_in == side for side in ("first", "second")]


@given(by_character())
def test_an_ambiguous_word_has_two_trees(drawn):
    if found := find_ambiguity(drawn, _budget()):
        assert found.trees[0] != found.trees[1]


def test_a_class_of_digits_is_not_taken_for_the_tail_of_a_long_rule():
    long = " | ".join(f'"--{sign}"' for sign in "abcdefghijklmnopqrstuvwxyz")
    first, second = (
        document(f'root ::= [1-2] | "1" "(" root ")" | {long} | {more}\n', "g.gbnf").grammar
        for more in ('"y" "y" "y"', '"x" "x" "x"')
    )
    verdict = compare(first, second.with_rules(second.rules[::-1]), _budget())
    assert "".join(map(str, verdict.word)) == "xxx"

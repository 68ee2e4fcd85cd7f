"""Small grammars, written out or drawn at random."""

from hypothesis import strategies as st

from normalform.grammar import Grammar, Rule, Terminal

# Some are names that the steps would like to give.
_NAMES = ["S", "A", "B", "S0", "A'"]


def grammar(text):
    """Rules parted by semicolons, with spaces between symbols: "S -> a S | ; A -> b". A capital starts a name."""
    rules = []
    for line in text.split(";"):
        name, _, bodies = line.partition("->")
        for body in bodies.split("|"):
            rules.append(Rule(name.strip(), tuple(s if s[0].isupper() else Terminal(s) for s in body.split())))
    return Grammar(rules[0].lhs, tuple(rules))


def spelled(given):
    """The inverse of `grammar`."""
    bodies = {name: " | ".join(" ".join(map(str, r.rhs)) for r in rules) for name, rules in given.by_name.items()}
    return " ".join("; ".join(f"{name} -> {text}" for name, text in bodies.items()).split())


@st.composite
def grammars(draw, weighted=False, longest=4):
    """Rich in ε-rules, unit rules, cycles and useless rules. Every name has a rule."""
    names = _NAMES[: draw(st.integers(1, len(_NAMES)))]
    symbol = st.sampled_from([Terminal("a"), Terminal("b"), *names])
    body = st.one_of(st.lists(symbol, max_size=2), st.lists(symbol, max_size=longest)).map(tuple)
    rules = []
    for name in names:
        for rhs in draw(st.lists(body, min_size=1, max_size=3)):
            # Small enough for every sum to converge.
            rules.append(Rule(name, rhs, draw(st.sampled_from([0.1, 0.15, 0.2])) if weighted else None))
    return Grammar("S", tuple(rules))

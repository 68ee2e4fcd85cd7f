"""What users do without normalform. As a program, it prints the Chomsky form of a file."""

import sys
from pathlib import Path

import nltk
from pyformlang import cfg


def by_pyformlang(grammar):
    def convert(symbol):
        # The mark keeps a terminal apart from a nonterminal with the same name.
        return cfg.Terminal(f"t:{symbol}") if isinstance(symbol, str) else cfg.Variable(symbol.symbol())

    rules = {cfg.Production(convert(rule.lhs()), list(map(convert, rule.rhs()))) for rule in grammar.productions()}
    return cfg.CFG(start_symbol=convert(grammar.start()), productions=rules).to_normal_form().productions


if __name__ == "__main__":
    print(*by_pyformlang(nltk.CFG.fromstring(Path(sys.argv[1]).read_text("latin-1"))), sep="\n")

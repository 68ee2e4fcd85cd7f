"""The notations by name. Each is imported when it is first needed."""

from __future__ import annotations

from importlib import import_module

from normalform.errors import NormalformError
from normalform.notations.source import Notation

_MODULES = {
    "textbook": "textbook",
    "nltk": "nltk",
    "gr": "tabbed",
    "jflap": "jflap",
    "bnf": "ebnf.bnf",
    "ebnf": "ebnf.iso",
    "w3c": "ebnf.w3c",
    "abnf": "ebnf.abnf",
    "gbnf": "ebnf.gbnf",
    "lark": "ebnf.lark",
    "antlr": "ebnf.antlr",
    "yacc": "ebnf.yacc",
    "json": "json_rules",
}
NOTATIONS = tuple(_MODULES)


def notation_named(name: str) -> Notation:
    if name not in _MODULES:
        raise NormalformError(f"Unknown notation {name!r}. The notations are {', '.join(NOTATIONS)}.")
    notation: Notation = import_module(f"normalform.notations.{_MODULES[name]}").NOTATION
    return notation

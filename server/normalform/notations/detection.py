"""Which notation a text is in, from its name and its content, and whether it is a grammar at all."""

from __future__ import annotations

import os
import re
from functools import lru_cache

# Extensions that belong to one notation, or to one family whose member the content tells.
EXTENSIONS = {
    ".grammar": "textbook",
    ".pcfg": "nltk",
    ".fcfg": "nltk",
    ".gr": "gr",
    ".jff": "jflap",
    ".jflap": "jflap",
    ".bnf": "bnf",
    ".ebnf": "ebnf",
    ".iso-ebnf": "ebnf",
    ".wsn": "ebnf",
    ".abnf": "abnf",
    ".gbnf": "gbnf",
    ".lark": "lark",
    ".g4": "antlr",
    ".y": "yacc",
    ".yy": "yacc",
    ".ypp": "yacc",
}
# Extensions that other kinds of file have too.
SHARED_EXTENSIONS = (".cfg", ".cnf", ".txt", ".gr", ".grammar", ".y", ".yy", ".jff", ".jflap", ".bnf", ".fcfg")

_HEAD = 60_000
_START = r"(?m)^[ \t]*+"
_ARROW_RULE = _START + r"[^\s#'\"|%/]{1,200}?[ \t]*(?:-->?|->|→|=>|⟶|−>)"
_ANGLED_RULE = _START + r"<[^<>\n]+>\s*(?:::=|:=|=)"
_COLONS_RULE = _START + r"(?:\[\w+\][ \t]*)?[\w.-]++\s*::="
_EQUALS_RULE = _START + r"[^\W\d][\w -]{0,80}+\s*=(?!>)"
_TABBED_RULE = _START + r"(?:\d*+\.)?\d++(?:e-?\d+)?[ \t]+\S+[ \t]+(?!->|→|::=)\S"
_NLTK_WEIGHT = r"\[[\d.]+\]"


@lru_cache(maxsize=16)
def _count(pattern: str, text: str) -> int:
    return len(re.findall(pattern, text))


def _extension(file_name: str) -> str:
    return os.path.splitext(file_name)[1].lower()


def detect(text: str, file_name: str) -> str:
    extension, head = _extension(file_name), text[:_HEAD].replace("\r", "\n")
    named = EXTENSIONS.get(extension)
    if named in ("bnf", "ebnf"):
        return _member_of_bnf_family(head, named)
    if named not in (None, "textbook", "gr"):
        return named
    if found := _by_signature(head, text):
        return found
    if _count(_TABBED_RULE, head) > _count(_ARROW_RULE, head) and (named == "gr" or "\t" in head):
        return "gr"
    if named == "textbook":
        return "nltk" if re.search(_START + r"%start \w", head) and _is_nltk(head, text, extension) else "textbook"
    if "->" in head and _is_nltk(head, text, extension):
        return "nltk"
    return _by_shape_of_rules(head)


def _by_signature(head: str, text: str) -> str | None:
    if re.match(r"\s*(?:<\?xml|<!DOCTYPE|<!--|<structure[ >])", head):
        return "jflap"
    if re.match(r'\s*\{\s*"', head):
        return "json"
    if _count(_START + r"(?:(?:lexer|parser)[ \t]+)?grammar[ \t]+\w+[ \t]*;", head):
        return "antlr"
    if _count(_ARROW_RULE, head) <= 2 and "%%" in text and re.search(r"(?m)^%%[ \t]*\r?$", text):
        return "yacc"
    return None


def _member_of_bnf_family(head: str, named: str) -> str:
    angled, colons, equals = (_count(pattern, head) for pattern in (_ANGLED_RULE, _COLONS_RULE, _EQUALS_RULE))
    if not angled and not colons and not equals:
        return "textbook" if _count(_ARROW_RULE, head) else named
    if angled >= max(colons, equals):
        return "bnf"
    if colons >= equals and named == "ebnf" and _has_bracket_operators(head):
        return "ebnf"
    if colons >= equals:
        return "bnf" if named == "bnf" and not re.search(r"#x[0-9A-F]|\[\^?\w-\w|(?m:^[ \t]*\[\d)", head) else "w3c"
    return "abnf" if _is_abnf(head) else "ebnf"


def _has_bracket_operators(head: str) -> bool:
    """`{ x }` and `[ x ]` beside `::=`. To the W3C, `[ x ]` would be a class of characters."""
    defined = set(re.findall(_START + r"([\w.-]++)\s*::=", head))
    pieces = re.finditer(r"""/\*(?s:.*?)(?:\*/|\Z)|(?://|#(?!x)).*|"[^"\n]*"|'[^'\n]*'|\[([^\]\n]{0,300})\]|\{""", head)
    return any(
        piece[0] == "{"
        or re.match(r""" *(?:"[^"]+"|'[^']+')(?:[ ,]|$)""", inside)
        or (len(inside.strip()) > 1 and inside.split()[0] in defined)
        for piece in pieces
        for inside in [piece[1] or ""]
    )


def _is_abnf(head: str) -> bool:
    if re.search(r"(?m)[\"')}\]\w][ \t]*[;.][ \t]*$", re.sub(r";[^\n]+", "", head)):
        return False
    unquoted = re.sub(r'"[^"\n]*"|;[^\n]*', '"', head)
    has_abnf_signs = re.search(r"%[xdb][0-9A-Fa-f]|=/|[ (]\d*\*\d*[\w(\"]", unquoted) or (
        '"' in head and " / " in unquoted
    )
    return bool(has_abnf_signs) and "|" not in unquoted


def _by_shape_of_rules(head: str) -> str:
    """For a name that says nothing. The textbook notation has all these arrows too, so another needs more evidence."""
    if _count(_ARROW_RULE, re.sub(_START + r"(?:\||\w+[ \t]*:(?!:)).*", "", head)):
        return "textbook"
    angled, colons = _count(_ANGLED_RULE, head), _count(_COLONS_RULE, head)
    if angled > colons:
        return "bnf"
    is_quoted = re.search(r"""(?<!\w)(?:"[^"\n]+"|'[^'\n]+')""", head)
    unquoted = re.sub(r"""(?<!\w)(?:"[^"\n]*"|'[^'\n]*')|(?m:^[ \t]*(?:#|//).*)""", "q", head)
    has_operators = is_quoted and re.search(r"[\w)\]][*+?]|[\[{(]", unquoted)
    if colons:
        if re.search(_START + r"root[ \t]*::=", head):
            return "gbnf"
        if has_operators and _has_bracket_operators(head):
            return "ebnf"
        return "w3c" if has_operators or re.search(r"\[\^?\w-\w|#x[0-9A-F]", unquoted) else "textbook"
    if _count(_EQUALS_RULE, head):
        if _is_abnf(head):
            return "abnf"
        is_terminated = re.search(r"(?m)[;.][ \t]*$", unquoted)
        if is_terminated and (has_operators or (is_quoted and "," in unquoted)):
            return "ebnf"
    if re.search(_START + r"%(?:import|ignore|declare) ", head):
        return "lark"
    return "lark" if has_operators and re.search(_START + r"\??start[ \t]*:", head) else "textbook"


def _is_nltk(head: str, text: str, extension: str) -> bool:
    """NLTK quotes every terminal. A bare word without a rule is a terminal to a student, but undefined to NLTK."""
    if ("'" in text or '"' in text) and _count(_START + r"% ?start [\w/]", head):
        return True
    lines = [line for line in map(str.strip, head.split("\n")) if line and line[0] != "#"]
    body = "\n".join(lines[:-1] if len(text) > len(head) else lines)
    bare = re.sub(rf"""(?<!\w)(?:"[^"\n]*"|'[^'\n]*')|{_NLTK_WEIGHT}|\\\n|(?<=\s)#.*""", " ", body)
    if re.search(r"\w\[[-+\w]+[=\],]", bare) and re.search(r"[=]\?|\[[A-Z]+=", bare):
        return True
    terminals = set(re.findall(r"""(?<!\w)(?:"[^"\n]+"|'[^'\n]+')""", body))
    if not terminals or re.search(r"(?m)^\||\|[ ]*\n[^>\n]*$|(?<![\w/])[<^]|[^\w\s/^<>|'\"-]|\w'", bare):
        return False
    defined = set(re.findall(r"(?m)^(\S+?)[ \t]*->", bare))
    if len(text) > len(head):
        return True
    undefined = set(bare.replace("->", " ").replace("|", " ").split()) - defined
    like_terminals = [
        word for word in undefined if not word[0].isupper() or word.lower() in ("eps", "epsilon", "lambda")
    ]
    like_glued = [word for word in undefined if len(word) > 1 and defined.issuperset(c for c in word if c.isupper())]
    if extension != ".cfg":
        return not like_terminals and not like_glued and body.count("->") >= len(lines) - body.count("\\\n")
    return all(
        len(word) > 3 and word.lower() not in ("epsilon", "lambda") for word in like_terminals + like_glued
    ) and (len(like_terminals) < len(terminals))


def foreign_content(text: str, file_name: str, notation: str) -> str | None:
    """Why a text is no grammar that we read, where its first lines show it."""
    head = text[:8000]
    if "\0" in head or len(re.findall("[\x01-\x08\x0e-\x19]", head)) * 50 > len(head):
        return "This is a binary file, not a grammar. If it is a PDF or a Word file, paste its rules into a text file."
    if notation != "textbook":
        return None
    if re.search(r"(?m)^p cnf \d", head):
        return "This is a DIMACS formula, not a grammar."
    if len(re.findall(_START + r"\w+[ \t]*(?:<-|←)", head)) > _count(_ARROW_RULE, head):
        return "This looks like a parsing expression grammar (PEG). Its ordered choice is not context-free."
    if head.startswith("{\\rtf"):
        return "This is a Rich Text file. Save it as plain text."
    return None


def is_grammar(text: str, file_name: str) -> bool:
    """Whether a file that nobody chose by hand, found in a folder or by the hook, is ours."""
    extension, head = _extension(file_name), text[:_HEAD].replace("\r", "\n")
    if re.match(r"\s*+\W{1,4}[ \t]*normalform:", head):
        return True
    if extension in (".g4", ".lark"):
        # A lexer's file has no rule of a grammar.
        return (
            len(text) > len(head)
            or _count(
                _START + r"[?!]*_?[a-z]\w*+\s*(?:[:\[.{@]|returns|locals)",
                re.sub(r"options\s*\{|channels|tokens", "", head),
            )
            > 0
        )
    if extension not in SHARED_EXTENSIONS:
        return extension in EXTENSIONS
    if "\0" in head or extension == ".fcfg":
        return False
    notation = detect(text, file_name)
    if notation == "jflap":
        return re.search(r"""<type>\s*grammar|type=["']grammar""", head) is not None
    if extension in (".y", ".yy"):
        return "%%" in text
    if extension in (".grammar", ".bnf"):
        # Lezer and Grammar-Kit use these extensions.
        return not re.search(r"(?m)^@(?:top|tokens)\b|^[ \t]*parserClass\s*=", head)
    return notation in ("antlr", "yacc", "gr") or (notation != "json" and _is_mostly_rules(head, notation))


def _is_mostly_rules(head: str, notation: str) -> bool:
    lines = [line for line in map(str.strip, head.split("\n")) if line and not re.match(r"[#%;|]|//|/?\*", line)]
    strong = r"(?:-{1,2}>|→|=>|⟶|−>|::=|\uf0ae|\\rightarrow)"
    arrow = strong if notation in ("textbook", "nltk") else "(?:::=|=|:)"
    heads = [
        re.match(rf"(?:[•$]+\s*|\d+[.)]\s*)?(<[^<>]+>|[^\W\d][\w'’-]{{0,200}}?)[\s&]*{arrow}(.*)", line)
        for line in lines
    ]
    rules = [match for match in heads if match]
    if notation == "textbook" and not rules:
        rules = [m for line in lines if (m := re.match(r"([A-Z]'?)\s*[-:=]\s*(.*)", line))]
        if not any("|" in rule[2] for rule in rules):
            return False
    if not rules or len(rules) * (2 if notation == "textbook" else 4) < len(lines) - 3 * (len(rules) > 1):
        return False
    names, bodies = {rule[1] for rule in rules}, " ".join(rule[2] for rule in rules)
    used = {*re.findall(r"<[^<>]+>|[\w'’-]+", bodies), *filter(str.isupper, bodies)}
    return notation == "nltk" or not names.isdisjoint(used) or (names == {"S"} and len(lines) == len(rules))

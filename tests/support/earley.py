"""A plain Earley recogniser, to confirm a counterexample without the product's parser."""


def _matches(symbol, token):
    if isinstance(symbol, str) or token is None:
        return False
    if symbol.ranges:
        return len(token.text) == 1 and any(low <= ord(token.text) <= high for low, high in symbol.ranges)
    return symbol.text.lower() == token.text.lower() if symbol.kind == "caseless" else symbol.text == token.text


def accepts(grammar, word):
    bodies, tokens, waiting = grammar.bodies, [*word, None], []
    items = [("", (grammar.start,), 0, 0)]
    for position, token in enumerate(tokens):
        seen, vanished = set(items), set()
        waiting.append({})
        for item in items:
            name, body, dot, origin = item
            if dot == len(body):
                vanished.update([name] * (origin == position))
                new = [(n, b, d + 1, o) for n, b, d, o in waiting[origin].get(name, ())]
            else:
                wanted = body[dot]
                new = [] if wanted in waiting[-1] else [(wanted, rhs, 0, position) for rhs in bodies.get(wanted, ())]
                new += [(name, body, dot + 1, origin)] * (wanted in vanished)
                waiting[-1].setdefault(wanted, []).append(item)
            items.extend(fresh for fresh in dict.fromkeys(new) if fresh not in seen)
            seen.update(new)
        scanned = [item for symbol, group in waiting[-1].items() if _matches(symbol, token) for item in group]
        items = [(n, b, d + 1, o) for n, b, d, o in scanned]
    return ("", (grammar.start,), 1, 0) in seen

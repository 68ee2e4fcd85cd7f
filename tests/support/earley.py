"""A plain Earley recogniser, to confirm a counterexample without the product's parser."""


def accepts(grammar, word):
    def text(symbol):
        return symbol if isinstance(symbol, str) else (symbol.text,)

    bodies = {name: [tuple(map(text, rule.rhs)) for rule in rules] for name, rules in grammar.by_name.items()}
    tokens, waiting = [*map(text, word), None], []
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
        items = [(n, b, d + 1, o) for n, b, d, o in waiting[-1].get(token, ())]
    return ("", (grammar.start,), 1, 0) in seen

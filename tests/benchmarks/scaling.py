"""What ten times the rules cost `check`, on seeded random grammars."""

import random
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import cost
from tests.support import NORMALFORM

_QUOTES = {"big.cfg": "'", "big.grammar": "", "big.lark": '"'}


def _text(name, rules):
    draw, count, quote = random.Random(0), rules // 5, _QUOTES[name]
    stem, arrow = ("n", ":") if name.endswith("lark") else ("N", " ->")

    def symbol():
        return f"{stem}{draw.randrange(count)}" if draw.random() < 0.7 else f"{quote}w{draw.randrange(count)}{quote}"

    def body():
        return " ".join(symbol() for _ in range(draw.randint(1, 4)))

    return "".join(f"{stem}{n}{arrow} {' | '.join(body() for _ in range(5))}\n" for n in range(count))


def rows(paths):
    yield "file", "rules", "seconds", "MB", "growth of time", "growth of memory"
    with tempfile.TemporaryDirectory() as folder:
        for name in _QUOTES:
            path, last = Path(folder, name), None
            for rules in (3_000, 30_000, 300_000):
                path.write_text(_text(name, rules))
                now = cost(*NORMALFORM, "check", path, "--form", "cnf", "--format", "concise", repeats=2)
                assert now.output.count("\n") > rules // 2
                growth = [f"{now[i] / last[i]:.1f}" if last else "" for i in (0, 1)]
                yield name, rules, f"{now.seconds:.2f}", now.megabytes, *growth
                last = now

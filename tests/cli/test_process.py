"""What only a real process shows."""

import subprocess
import sys

from tests.support import ENVIRONMENT, NORMALFORM


def _output(*command, **environment):
    return subprocess.run(command, env=ENVIRONMENT | environment, capture_output=True, text=True).stdout


def test_check_loads_neither_the_protocol_nor_the_steps(save):
    script = "import sys, normalform.cli as cli; cli.run(['check']); print(*sys.modules)"
    save("S -> a\n")
    loaded = set(_output(sys.executable, "-c", script).split())
    assert "normalform.checks.unit_rule" in loaded
    assert loaded.isdisjoint({"pygls", "lsprotocol", "rich", "normalform.transforms.catalog"})


def test_a_closed_pipe_is_quiet(save):
    command = [*NORMALFORM, "words", save("S -> aS | bS | ε\n"), "--max-length", "14"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_plain_terminal_gets_plain_signs(save):
    assert "S -> a S | eps" in _output(*NORMALFORM, "explain", save("S → aS | ε\n"), PYTHONIOENCODING="ascii")


def test_colour(save):
    save("S -> a b\n")
    assert "\x1b[" in _output(*NORMALFORM, "check", FORCE_COLOR="1", NO_COLOR="")
    assert "\x1b[" not in _output(*NORMALFORM, "check", FORCE_COLOR="1", NO_COLOR="1")


def test_the_same_input_gives_the_same_bytes(save):
    save("S -> A B C | B a | ε\nA -> B | S C | ε\nB -> C | b\nC -> A | c C d\n")
    for flags in (["--to", "cnf", "--smallest"], ["--to", "gnf"]):
        [output] = {_output(*NORMALFORM, "convert", "g.grammar", *flags, PYTHONHASHSEED=seed) for seed in "123"}
        assert "->" in output


def test_completion_in_bash():
    script = """eval "$(_NORMALFORM_COMPLETE=bash_source normalform)"
        COMP_WORDS=(normalform convert --to g) COMP_CWORD=3; _normalform_completion normalform; echo $COMPREPLY"""
    assert _output("bash", "-c", script) == "gnf\n"

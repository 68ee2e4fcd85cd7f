"""The table of checks, gravest first. The check `long-rule` is the file `checks/long_rule.py`."""

CAUSES = (
    "syntax-error",
    "undefined-symbol",
    "unclear-notation",
    "empty-language",
    "unit-cycle",
    "nullable-cycle",
    "left-recursion",
    "unproductive",
    "duplicate-rule",
    "unreachable",
)
# These come by the thousand in a large file, so they are the first to be left out, from the end of the file.
SHAPES = (
    "start-on-right",
    "nonsolitary-terminal",
    "long-rule",
    "epsilon-rule",
    "unit-rule",
    "not-greibach",
    "not-floyd",
)
NOTES = ("skipped-text", "pasted-text")
CODES = CAUSES + SHAPES + NOTES

from __future__ import annotations

import click

from normalform.checks.phrases import counted
from normalform.cli import changes, terminal
from normalform.cli.options import FILE, Opener, only_grammars_option, reading_options
from normalform.ide.discovery import grammar_files
from normalform.notations.formatting import format_edits
from normalform.notations.text import apply_edits
from normalform.reports.escaping import one_line


@click.command("format")
@reading_options
@click.argument("paths", nargs=-1, type=FILE)
@click.option("--check", is_flag=True, help="Name the files that would change, and change nothing.")
@click.option("--diff", is_flag=True, help="Show what would change, and change nothing.")
@only_grammars_option
def command(opener: Opener, paths: tuple[str, ...], check: bool, diff: bool, only_grammars: bool) -> int:
    """Line up arrows and bars, and wrap long rules. - is standard input."""
    pending = []
    for name in grammar_files(paths, only_grammars):
        document = opener.open_readable(name)
        with terminal.watched(document.settings.limits) as budget:
            pending.append(
                changes.Change(name, document, apply_edits(document.text, format_edits(document.source, budget)))
            )
    changed = [change for change in pending if change.text != change.old.text]
    if diff:
        changes.show_diffs(changed)
    elif check:
        terminal.write_lines(f"Would format {one_line(change.old.origin.name)}" for change in changed)
    else:
        changes.save(pending)
    verb = "Would format" if check or diff else "Formatted"
    terminal.tell(f"{verb} {len(changed):,} of {counted(len(pending), 'file')}.")
    return int(bool(changed) and (check or diff))

from __future__ import annotations

import click


@click.command("server")
@click.option(
    "--stdio", is_flag=True, expose_value=False, help="Accepted for editors that pass it; it is the only way."
)
@click.option("--clientProcessId", hidden=True, expose_value=False)
def command() -> int:
    """Run the language server on standard input and output."""
    from normalform.lsp import serve

    return serve()

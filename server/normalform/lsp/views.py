"""Pages that the server renders, and the question whether a file is a grammar."""

from __future__ import annotations

from pygls.exceptions import JsonRpcInvalidParams

from normalform.lsp.connection import Json
from normalform.lsp.server import server
from normalform.notations.detection import is_grammar


@server.feature("normalform/recognise")
async def recognise(params: Json) -> bool:
    """For a client that must choose a language for a `.txt` or `.cfg` file."""
    if not isinstance(params, dict) or not all(isinstance(params.get(key), str) for key in ("text", "name")):
        raise JsonRpcInvalidParams("name and text must be strings.")
    return await server.workers.run("answer", lambda budget: is_grammar(params["text"], params["name"]))

"""Progress in the editor, for work that has taken long enough to need it."""

from __future__ import annotations

import asyncio
from concurrent.futures import Future
from itertools import count

from lsprotocol import types

from normalform.lsp.connection import Connection, Json

_QUIET_SECONDS = 0.4
_TOKENS = count(1)


class Progress:
    """A worker calls `report`, and the event loop shows the latest report now and then."""

    def __init__(self, connection: Connection, title: str) -> None:
        self._connection, self._title = connection, title
        self._token = f"normalform-{next(_TOKENS)}"
        self._latest = ("", 0)
        self._cancellation: Future[None] = Future()
        self._has_begun = False

    def report(self, stage: str, done: float) -> None:
        self._latest = stage, max(self._latest[1], int(done * 100))

    def is_cancelled(self) -> bool:
        return self._cancellation.cancelled()

    def __enter__(self) -> Progress:
        self._task = asyncio.create_task(self._show())
        return self

    def __exit__(self, *_: object) -> None:
        self._task.cancel()
        if self._has_begun:
            del self._connection.progress.tokens[self._token]
            self._send({"kind": "end"})

    async def _show(self) -> None:
        window = self._connection.client_capabilities.window
        if not window or not window.work_done_progress:
            return
        await asyncio.sleep(_QUIET_SECONDS)
        if await self._connection.ask(types.WINDOW_WORK_DONE_PROGRESS_CREATE, {"token": self._token}) is False:
            return
        self._connection.progress.tokens[self._token], self._has_begun = self._cancellation, True
        self._send({"kind": "begin", "title": self._title, "cancellable": True, "percentage": 0})
        while True:
            self._send({"kind": "report", "message": self._latest[0], "percentage": self._latest[1]})
            await asyncio.sleep(_QUIET_SECONDS)

    def _send(self, value: Json) -> None:
        self._connection.tell(types.PROGRESS, {"token": self._token, "value": value})

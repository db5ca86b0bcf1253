"""Hand keys to the app one at a time, so that a burst does what slow typing would do.

Textual sends each key to whatever has the focus as the key arrives. In a burst, that is before an
earlier key has opened or closed its dialog, so the later keys would be lost.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from textual import events
from textual.app import App
from textual.message_pump import MessagePump

PATIENCE, ROUNDS = 0.5, 3


class KeyQueue:
    """Delivers each key or paste once the app has finished with the one before."""

    def __init__(self, app: App[Any], deliver: Callable[[events.Event], Awaitable[None]]) -> None:
        self._app, self._deliver = app, deliver
        self._waiting: deque[events.Event] = deque()
        self._task: asyncio.Task[None] | None = None

    @property
    def is_busy(self) -> bool:
        return self._task is not None and not self._task.done()

    def put(self, event: events.Event) -> None:
        self._waiting.append(event)
        if not self.is_busy:
            self._task = asyncio.create_task(self._work())

    async def _work(self) -> None:
        while self._waiting and self._app.screen_stack:
            self._app.call_later(self._deliver, self._waiting.popleft())
            with suppress(TimeoutError):
                await asyncio.wait_for(self._settled(), PATIENCE)

    async def _settled(self) -> None:
        """Follow the key's messages up from the focus. An answer may start another round."""
        await _flushed(self._app)
        for _ in range(ROUNDS):
            if self._app.screen_stack:
                for node in (self._app.focused or self._app.screen).ancestors_with_self:
                    await _flushed(node)


async def _flushed(node: MessagePump) -> None:
    """Wait until the node has dealt with the messages that it has now."""
    done = asyncio.Event()
    if node.call_later(done.set):
        await done.wait()

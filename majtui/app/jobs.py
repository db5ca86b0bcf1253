"""Slow work in a thread, with progress, that the user can cancel."""

from collections.abc import Callable
from threading import Event, Thread
from typing import TypeVar

from rich.text import Text
from textual.widget import Widget

from analysis.core.errors import InputError
from analysis.core.progress import Progress
from majtui.render.chips import bar
from majtui.render.look import Look

T = TypeVar("T")


class _Cancelled(Exception):
    pass


class BackgroundJob:
    """Runs slow work in a thread, one piece at a time. Starting another cancels the last."""

    def __init__(self, owner: Widget, changed: Callable[[], object]) -> None:
        self._owner, self._changed = owner, changed
        self._cancelled: Event | None = None
        self._label, self._done = "", 0.0

    @property
    def running(self) -> bool:
        return self._cancelled is not None

    def start(
        self,
        label: str,
        work: Callable[[Progress], T],
        finished: Callable[[T], object],
        refused: Callable[[InputError], object],
    ) -> None:
        self.cancel()
        cancelled = self._cancelled = Event()
        self._label, self._done = label, 0.0
        ticker = self._owner.set_interval(0.1, self._changed)

        def report(done: float) -> None:
            if cancelled.is_set():
                raise _Cancelled
            self._done = done

        def end(then: Callable[[], object]) -> None:
            ticker.stop()
            if not cancelled.is_set():
                self._cancelled = None
                then()
                self._changed()

        def run() -> None:
            try:
                result = work(report)
            except Exception as error:  # Handed to the app's thread, which alone may act on it.
                self._owner.call_later(end, lambda error=error: fail(error))
            else:
                self._owner.call_later(end, lambda: finished(result))

        def fail(error: Exception) -> None:
            if not isinstance(error, InputError):
                raise error
            refused(error)

        # A daemon, unlike Textual's workers, does not hold up quitting while numba compiles.
        Thread(target=run, daemon=True).start()

    def cancel(self) -> None:
        if self._cancelled:
            self._cancelled.set()
            self._cancelled = None
            self._changed()

    def abandon(self) -> None:
        """Cancel the work without telling the owner, which has gone."""
        self._changed = lambda: None
        self.cancel()

    def status(self, look: Look) -> Text:
        meter = bar(self._done, 20, look.accent, look)
        return Text.assemble(
            f"{self._label} ", meter, f" {self._done:.0%}  ", ("Esc", "bold"), " cancels"
        )

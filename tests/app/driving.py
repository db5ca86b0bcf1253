import asyncio
from contextlib import asynccontextmanager

from majtui.app.app import MajtuiApp
from majtui.app.session import Session
from majtui.checker.choices import read_line_up
from majtui.streams.reader import Request
from majtui.streams.stream import TRACE_LIMIT

MOORE = Request(example="moore")


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def screen(self):
        return self.app.screen

    @property
    def text(self):
        strips = self.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips)

    @property
    def is_busy(self):
        jobs = (
            getattr(s, name, None)
            for s in self.app.screen_stack
            for name in ("job", "saving", "previewing")
        )
        return any(job and job.running for job in jobs)

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()
        return self.text

    async def enter(self, text):
        self.app.focused.value, self.app.focused.cursor_position = text, len(text)
        return await self.press("enter")

    async def until(self, is_drawn):
        """Wait up to 5 s for something that follows a new layout, some frames later."""
        for _ in range(50):
            if not is_drawn():
                await self.pilot.pause(0.1)

    async def settle(self):
        await self.pilot.pause(0)
        while self.app.keys.is_busy:
            await asyncio.sleep(0.001)
        while self.is_busy:
            await asyncio.sleep(0.02)
        await self.pilot.pause(0)
        await self.screen.wait_for_refresh()


@asynccontextmanager
async def driving(request=MOORE, screen="1", size=(80, 24), line_up=(), k=None, **settings):
    app = MajtuiApp(
        Session(request.read(TRACE_LIMIT), "paper", read_line_up(line_up, k=k)), screen, **settings
    )
    async with app.run_test(size=size) as pilot:
        await (driver := Driver(pilot)).settle()
        yield driver

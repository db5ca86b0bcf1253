import asyncio
from contextlib import asynccontextmanager

from majtui.app.app import MajtuiApp
from majtui.app.session import Session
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

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()
        return self.text

    async def enter(self, text):
        self.app.focused.value, self.app.focused.cursor_position = text, len(text)
        return await self.press("enter")

    async def settle(self):
        await self.pilot.pause(0)
        while any(hasattr(each, "job") and each.job.running for each in self.app.screen_stack):
            await asyncio.sleep(0.02)
        await self.pilot.pause(0)
        await self.screen.wait_for_refresh()


@asynccontextmanager
async def driving(request=MOORE, screen="mjrty", size=(80, 24), **settings):
    app = MajtuiApp(Session(request.read(TRACE_LIMIT), "paper"), screen, **settings)
    async with app.run_test(size=size) as pilot:
        await (driver := Driver(pilot)).settle()
        yield driver

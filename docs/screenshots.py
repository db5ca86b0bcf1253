"""Redraw the pictures in the docs from the real app. It needs Chromium."""

import asyncio
import os
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from majtui.app.app import MajtuiApp
from majtui.app.session import Session
from majtui.streams.examples import read_example

SHOTS = {
    "race": ((116, 31), "4 shift+right right"),
    "lab": ((80, 24), "5 right right right"),
    "lesson": ((80, 24), "6 down enter tab tab tab C 1 enter"),
}


async def frame(size: tuple[int, int], keys: str) -> str:
    app = MajtuiApp(Session(read_example("moore"), "paper"))
    async with app.run_test(size=size) as pilot:
        for key in keys.split():
            await pilot.press(key)
            while any(screen.job.running for screen in app.screen_stack):
                await pilot.pause(0.1)
        await pilot.pause(0.2)
        return app.export_screenshot()


def main() -> None:
    with tempfile.TemporaryDirectory() as os.environ["MAJTUI_HOME"]:
        frames = {name: asyncio.run(frame(*shot)) for name, shot in SHOTS.items()}
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path)
        page = browser.new_page(viewport={"width": 900, "height": 700}, offline=True)
        for name, svg in frames.items():
            page.set_content(svg)
            target = Path(__file__).with_name(f"{name}.png")
            page.locator("svg").screenshot(path=target, omit_background=True)


if __name__ == "__main__":
    main()

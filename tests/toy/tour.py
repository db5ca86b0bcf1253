"""Prints every screen of the app, with the toy in the line-up."""

import asyncio

from tests.app.driving import driving


async def tour():
    async with driving(line_up=["tally", "mjrty"]) as app:
        for keys in ("right right", "end", "c", "escape p", "s", "4 right end", "5", "right x"):
            print(await app.press(*keys.split()))
        for keys in ("right", "right", "right", "right", "left left w enter", "a", "escape 6", "d"):
            print(await app.press(*keys.split()))


if __name__ == "__main__":
    asyncio.run(tour())

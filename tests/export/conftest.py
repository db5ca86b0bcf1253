import pytest

from tests.browser import CHROMIUM, chromium


@pytest.fixture
def visit():
    """Opens a file in a browser. The test fails if a page has an error or asks for anything."""
    if not CHROMIUM:
        pytest.skip("Chromium is not on PATH; install it, or set CHROMIUM")
    faults = []
    with chromium() as browser:

        def open_page(path, width=1000, height=800, **settings):
            page = browser.new_page(
                viewport={"width": width, "height": height}, offline=True, **settings
            )
            page.on("pageerror", faults.append)
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda r: r.is_navigation_request() or faults.append(r.url))
            page.goto(path.as_uri())
            page.wait_for_selector(".player:not(.ready)", state="detached")
            return page

        yield open_page
    assert faults == []

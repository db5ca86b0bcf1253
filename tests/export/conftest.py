import pytest

from tests.browser import CHROMIUM, chromium


@pytest.fixture(scope="package")
def shared_chromium():
    """Chromium is slow to start, so the tests in this folder share it.

    It must end with them: while Playwright runs, the app's tests cannot start their event loop.
    """
    if not CHROMIUM:
        pytest.skip("Chromium is not on PATH; install it, or set CHROMIUM")
    with chromium() as browser:
        yield browser


@pytest.fixture
def new_page(shared_chromium):
    """Opens a page with empty storage and an empty cache. It is closed after the test."""
    yield shared_chromium.new_page
    for context in shared_chromium.contexts:
        context.close()


@pytest.fixture
def visit(new_page):
    """Opens a file in a browser. The test fails if a page has an error or asks for anything."""
    faults = []

    def open_page(path, width=1000, height=800, **settings):
        page = new_page(viewport={"width": width, "height": height}, offline=True, **settings)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda r: r.is_navigation_request() or faults.append(r.url))
        page.goto(path.as_uri())
        page.wait_for_selector(".player:not(.ready)", state="detached")
        return page

    yield open_page
    assert faults == []

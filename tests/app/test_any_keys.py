import sys

import pytest
from textual import events
from textual.geometry import Size

from tests.app.driving import driving


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a pty")
@pytest.mark.parametrize("seed", [1, 3, 8, 10, 12, 19])
def test_bursts_of_keys_clicks_pastes_and_resizes_end_in_no_traceback(seed):
    from tests.app.monkey import play

    assert play(seed, 150) is None


@pytest.mark.parametrize("keys", [[], ["o"]])
async def test_a_size_that_is_out_of_date_is_not_taken_up(keys):
    async with driving() as app:
        await app.press(*keys)
        app.screen.post_message(events.Resize(Size(31, 5), Size(31, 5)))
        await app.settle()
        assert app.screen.outer_size == (80, 24) and "Too small" not in app.text

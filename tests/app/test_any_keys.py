import sys

import pytest


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a pty")
@pytest.mark.parametrize("seed", [1, 3, 8, 10, 12, 19])
def test_bursts_of_keys_clicks_pastes_and_resizes_end_in_no_traceback(seed):
    from tests.app.monkey import play

    assert play(seed, 150) is None

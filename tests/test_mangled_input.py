import pytest

from tests.fuzz import READERS, try_one


@pytest.mark.parametrize(("reader", "cases"), zip(READERS, (800, 3000, 300), strict=True))
def test_mangled_input_is_read_or_refused(tmp_path, reader, cases):
    outcomes = {try_one(reader, seed, tmp_path) for seed in range(cases)}
    assert "read" in outcomes

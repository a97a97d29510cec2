"""The first seeds of each reader's fuzzer."""

import pytest

from tests.fuzz.inputs import READERS
from tests.fuzz.rounds import verdict_of


@pytest.mark.parametrize("reader", READERS)
def test_changed_samples_end_in_a_verdict(reader, tmp_path):
    least, verdicts = 4 if reader == "workbooks" else 20, set()
    for seed in range(100):
        verdicts.add(verdict_of(reader, seed, tmp_path / str(seed)))
        if seed >= least and {"invalid"} < verdicts:
            break
    assert {"invalid"} < verdicts  # some changes spoil a cell, and some get past the reader

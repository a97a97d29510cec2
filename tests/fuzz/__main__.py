"""Fuzzes a reader for some seconds of CPU, and keeps the inputs that fail or take too long."""

import argparse
import os
import shutil
import signal
import tempfile
import traceback
from collections import Counter
from itertools import count
from pathlib import Path

from tests.fuzz.inputs import READERS
from tests.fuzz.rounds import verdict_of

_HANG = 5  # seconds of CPU for one input


class Hang(BaseException):
    """No `except Exception` in a reader may catch it."""


def _hang(*_):
    raise Hang


def main():
    parser = argparse.ArgumentParser("python -m tests.fuzz", description=__doc__)
    parser.add_argument("reader", choices=READERS)
    parser.add_argument("seconds", type=float)
    parser.add_argument("--seed", type=int, default=0, help="of the first input")
    asked = parser.parse_args()
    signal.signal(signal.SIGPROF, _hang)
    kept, verdicts, places = Path(tempfile.mkdtemp(prefix="fuzz-")), Counter(), set()
    end = sum(os.times()[:4]) + asked.seconds
    for seed in count(asked.seed):
        folder = kept / str(seed)
        signal.setitimer(signal.ITIMER_PROF, _HANG)
        try:
            verdicts[verdict_of(asked.reader, seed, folder)] += 1
            shutil.rmtree(folder)
        except (Exception, Hang) as error:
            verdicts["failed"] += 1
            place = traceback.extract_tb(error.__traceback__)[-1 - isinstance(error, Hang)][:2]
            if place not in places:
                print(f"{folder}\n{traceback.format_exc(-5)[-2000:]}", flush=True)
            places.add(place)
        signal.setitimer(signal.ITIMER_PROF, 0)
        if sum(os.times()[:4]) > end:
            break
    print(f"{asked.reader}: {verdicts.total():,} inputs, {dict(verdicts)}")
    if not places:
        kept.rmdir()
    return bool(places)


raise SystemExit(main())

import os
import signal
import subprocess
import sys
import threading

import pytest

from ttcheck.cli import progress
from ttsolve.budget import Progress

# The first signal comes while the main thread is deep in C, where Python runs no handler.
TWICE = """
import ctypes, os, signal, threading, time
from ttcheck.cli.progress import showing_progress
signal.signal(signal.SIGINT, signal.default_int_handler)
reader, writer = os.pipe()
def press():
    time.sleep(0.2)
    signal.pthread_kill(threading.get_ident(), signal.SIGINT)
    print("stopped" if search.stop.wait(60) else "unheard")
    os.write(writer, b"x")
try:
    with showing_progress() as search:
        threading.Thread(target=press).start()
        ctypes.CDLL(None).read(reader, ctypes.create_string_buffer(1), 1)
        time.sleep(0)
        print("kept")
        signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print("quit")
"""


@pytest.mark.parametrize(
    ("state", "line"),
    [
        (Progress("searching"), "looking for a timetable"),
        (Progress("shrinking", left=1), "shrinking the conflict, 1 fact left"),
        (Progress("improving", 0, 0), "improving the timetable, cost 0, bound 0, gap 0.0%"),
        (
            Progress("improving", 2000, 1500),
            "improving the timetable, cost 2,000, bound 1,500, gap 25.0%",
        ),
    ],
)
def test_progress_in_words(state, line):
    assert progress.describe(state) == line


def test_a_log_gets_the_latest_progress_now_and_then(monkeypatch):
    said, heard = [], threading.Event()

    def say(line, *, err):
        if "cost 1" in line:
            said.append((line.partition(" s  ")[2], err))
            heard.set()

    monkeypatch.setattr(progress, "LOG_EVERY", 0.01)
    monkeypatch.setattr(progress, "say", say)
    with progress.showing_progress() as search:
        search.progress(Progress("improving", 1))
        assert heard.wait(60)
    assert said[0] == ("improving the timetable, cost 1", True)


def test_ctrl_c_is_as_before_afterwards():
    before = signal.getsignal(signal.SIGINT)
    with progress.showing_progress():
        assert signal.getsignal(signal.SIGINT) != before
    assert signal.getsignal(signal.SIGINT) == before


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_the_first_ctrl_c_stops_the_search_and_the_second_quits():
    out = subprocess.check_output([sys.executable, "-c", TWICE], text=True, timeout=120)
    assert out.split() == ["stopped", "kept", "quit"]

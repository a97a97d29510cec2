"""Shows a search's progress, and lets Ctrl-C stop it and keep the best result so far."""

import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import FrameType

from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from ttcheck.cli.terminal import console, say
from ttcheck.words import count
from ttcheck.write.findings.summary import gap
from ttsolve.budget import Phase, Progress

LOG_EVERY = 10.0  # seconds between lines, where there is no terminal
_PHASE_WORDS: dict[Phase, str] = {
    "compiling": "compiling the search, which is done once and takes up to half a minute",
    "searching": "looking for a timetable",
    "narrowing": "looking for a conflict",
    "shrinking": "shrinking the conflict",
    "fixing": "trying fixes",
    "repairing": "looking for the cheapest edits",
    "bounding": "working out the least possible cost",
    "improving": "improving the timetable",
    "tidying": "tidying the timetable",
}


@dataclass
class SearchStatus:
    """Pass `progress` and `stop` to the search."""

    stop: threading.Event = field(default_factory=threading.Event)
    latest: Progress = field(default_factory=lambda: Progress("searching"))
    started: float = field(default_factory=time.monotonic)
    live: Live | None = None

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Takes the live line away while something else is printed."""
        if self.live is not None:
            self.live.stop()
        yield
        if self.live is not None:
            self.live.start()

    def progress(self, progress: Progress) -> None:
        self.latest = progress
        if progress.phase == "compiling" and not console(sys.stderr).is_interactive:
            say(describe(progress), err=True)

    def line(self) -> str:
        stopping = "stopping (Ctrl-C again to quit at once): " if self.stop.is_set() else ""
        return f"{time.monotonic() - self.started:.0f} s  {stopping}{describe(self.latest)}"


def describe(progress: Progress) -> str:
    parts = [_PHASE_WORDS.get(progress.phase, progress.phase)]
    if progress.left is not None:
        noun = ("fact", "facts") if progress.phase == "shrinking" else ("clash", "clashes")
        parts.append(f"{count(progress.left, *noun)} left")
    if progress.met is not None:
        parts.append(f"{int(progress.met * 1000) / 10:g}% of requests met")
    if progress.cost is not None:
        parts.append(f"cost {progress.cost:,}")
    if progress.bound is not None:
        parts.append(f"bound {progress.bound:,}")
        if progress.cost is not None:
            parts.append(f"gap {gap(progress.cost, progress.bound)}")
    return ", ".join(parts)


@contextmanager
def showing_progress() -> Iterator[SearchStatus]:
    search = SearchStatus()
    display = _live if console(sys.stderr).is_interactive else _logged
    with _stopping_on_interrupt(search.stop), display(search):
        yield search


def _live(search: SearchStatus) -> Live:
    spinner = Spinner("line")

    def draw() -> Spinner:
        spinner.update(text=Text(search.line()))
        return spinner

    search.live = Live(get_renderable=draw, console=console(sys.stderr), transient=True)
    return search.live


@contextmanager
def _logged(search: SearchStatus) -> Iterator[None]:
    done = threading.Event()

    def log() -> None:
        while not done.wait(LOG_EVERY):
            say(search.line(), err=True)

    with _in_background(log, finish=done.set):
        yield


@contextmanager
def _stopping_on_interrupt(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C sets `stop`; the second interrupts as usual."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def once(_signal: int, _frame: FrameType | None) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)

    # Python runs no handler while a solver holds the main thread, but it does write to this socket.
    receiver, sender = socket.socketpair()
    sender.setblocking(False)

    def listen() -> None:
        while number := receiver.recv(1):
            if number[0] == signal.SIGINT:
                stop.set()

    with receiver, _in_background(listen, finish=sender.close):
        earlier_socket = signal.set_wakeup_fd(sender.fileno())
        earlier_handler = signal.signal(signal.SIGINT, once)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, earlier_handler)
            signal.set_wakeup_fd(earlier_socket)


@contextmanager
def _in_background(work: Callable[[], None], finish: Callable[[], None]) -> Iterator[None]:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finish()
        thread.join()

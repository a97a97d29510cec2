"""The time and the work that a search may take, and the way that it tells of its progress.

Work is counted, not timed, so a search that ends for lack of it ends at the same point on every
machine. A unit is about a second's worth on an ordinary one.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal

Phase = Literal[
    "compiling",
    "searching",
    "narrowing",
    "shrinking",
    "fixing",
    "repairing",
    "bounding",
    "improving",
    "tidying",
]


class OutOfTimeError(Exception):
    """The budget ended while a model was being built."""


@dataclass(frozen=True)
class Progress:
    phase: Phase
    cost: int | None = None
    bound: int | None = None
    left: int | None = None  # facts still in a conflict, or clashes still in a timetable
    met: float | None = None  # the share of the requests, where some are optional


_stopped = 0.0


def now() -> float:
    """The clock that budgets go by."""
    return time.monotonic() - _stopped


@contextmanager
def clock_stopped() -> Iterator[None]:
    """For work that is done once on a machine, and must not turn an answer into "unknown"."""
    global _stopped
    started = time.monotonic()
    try:
        yield
    finally:
        _stopped += time.monotonic() - started


def _silent(_: Progress) -> None:
    pass


@dataclass
class Meter:
    work: float = 0.0  # done so far, under a budget and all its shares


@dataclass(frozen=True)
class Budget:
    deadline: float = math.inf
    seed: int = 0
    tell: Callable[[Progress], None] = _silent
    # Set from any thread, as on Ctrl-C, to end the search as if its time had run out.
    stop: threading.Event = field(default_factory=threading.Event)
    meter: Meter = field(default_factory=Meter)
    work_limit: float = math.inf  # a reading of the meter

    @staticmethod
    def of(
        seconds: float,
        seed: int = 0,
        tell: Callable[[Progress], None] | None = None,
        stop: threading.Event | None = None,
    ) -> "Budget":
        return Budget(now() + seconds, seed, tell or _silent, stop or threading.Event())

    @property
    def remaining(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self.deadline - now())

    @property
    def work_left(self) -> float:
        return max(0.0, self.work_limit - self.meter.work)

    @property
    def spent(self) -> bool:
        return self.remaining == 0 or self.work_left == 0

    def charge(self, work: float) -> None:
        self.meter.work += work

    def check(self) -> None:
        if self.spent:
            raise OutOfTimeError

    def within(self, seconds: float) -> "Budget":
        """This budget, but over after `seconds` at the latest."""
        return replace(self, deadline=min(self.deadline, now() + seconds))

    def allowing(self, work: float) -> "Budget":
        """This budget, but over after so much more work at the latest."""
        return replace(self, work_limit=min(self.work_limit, self.meter.work + work))

    def afresh(self, work: float) -> "Budget":
        """The same deadline, and so much more work whatever was left."""
        return replace(self, work_limit=self.meter.work + work)

    def share(self, fraction: float) -> "Budget":
        """So much of the work that is left or, where only time is limited, of that."""
        if self.work_limit < math.inf:
            return self.allowing(self.work_left * fraction)
        return self.within(self.remaining * fraction)

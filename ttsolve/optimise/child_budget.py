"""A budget for work on several threads, which can be ended without ending its parent."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ttsolve.budget import Budget


class _Stop(threading.Event):
    def __init__(self, parent: threading.Event) -> None:
        super().__init__()
        self._parent = parent

    def is_set(self) -> bool:
        return super().is_set() or self._parent.is_set()


@contextmanager
def child_budget(budget: Budget) -> Iterator[Budget]:
    """It ends with the block, so that no thread outlives an error or a second Ctrl-C."""
    stop = _Stop(budget.stop)
    try:
        yield replace(budget, stop=stop)
    finally:
        stop.set()

"""A solver's call that Ctrl-C and the budget's stop event can end."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from ttsolve.budget import Budget

_Result = TypeVar("_Result")


def stoppable(search: Callable[[], _Result], halt: Callable[[], object], budget: Budget) -> _Result:
    """Python handles Ctrl-C only between the main thread's steps, so the search gets another."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(search)
        try:
            while not wait([running], timeout=0.05).done and not budget.stop.is_set():
                pass
        finally:
            while not running.done():
                halt()
                wait([running], timeout=0.05)
    return running.result()

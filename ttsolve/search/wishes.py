"""Rules from outside, about the times of some events, that the search keeps as it does its own."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ttsolve.search.events import Event


class Wish(ABC):
    def __init__(self, events: list["Event"]) -> None:
        self.events = events
        self.weight = 1
        for event in events:
            event.wishes.append(self)

    @abstractmethod
    def cost(self, event: "Event", mask: int) -> float:
        """Weighted, and never negative, if one of its events met at these times."""

    @abstractmethod
    def review(self) -> None:
        """Enters itself among the draft's faults, or leaves them, after an event has moved."""

    @abstractmethod
    def refused(self) -> None:
        """The search has found no way to mend it."""

"""What meetings compete for: a professor, some students, some rooms."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ttsolve.search.events import Event
    from ttsolve.search.faults import Faults


class Resource:
    """Serves `limit` meetings at a time. Each one more is a clash, and costs that time's weight."""

    def __init__(self, limit: int, size: int, faults: "Faults") -> None:
        self.limit = limit
        self.faults = faults
        self.users: dict[Event, int] = {}  # linked sections may need it more than once
        self.load = [0] * size
        self.weight = [1] * size
        self.price = [0] * size  # of one more meeting

    def book(self, times: tuple[int, ...], count: int) -> None:
        """Adds meetings, or with a negative count takes them away."""
        load, limit = self.load, self.limit
        for slot in times:
            before = load[slot]
            load[slot] = after = before + count
            self.price[slot] = self.weight[slot] if after >= limit else 0
            if after > limit:
                self.faults[self, slot] = None
            elif before > limit:
                del self.faults[self, slot]

    def prices(self, count: int) -> list[int]:
        """What `count` more meetings would cost at each time."""
        spare = self.limit - count
        return [
            weight * min(count, load - spare) if load > spare else 0
            for weight, load in zip(self.weight, self.load, strict=True)
        ]

    def relief(self, slot: int, count: int) -> int:
        """What `count` fewer meetings would save."""
        over = self.load[slot] - self.limit
        return self.weight[slot] * min(count, over) if over > 0 else 0

    def reweigh(self, slot: int, weight: int) -> None:
        self.weight[slot] = weight
        if self.price[slot]:
            self.price[slot] = weight

    def users_at(self, slot: int) -> list["Event"]:
        bit = 1 << slot
        return [event for event in self.users if event.mask & bit]

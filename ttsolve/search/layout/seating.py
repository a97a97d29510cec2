"""The split of the groups that the search starts from, and the sections of each subgroup."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import ceil
from random import Random

from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time
from ttsolve.search.layout.menus import Menu, Menus, Option
from ttsolve.search.layout.pool import HopelessError


@dataclass(eq=False)
class Subgroup:
    group: Group
    size: int
    menus: list[Menu]
    taken: dict[Menu, Option] = field(default_factory=dict)


def seats_of(term: Term, start: Timetable) -> dict[str, int]:
    """Where seats are short and capacity is soft, the sections share the shortage."""
    seats: dict[str, int] = {}
    for course, sections in term.courses.items():
        demand = term.demand.get(course, 0)
        own = {
            s.name: s.capacity if s.capped else term.most_takers.get(course, 0) for s in sections
        }
        soft = [s.name for s in sections if term.seat_limit(s) is None]
        if (short := demand - sum(own.values())) > 0 and not soft:
            raise HopelessError(sections)
        for name in soft:
            own[name] = max(own[name] + max(0, ceil(short / len(soft))), start.enrolled[name])
        seats |= own
    return seats


def seated(
    term: Term, start: Timetable, seats: Mapping[str, int], random: Random
) -> list[Subgroup]:
    """What an earlier timetable offers is kept, and the rest is chosen greedily."""
    menus, subgroups = Menus(term, random), []
    for group in term.groups:
        own, left = menus.of(group), group.size
        for earlier in start.subgroups_of(group.name):
            if size := min(earlier.size, left):
                left -= size
                had = set(earlier.sections)
                taken = {menu: x for menu in own for x in menu.options if had.issuperset(x)}
                subgroups.append(Subgroup(group, size, own, taken))
        subgroups += [Subgroup(group, size, own) for size in _even_sizes(own, seats, left)]
    _Greedy(term, start, seats, random).seat(subgroups)
    return subgroups


def _even_sizes(menus: list[Menu], seats: Mapping[str, int], students: int) -> list[int]:
    """Some students in as few subgroups as the sections can hold, smallest first."""
    choices = (menu.options for menu in menus if menu.options[1:])
    held = (max(min(seats[name] for name in x) for x in options if x) for options in choices)
    count = ceil(students / max(1, min(held, default=students)))
    return [(students + number) // count for number in range(count)]


class _Greedy:
    """Largest first, and so that few pairs of sections share students: those must not overlap."""

    def __init__(
        self, term: Term, start: Timetable, seats: Mapping[str, int], random: Random
    ) -> None:
        self._random, self._spare = random, dict(seats)
        self._takers: Counter[str] = Counter()
        self._sharing: dict[str, set[str]] = defaultdict(set)
        self._times = {
            s.name: {*start.times_of(s.name), *(Time(d, p) for d, p in s.mandates if p)}
            for s in term.sections
        }

    def seat(self, subgroups: list[Subgroup]) -> None:
        for subgroup in subgroups:
            for option in subgroup.taken.values():
                self._admit(subgroup, option)
        order = self._random.sample(subgroups, len(subgroups))
        choosing = any(menu.options[1:] for subgroup in subgroups for menu in subgroup.menus)
        for subgroup in sorted(order, key=lambda subgroup: -subgroup.size):
            had = {name for option in subgroup.taken.values() for name in option}
            for menu in subgroup.menus:
                if menu not in subgroup.taken:
                    option = subgroup.taken[menu] = self._best(subgroup, menu, had)
                    self._admit(subgroup, option)
                    had.update(option)
            for name in had if choosing else ():
                self._sharing[name] |= had

    def _admit(self, subgroup: Subgroup, option: Option) -> None:
        for name in option:
            self._spare[name] -= subgroup.size
            self._takers[name] += 1

    def _best(self, subgroup: Subgroup, menu: Menu, had: set[str]) -> Option:
        if len(menu.options) == 1:
            return menu.options[0]
        busy = set().union(*map(self._times.__getitem__, had))
        return min(
            menu.options,
            key=lambda option: (
                max([0, *(subgroup.size - self._spare[name] for name in option)]),
                not option,
                sum(len(busy & self._times[name]) for name in option),
                sum(len(had - self._sharing[name]) for name in option),
                sum(self._takers[name] for name in option),
                self._random.random(),
            ),
        )

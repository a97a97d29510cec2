"""Each subgroup's rows, and its choices among sections."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from ttsolve.model import timetable
from ttsolve.model.monitors import Lessons
from ttsolve.search.kernel import state as k
from ttsolve.search.layout.menus import Menu, Option
from ttsolve.search.layout.pool import Pool
from ttsolve.search.layout.rows import Row, Rows
from ttsolve.search.layout.seating import Subgroup


class Students:
    def __init__(self, pool: Pool, rows: Rows, subgroups: list[Subgroup]) -> None:
        self._pool, self._term, self._rows, self.subgroups = pool, pool.term, rows, subgroups
        self.of_group: dict[str, list[Subgroup]] = defaultdict(list)
        self.choices: list[tuple[Subgroup, Menu]] = []  # only where there is a choice
        self.choices_of: dict[Subgroup, range] = {}
        self.week_of: dict[Subgroup, Row] = {}
        self.own_rows: dict[Subgroup, dict[Row, None]] = defaultdict(dict)
        self.gauges: dict[Subgroup, list[int]] = defaultdict(list)
        self._peers: dict[Menu, list[int]] = defaultdict(list)
        self._options: list[Option] = []
        for subgroup in subgroups:
            self.of_group[subgroup.group.name].append(subgroup)
            first = len(self.choices)
            for menu in subgroup.menus:
                if menu.options[1:]:
                    self._peers[menu].append(len(self.choices))
                    self.choices.append((subgroup, menu))
            self.choices_of[subgroup] = range(first, len(self.choices))
            row = self.row_of(subgroup, Lessons(tuple(self._offered(subgroup))))
            self.week_of[subgroup] = row
            row.limit = 1
            row.students += subgroup.size

    def row_of(self, subgroup: Subgroup, lessons: Lessons) -> Row:
        """The row of those of the lessons that the subgroup attends."""
        offered = self._offered(subgroup)
        names = tuple(name for name in lessons.sections if name in offered)
        if not self.choices_of[subgroup]:
            return self._rows.of_sections(names, starts=lessons.starts)
        row = self._rows.of(subgroup, names, starts=lessons.starts)
        if row not in self.own_rows[subgroup]:
            self.own_rows[subgroup][row] = None
            for name in filter(offered.__getitem__, names):
                self._rows.always_used[name].append(row)
        return row

    def _offered(self, subgroup: Subgroup) -> dict[str, bool]:
        """The sections that meet and that it may take, and whether it must."""
        return {
            name: len(menu.options) == 1
            for menu in subgroup.menus
            for option in menu.options
            for name in option
            if self._term.section[name].periods
        }

    def counted(self) -> tuple[Counter[Option], dict[Option, list[int]]]:
        """For each section and each tied pair: who takes it for certain, and the choices that may.

        Sections count students, and pairs subgroups.
        """
        certain: Counter[Option] = Counter()
        for subgroup in self.subgroups:
            for menu in subgroup.menus:
                for key in () if menu.options[1:] else self._keys(menu.options[0]):
                    certain[key] += 1 if key[1:] else subgroup.size
        possible: dict[Option, list[int]] = defaultdict(list)
        for menu, peers in self._peers.items():
            for key in dict.fromkeys(key for option in menu.options for key in self._keys(option)):
                possible[key] += peers
        return certain, possible

    def _keys(self, option: Option) -> Iterator[Option]:
        yield from ((name,) for name in option)
        for pair in combinations(option, 2):
            one, other = (self._term.section[name].lab_tie for name in pair)
            if one is not None and one == other:
                yield pair

    def tables(self, counters: Mapping[Option, int]) -> tuple[list[k.Option], list[k.Choice]]:
        """`counters` has the gauges of the sections and tied pairs."""
        span, choices = self._pool.span, []
        options: list[k.Option] = []
        first, peers = {}, {}
        for menu, numbers in self._peers.items():
            first[menu], peers[menu] = len(options), span(numbers)
            self._options += menu.options
            for option in menu.options:
                gauges = (counters[key] for key in self._keys(option) if key in counters)
                sections = map(self._pool.section.__getitem__, option)
                options.append(k.Option(*span(sections), *span(gauges)))
        for subgroup, menu in self.choices:
            choices.append(
                k.Choice(
                    first[menu],
                    first[menu] + len(menu.options),
                    *peers[menu],
                    *span(row.number for row in self.own_rows[subgroup]),
                    *span(self.gauges[subgroup]),
                    subgroup.size,
                    first[menu] + menu.options.index(subgroup.taken[menu]),
                )
            )
        return options, choices

    def spare_uses(self) -> Counter[str]:
        """By section, how many rows the choices could add to it."""
        spare: Counter[str] = Counter()
        for menu, peers in self._peers.items():
            rows = sum(len(self.own_rows[self.choices[number][0]]) for number in peers)
            spare.update(dict.fromkeys((name for x in menu.options for name in x), rows))
        return spare

    def seated(self, options: Sequence[int]) -> Iterator[timetable.Subgroup]:
        """The subgroups, given the option of each choice."""
        for subgroup in self.subgroups:
            chosen = {
                self.choices[n][1]: self._options[options[n]] for n in self.choices_of[subgroup]
            }
            names = (name for option in (subgroup.taken | chosen).values() for name in option)
            taken = {self._term.section[name].course: name for name in names}
            sections = tuple(taken[course] for course in subgroup.group.asked if course in taken)
            yield timetable.Subgroup(subgroup.group.name, "", subgroup.size, sections)

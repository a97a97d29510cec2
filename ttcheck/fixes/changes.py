"""The cells to rewrite, so that the user's tables state an edited term."""

from collections.abc import Iterator, Mapping
from dataclasses import fields

from ttcheck.data import Data
from ttcheck.findings import Change
from ttcheck.fixes.constraint_rows import ConstraintRows
from ttcheck.fixes.fet import fet_changes
from ttcheck.fixes.lists import Entry, change, edited, joined, keeping_order, list_changes
from ttcheck.read.cells.marks import FREE
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import items
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.settings.toml_file import toml_value
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells, cells_of
from ttcheck.read.term.sections import NO_ROOM
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Time

# The attribute of a section that a column states, where the two differ in name.
_FIELDS = {"professor": "professors", "room": "rooms"}


def changes_between(data: Data, mended: Term) -> tuple[Change, ...]:
    """For a well-formed term whose sections, groups and rooms all remain, by name."""
    if isinstance(data.origin, FetFile):
        return tuple(fet_changes(data.origin, data.term, mended))
    return tuple(_Differ(data.term, mended, cells_of(data)).changes())


class _Differ:
    def __init__(self, term: Term, mended: Term, cells: Cells) -> None:
        self.term, self.mended, self.cells = term, mended, cells
        self.times = TimeReader(term.week)

    def changes(self) -> Iterator[Change]:
        for section in self.mended.sections:
            if section.name not in self.term.section:
                yield from self._new_section(section)
            elif section != self.term.section[section.name]:
                yield from self._section(self.term.section[section.name], section)
        yield from self._catalogue()
        yield from self._unassigned()
        yield from self._needs()
        for room in self.mended.rooms:
            if room.name not in self.term.room:
                texts = {"capacity": str(room.capacity), "room_type": room.room_type}
                yield from self._new_row("rooms", room.name, {"room": room.name, **texts})
        yield from ConstraintRows(self.term, self.cells).changes(self.mended)
        yield from self._marks()
        yield from self._blocked()
        limit = self.mended.policy.tied_periods_per_day
        if limit != self.term.policy.tied_periods_per_day:
            yield change(self.cells.setting("policy.tied_periods_per_day"), str(limit))

    def _texts(self, section: Section) -> dict[str, str]:
        return {
            "course": section.course,
            "professor": joined(section.professors)
            if section.co_teachers
            else section.professor or "TBA",
            "periods": str(section.periods),
            "capacity": str(section.capacity),
            "room_type": section.room_type or ("" if section.rooms else NO_ROOM),
            "room": joined(section.rooms),
            "lengths": "+".join(map(str, section.lengths)),
            "tags": joined(section.tags),
            "lab": "Y" if section.lab else "N",
            "lab_tie": section.lab_tie or "",
            "link": section.link or "",
            "max_per_day": str(section.max_per_day),
            "mandates": joined([self.times.write(when) for when in section.mandates]),
            "coprofessors": joined(section.coprofessors),
            "not_at": joined([self.times.write(time) for time in sorted(section.not_at)]),
        }

    def _section(self, old: Section, new: Section) -> Iterator[Change]:
        row, times = self.cells.sections[old.name], self.times
        for column, text in self._texts(new).items():
            if getattr(old, name := _FIELDS.get(column, column)) == getattr(new, name):
                continue
            if column == "mandates":
                yield from list_changes(row, column, times.read, new.mandates, times.write)
            elif column == "not_at":
                typed = [time for entry, _ in row.entries(column) for time in self._periods(entry)]
                wanted = keeping_order(typed, new.not_at)
                yield from list_changes(row, column, self._periods, wanted, times.write)
            elif column == "coprofessors":
                known = self.cells.professors
                yield from list_changes(row, column, self._professor, new.coprofessors, str, known)
            else:
                yield change(row.at(column), text)

    def _periods(self, entry: str) -> list[Time]:
        return sorted(self.times.covered(self.times.read(entry)))

    def _professor(self, entry: str) -> list[str]:
        return [] if is_unassigned(entry) else [self.cells.professors.get(entry) or entry]

    def _new_section(self, section: Section) -> Iterator[Change]:
        header = self.cells.tables["sections"].header
        usual = {field.name: field.default for field in fields(Section)}
        texts = {
            column: text
            for column, text in self._texts(section).items()
            if column in header.places
            or getattr(section, name := _FIELDS.get(column, column)) != usual.get(name)
        }
        number = self.mended.courses[section.course].index(section) + 1
        if "section" in header.places or section.name != f"{section.course}-{number}":
            texts = {"section": section.name, **texts}
        if section.professor in self.mended.adjuncts and "adjunct" in header.places:
            texts["adjunct"] = "Y"
        return self._new_row("sections", section.name, texts)

    def _new_row(self, table: str, subject: str, texts: Mapping[str, str]) -> Iterator[Change]:
        place = self.cells.tables[table].header.sheet.at()
        for column, text in texts.items():
            if text:
                yield Change(place.file, None, column, "", text, place.sheet, subject=subject)

    def _catalogue(self) -> Iterator[Change]:
        for course, row in self.cells.catalogue.items():
            sections = self.mended.courses.get(course)
            if sections and sections[0].periods != row.get("periods"):
                yield change(row.at("periods"), str(sections[0].periods))

    def _unassigned(self) -> Iterator[Change]:
        """Keep what a row said of a professor whom it no longer names."""
        for name, before in self.term.taught_by.items():
            after = self.mended.taught_by.get(name, ())
            if after == before:
                continue
            rows = [self.cells.sections[s.name] for s in after if s.name in self.term.section]
            roster = self.cells.rows_of("professors")
            rows += [row for row in roster if self._professor(row.subject) == [name]]
            if name in self.mended.adjuncts and rows and not any(r.get("adjunct") for r in rows):
                yield change(rows[0].at("adjunct"), "Y")
            if "," in name and not rows:
                # Once unknown, the name would be split at its comma.
                for section in self.term.assisted_by.get(name, ()):
                    place = self.cells.coprofessor(section.name, name)
                    stays = self.mended.section[section.name].coprofessors == section.coprofessors
                    if stays and ";" not in place.value:
                        yield change(place, f"{place.value};")

    def _needs(self) -> Iterator[Change]:
        known = self.cells.courses
        for group in self.term.groups:
            wanted = self.mended.group[group.name].courses
            if wanted == group.courses:
                continue
            if group.name in self.cells.requests:
                for course in (course for course in group.courses if course not in wanted):
                    yield from (change(at, "") for at in self.cells.need(group.name, course))
            else:
                row = self.cells.groups[group.name]
                yield from list_changes(
                    row, "courses", lambda e: [known.get(e) or e], wanted, str, known
                )

    def _marks(self) -> Iterator[Change]:
        # One cell may stand for several times, as in a row for Tue-Thu.
        rewritten: dict[tuple[Row, str], dict[Time, int]] = {}
        for professor, marks in self.term.marks.items():
            for time, mark in marks.items():
                if (now := self.mended.marks.get(professor, {}).get(time, FREE)) == mark:
                    continue
                first, *others = self.cells.mark_cells[professor, time]
                for row, column, levels in (first, *(c for c in others if c.row.text(c.column))):
                    rewritten.setdefault((row, column), dict(levels))[time] = now
        for (row, column), levels in rewritten.items():
            assert self.cells.mark_reader is not None
            yield change(row.at(column), self.cells.mark_reader.write(levels))

    def _blocked(self) -> Iterator[Change]:
        if self.mended.week.blocked == self.term.week.blocked:
            return
        texts = [e for text in self.cells.toml.raw(("week", "blocked")) for e in items(text)]
        entries = [Entry(0, text, self._periods(text)) for text in texts]
        typed = [time for entry in entries for time in entry.values]
        wanted = keeping_order(typed, self.mended.week.blocked)
        kept = edited(entries, [0], wanted, self.times.write)[0]
        yield change(self.cells.setting("week.blocked"), toml_value(kept))

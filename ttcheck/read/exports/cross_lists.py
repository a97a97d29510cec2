"""Cross-lists, typed as a shared code or as references such as `See X` and `Also Y`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ttcheck.read.cells.names import Names, skeleton
from ttcheck.read.cells.values import fold, label
from ttcheck.schedule import Booking, Offering, Slot, connected

_REFERS = re.compile(r"(?i)\b(see|also|same as|meets with|cross-?listed( with| as)?|with)\b:?")
_YES_OR_NO = ("y", "yes", "n", "no")
_SECTION = re.compile(r"(?i)([a-z&]+ ?[-*]?\d+[a-z]{0,2})(?:[ *./-]+(?:sec\w* )?(\w{1,4}))?")


def join_cross_lists(numbers: Mapping[Offering, str], bookings: Sequence[Booking]) -> None:
    """Replace each section's cell by one label for all the sections that are taught as one.

    `numbers` has every section, with its number within its course.
    """
    typed = {section: section.cross_list for section in numbers if section.cross_list}
    if not typed:
        return
    if {"n", "no"} & {fold(text) for text in typed.values()}:  # then Y is a yes, and no label
        typed |= {section: "" for section, text in typed.items() if fold(text) in _YES_OR_NO}
    partners = _Partners(numbers, bookings)
    edges = [
        (section, each) for section, text in typed.items() for each in partners.of(section, text)
    ]
    for section in typed:
        section.cross_list = None
    order, taken = {section: place for place, section in enumerate(numbers)}, Names()
    for joined in connected(edges):
        members = sorted(
            (each for each in joined if isinstance(each, Offering)), key=order.__getitem__
        )
        name = taken.add_unlike(members[0].title)
        for member in members if members[1:] else ():
            member.cross_list = name


class _Partners:
    def __init__(self, numbers: Mapping[Offering, str], bookings: Sequence[Booking]) -> None:
        self._slots: dict[Offering, set[Slot]] = defaultdict(set)
        for booking in bookings:
            self._slots[booking.section].add(booking.slot)
        self._named: dict[tuple[str, ...], list[Offering]] = defaultdict(list)
        for section, number in numbers.items():
            course = skeleton(section.course)
            keys = {(course, ""), (course, skeleton(number).removeprefix(course).lstrip("0"))}
            for key in (*keys, (skeleton(section.name),)):
                self._named[section.dates.term, *key].append(section)

    def of(self, section: Offering, text: str) -> Iterator[object]:
        """The sections that a cell names, or else its codes."""
        term, slots, refers = section.dates.term, self._slots[section], _REFERS.search(text)
        for entry in filter(
            None, map(str.strip, re.split(r"[;,]|\band\b", _REFERS.sub(";", text)))
        ):
            found = _SECTION.fullmatch(entry)
            key = (skeleton(found[1]), fold(found[2] or "").lstrip("0")) if found else ()
            others = self._named.get((term, *key), [])
            if not others and (refers or len(entry) > 3):  # a short code is no CRN
                others = self._named.get((term, skeleton(entry)), [])
            if others[1:]:  # of a course's sections, those at this time
                yield from (other for other in others if self._slots[other] & slots)
            elif others:
                yield from others
            if refers and not others:  # to a section that the file lacks
                yield term, skeleton(entry), frozenset(slots)
            elif not refers and not others[1:] and label(entry):
                yield term, fold(label(entry) or "")

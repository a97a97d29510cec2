"""A FET file with some fields of its constraints changed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ttcheck.findings import Change
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.fet.stated import Stated
from ttcheck.write.fet.splices import Splices, leaf


def mended_fet(file: FetFile, changes: Iterable[Change]) -> bytes:
    stated = {(x.element.line, file.byte(x)): x for x in file.stated.values()}
    by_constraint = defaultdict(list)
    for change in changes:
        by_constraint[stated[change.line or 0, change.cell]].append(change)
    splices = Splices(file.content)
    for constraint, own in by_constraint.items():
        element, slots = constraint.element, [x for x in own if not (x.old and x.new)]
        for change in (x for x in own if x not in slots):
            if (field := element.find(change.column)) is None:
                splices.append(element, [leaf(change.column, change.new)])
            else:
                splices.set_text(field, change.new)
        if slots:
            _change_times(splices, constraint, slots)
    return splices.applied()


def _change_times(splices: Splices, constraint: Stated, changes: Sequence[Change]) -> None:
    school, first = constraint.school, constraint.slots[0]
    removed, added = {x.old for x in changes}, {x.new for x in changes}
    gone = [x for x in constraint.slots if school.time_name(school.time(x)) in removed]
    new = [time for time in school.week.times if school.time_name(time) in added]
    for slot in gone:
        splices.remove(slot)
    for time in new:
        fields = leaf(first.need("Day").written, school.week.days[time.day], 2)
        fields += leaf(first.need("Hour").written, school.week.hours[time.period - 1], 2)
        splices.insert_before(first, f"\t<{first.written}>\n{fields}\t</{first.written}>\n")
    if number := constraint.element.find(f"Number_of_{first.tag}s"):
        splices.set_text(number, len(constraint.slots) - len(gone) + len(new))

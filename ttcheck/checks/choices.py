"""The sections that a group can still take, given its other courses, and the seats in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.flows import bottleneck
from ttcheck.checks.pairs import IncompatiblePairs, Reason
from ttcheck.checks.proof import Proof, joined_reasons, mandates_in, named
from ttcheck.checks.seats import seats_of
from ttcheck.wording.students import groups_named
from ttcheck.words import count, listed
from ttsolve.model import facts as f
from ttsolve.model.term import Group, Section

_EDITS: dict[type, str] = {
    f.Mandate: "move a mandate",
    f.Unavailable: "open more times",
    f.Tied: "change a tie",
    f.Linked: "undo a link",
}


@dataclass(frozen=True)
class _Choice:
    group: Group
    # A section, and the course none of whose remaining sections can be taken with it.
    ruled_out: dict[str, str]
    exhausted: str | None = None  # a course with no section left


def no_section_fits(cache: CheckCache) -> Iterator[Proof]:
    term, pairs = cache.term, cache.pairs
    if not pairs.needing:
        return
    choices, found = {}, []
    for group in term.groups:
        choice = _narrow(pairs, group, group.courses)
        if choice.exhausted is None:
            choices[group.name] = choice
        else:
            choice = _with_fewest_courses(pairs, choice)
            found.append(_proof(pairs, choice.exhausted or "", [choice], []))
    for course, sections in term.courses.items():
        takers = [choices[g.name] for g in term.needed_by.get(course, ()) if g.name in choices]
        sizes = [choice.group.size for choice in takers]
        ways = [
            [n for n, section in enumerate(sections) if section.name not in choice.ruled_out]
            for choice in takers
        ]
        if neck := bottleneck(sizes, seats_of(term, sections, sum(sizes)), ways, sum(sizes)):
            stuck, full = [takers[n] for n in neck.stuck], [sections[n] for n in neck.full]
            found.append(_proof(pairs, course, stuck, full))
    # One fault often traps several groups, and only the first proof of it is kept.
    yield from sorted(found, key=lambda proof: len(set(proof.facts)))


def _with_fewest_courses(pairs: IncompatiblePairs, choice: _Choice) -> _Choice:
    courses = choice.group.courses
    for course in choice.group.courses:
        rest = tuple(other for other in courses if other != course)
        if (simpler := _narrow(pairs, choice.group, rest)).exhausted is not None:
            choice, courses = simpler, rest
    return choice


def _narrow(pairs: IncompatiblePairs, group: Group, courses: Sequence[str]) -> _Choice:
    """Rules sections out until no more can be, or until a course has none left."""
    term, ruled_out = pairs.term, {}
    left = {
        course: [s.name for s in term.courses.get(course, ()) if term.seat_limit(s) != 0]
        for course in courses
    }
    queue = [course for course, names in left.items() if names]
    for course in queue:
        barred = set.intersection(*(pairs.barred[name] for name in left[course]))
        for other, names in left.items() if barred else ():
            if lost := [name for name in names if name in barred]:
                ruled_out.update(dict.fromkeys(lost, course))
                left[other] = [name for name in names if name not in barred]
                if not left[other]:
                    return _Choice(group, ruled_out, other)
                queue.append(other)
    return _Choice(group, ruled_out)


def _reasons(
    pairs: IncompatiblePairs, choice: _Choice, lost: Sequence[Section]
) -> Iterator[Reason]:
    """Why a group cannot take these sections, and in turn those that would have made way."""
    term, queue = pairs.term, list(lost)
    for section in queue:
        if term.seat_limit(section) == 0:
            yield Reason(f"{section.name} has no seats", [f.Seats(section.name)])
            continue
        course = choice.ruled_out[section.name]
        for other in term.courses[course]:
            if other.name in pairs.barred[section.name]:
                text, facts = pairs.reason(section, other)
                yield Reason(text, [*facts, f.Needs(choice.group.name, course)])
            elif other not in queue:
                queue.append(other)


def _proof(
    pairs: IncompatiblePairs, course: str, stuck: list[_Choice], full: list[Section]
) -> Proof:
    lost = [section for section in pairs.term.courses[course] if section not in full]
    reasons = [reason for choice in stuck for reason in _reasons(pairs, choice, lost)]
    groups = [choice.group for choice in stuck]
    limits = [f.Seats(section.name) for section in full]
    needs = [f.Needs(group.name, course) for group in groups]
    facts = [*(fact for reason in reasons for fact in reason.facts), *limits, *needs]
    others = {fact.course: None for fact in facts if isinstance(fact, f.Needs)}
    others.pop(course)
    students, seats = sum(group.size for group in groups), sum(s.capacity for s in full)
    texts = list(dict.fromkeys(reason.text for reason in reasons))
    message = (
        f"{groups_named(groups, sized=True)} cannot take {course} with {listed(others, most=4)}: "
        + joined_reasons(texts)
    )
    bonds = [fact for fact in facts if isinstance(fact, f.Tied | f.Linked)]
    ways = [f"add {count(students - seats, 'seat')} to {named(full, 'or')}"] if full else []
    ways += dict.fromkeys(_EDITS[type(fact)] for fact in facts if type(fact) in _EDITS)
    advice = listed([*ways, f"open another section of {course}"], "or")
    if full:
        message += f"; that leaves {count(seats, 'seat')}, in {named(full)}"
    names = [course, *others, *(group.name for group in groups)]
    suspects = bonds if mandates_in(facts) else [*bonds, *needs]
    return Proof("no-section-fits", message, advice, names, facts, suspects)

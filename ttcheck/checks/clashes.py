"""Sections that mandates or a link put at one time, with a resource that cannot hold them all."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.proof import Proof, named
from ttcheck.checks.resources import Kind, Resource
from ttcheck.words import count, listed, time_name
from ttsolve.model import facts as f
from ttsolve.model.term import Section
from ttsolve.model.week import When

DOUBLE_BOOKED: Mapping[Kind, str] = {
    "professor": "professor-double-booked",
    "group": "group-double-booked",
    "rooms": "rooms-double-booked",
    "limit": "too-many-at-once",
}
_LINK_CLASH: Mapping[Kind, tuple[str, str]] = {
    "professor": ("link-shares-professor", "give one of them another professor"),
    "group": ("link-shares-students", "offer another section of one course"),
    "rooms": ("link-short-of-rooms", "add a room, or give one of them another room type"),
    "limit": ("too-many-at-once", "raise the limit"),
}


def assisting_oneself(cache: CheckCache) -> Iterator[Proof]:
    for section in cache.term.sections:
        name = section.name
        for professor in filter(section.coprofessors.__contains__, section.professors):
            assists = f.Assists(name, professor)
            yield Proof(
                "coprofessor-of-self",
                f"{professor} is both the professor and a co-professor of {name},"
                " and nobody may teach while they assist",
                f"take {professor} out of the co-professors",
                [name, professor],
                [assists, f.Teaches(name), f.Meets(name)],
                suspects=[assists],
            )


def uneven_links(cache: CheckCache) -> Iterator[Proof]:
    for link, members in cache.term.links.items():
        # A section with `placements` has no one number of periods.
        if not (sections := [section for section in members if not section.placements]):
            continue
        tally = Counter(section.periods for section in sections)
        usual = max(sections, key=lambda section: tally[section.periods])
        if odd := [section for section in sections if section.periods != usual.periods]:
            lengths = (f"{s.name} has {count(s.periods, 'period')}" for s in [*odd[:3], usual])
            yield Proof(
                "link-periods-differ",
                f"the sections of link {link} must meet at the same times, but {listed(lengths)}",
                "give them the same periods, or undo the link",
                [section.name for section in [*odd, usual]],
                _linked([*odd, usual]),
                suspects=[f.Linked(section.name) for section in odd],
            )


def crowded_links(cache: CheckCache) -> Iterator[Proof]:
    for resource in cache.resources if cache.term.links else ():
        links = defaultdict(list)
        for section in resource.sections:
            if section.link is not None:
                links[section.link].append(section)
        for link, sections in links.items():
            if len(sections) > resource.size:
                rule, advice = _LINK_CLASH[resource.kind]
                yield Proof(
                    rule,
                    f"{named(sections)} are linked to meet at the same times, but "
                    + shortage(resource, sections),
                    f"undo the link, or {advice}",
                    [section.name for section in sections],
                    _linked(sections) + resource.facts(sections),
                    suspects=[f.Linked(section.name) for section in cache.term.links[link]],
                )


def double_bookings(cache: CheckCache) -> Iterator[Proof]:
    for resource in cache.resources:
        due = defaultdict(list)
        for section in resource.sections:
            for when in section.mandates:
                if when.period is not None:
                    due[when].append(section)
        clashes = defaultdict(list)
        for when, sections in due.items():
            if len(sections) > resource.size:
                clashes[tuple(sections)].append(when)
        for rivals, times in clashes.items():
            yield _double_booking(resource, rivals, sorted(times))


def _double_booking(resource: Resource, sections: Sequence[Section], times: list[When]) -> Proof:
    at = " and on ".join(time_name(resource.term.week, when) for when in times)
    message = f"{named(sections)} are mandated on {at}, but {shortage(resource, sections)}"
    if resource.kind == "professor" and all(resource.name in s.professors for s in sections):
        message = f"{resource.name} is mandated to teach {named(sections)} on {at}"
    facts: list[f.Fact] = [f.Mandate(s.name, when) for s in reversed(sections) for when in times]
    extra = len(sections) - resource.size
    return Proof(
        DOUBLE_BOOKED[resource.kind],
        message,
        f"move or remove {'one' if extra == 1 else extra} of the"
        f" {'two' if len(sections) == 2 else len(sections)} mandates"
        + (" at each time" if len(times) > 1 else ""),
        [resource.name, *(section.name for section in sections)],
        facts + [f.Meets(section.name) for section in sections] + resource.facts(sections),
    )


def shortage(resource: Resource, sections: Sequence[Section]) -> str:
    each = "both" if len(sections) == 2 else f"all {len(sections)}"
    if resource.kind == "rooms":
        return f"{each} need a room and there {'is' if resource.size == 1 else 'are'} only " + (
            resource.rooms(sections)
        )
    if resource.kind == "limit":
        return f"only {resource.size:,} of them may meet at once"
    if resource.kind == "group":
        return f"{resource.subject} must attend {each}, with no other section to take"
    if assisted := [section for section in sections if resource.name not in section.professors]:
        own = [section for section in sections if resource.name in section.professors]
        return f"{resource.name} cannot assist in {named(assisted)} while teaching {named(own)}"
    return f"{resource.name} teaches {each}"


def _linked(sections: Sequence[Section]) -> list[f.Fact]:
    return [fact(section.name) for fact in (f.Linked, f.Meets) for section in sections]

"""The lessons of a person, or of some sections, against the constraints on their week."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypeVar

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.domains import Domain, merged
from ttcheck.checks.limits import Limit
from ttcheck.checks.monitors import Bound, HardMonitors, Watched, binding, taking_part
from ttcheck.checks.proof import Proof, mandates_in, named
from ttcheck.checks.resources import open_sections
from ttcheck.checks.workload import COUNTS, Count, Part, Shortfall, Workload
from ttcheck.wording.constraints import statement
from ttcheck.wording.students import groups_named
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Meets
from ttsolve.model.loosen import only
from ttsolve.model.term import Section

_MOST_PEOPLE = 30  # cited for one row; each takes a while to explain
_Item = TypeVar("_Item")
_HELP = {
    "load-does-not-fit": "raise a limit, open more times, or take a section away",
    "load-too-small": "lower the minimum, or give the row a weight",
    "limit-cannot-be-kept": "raise the limit, or move or split a lesson",
}


class _Offer(NamedTuple):
    sections: tuple[Section, ...]  # one of them counts
    required: bool
    alone: bool


def loads_out_of_bounds(cache: CheckCache) -> Iterator[Proof]:
    counter, fine = _LoadCounter(cache), set()
    failures: Counter[int] = Counter()
    for watched, bounds in _with_wider_bounds(cache):
        if any(failures[constraint.source] >= _MOST_PEOPLE for constraint, _ in bounds):
            continue
        offers = counter.offers(watched)
        parts = [part for offer in offers if (part := counter.part(offer))]
        shape = frozenset(Counter(parts).items()), *(bound for _, bound in bounds)
        if len(parts) < len(offers) or shape in fine:
            continue
        load = Workload(cache.grid, parts, [bound for _, bound in bounds])
        if failed := next((count for count in COUNTS if any(count(load))), None):
            proof = counter.proof(watched.who, offers, bounds, failed)
            rows = {x.source for x in proof.suspects if isinstance(x, Constraint)}
            failures.update(rows)
            full = {source for source in rows if failures[source] == _MOST_PEOPLE}
            rest = [x for x in cache.term.constraints if x.source in full] if full else []
            yield replace(proof, suspects=[*proof.suspects, *rest])
        else:
            fine.add(shape)


def _with_wider_bounds(
    cache: CheckCache,
) -> Iterator[tuple[Watched, list[tuple[Constraint, Bound]]]]:
    """A maximum on all of a person's lessons also binds some of them."""
    every = cache.monitors.bounds
    for watched, own in every.items():
        who, wider = watched.who, []
        if who is not None and who.role == "room":
            continue
        if who is not None and watched.sections != (theirs := cache.term.sections_of(who)):
            wider = [x for x in every.get(Watched(who, theirs), ()) if not x[0].needs_all_lessons]
        # Closed times alone are in the sections' own limits, unless students have a choice.
        if (who is not None and who.role == "group") or not all(x.closed for _, x in own):
            yield watched, own + wider


class _LoadCounter:
    def __init__(self, cache: CheckCache) -> None:
        self.term, self.grid, self.openings = cache.term, cache.grid, cache.together
        self._parts: dict[Hashable, Part | None] = {}

    def offers(self, watched: Watched) -> list[_Offer]:
        term, who = self.term, watched.who
        sections = [term.section[name] for name in watched.sections]
        if who is None or who.role != "group":
            return [_Offer((s,), True, bool(who and who.name in s.professors)) for s in sections]
        courses, every = defaultdict(list), open_sections(term)
        for section in sections:
            if term.seat_limit(section) != 0:
                courses[section.course].append(section)
        return [
            _Offer(tuple(some), len(some) == len(every.get(course, ())), True)
            for course, some in courses.items()
        ]

    def part(self, offer: _Offer) -> Part | None:
        key = offer.required, offer.alone, *(section.name for section in offer.sections)
        if key not in self._parts:
            self._parts[key] = _part(offer, lambda s: self.openings.event[s.name].domain)
        return self._parts[key]

    def proof(
        self,
        who: Who | None,
        offers: Sequence[_Offer],
        bounds: Sequence[tuple[Constraint, Bound]],
        count: Count,
    ) -> Proof:
        """With only the constraints, the limits on times and the sections that the count needs."""

        def shortfall(
            constraints: Sequence[Constraint], causes: Collection[Hashable], some: Sequence[_Offer]
        ) -> Shortfall | None:
            def domain(section: Section) -> Domain | None:
                return self.grid.domain(self.openings.requirements(self._limits(section, causes)))

            parts = [part for offer in some if (part := _part(offer, domain))]
            load = Workload(self.grid, parts, [x for c, x in bounds if c in constraints])
            found = count(load) if len(parts) == len(some) else ()
            return max(found, key=lambda x: (x.amount, x.text), default=None)

        events = (self.openings.event[s.name] for offer in offers for s in offer.sections)
        causes = list(dict.fromkeys(_cause(limit) for event in events for limit in event.limits))
        constraints = sorted(dict.fromkeys(c for c, _ in bounds), key=lambda c: c.limit * c.looser)
        constraints = _fewest(constraints, lambda x: bool(shortfall(x, set(causes), offers)))
        kept = set(_fewest(causes, lambda x: bool(shortfall(constraints, set(x), offers))))
        found = shortfall(constraints, kept, offers)
        assert found is not None
        if not any(constraint.needs_all_lessons for constraint in constraints):
            short = found.amount
            offers = _fewest(
                offers, lambda x: bool((y := shortfall(constraints, kept, x)) and y.amount >= short)
            )
            found = shortfall(constraints, kept, offers) or found
        sections = [section for offer in offers for section in offer.sections]
        proof = self._worded(who, found, constraints, sections, kept)
        if who is None:
            # A constraint on sections may say less in a part that lacks some of them.
            there = HardMonitors(only(self.term, proof.facts), self.grid).bounds.values()
            if not {x for x in bounds if x[0] in constraints}.issubset(chain(*there)):
                rest = (Meets(name) for x in constraints for name in x.watched(self.term))
                return replace(proof, facts=[*proof.facts, *rest])
        return proof

    def _worded(
        self,
        who: Who | None,
        found: Shortfall,
        constraints: Sequence[Constraint],
        sections: Sequence[Section],
        causes: Collection[Hashable],
    ) -> Proof:
        term = self.term
        facts = binding(term, constraints)
        facts += [fact for section in sections for fact in taking_part(term, who, section)]
        facts += self.openings.facts(*(self._limits(section, causes) for section in sections))
        subject = "the timetable" if who is None else who.name
        if who is not None and who.role == "group":
            subject = groups_named([term.group[who.name]])
        message = f"{subject} {found.text.replace('{}', named(sections) or 'no section')}"
        mandated = bool(mandates_in(facts))
        rows = frozenset(constraint.source for constraint in constraints)
        return Proof(
            found.rule,
            message + (f": {statement(term, *constraints)}" if constraints else ""),
            "move a mandate, or " * mandated + _HELP[found.rule],
            [who.name] if who else [section.name for section in sections],
            facts,
            suspects=constraints or facts,
            alike=rows if who and not mandated else None,
        )

    def _limits(self, section: Section, causes: Collection[Hashable]) -> list[Limit]:
        every = self.openings.event[section.name].limits
        return [Limit(section), *(limit for limit in every if _cause(limit) in causes)]


def _cause(limit: Limit) -> Hashable:
    """The same for all the sections that one absence or one constraint limits."""
    if limit.facts or limit.occupants:
        return limit.constraint or (limit.facts[-1] if limit.facts else limit)
    return limit.section and limit.section.name


def _part(offer: _Offer, domain_of: Callable[[Section], Domain | None]) -> Part | None:
    """None if one of the sections has no place at all."""
    domains = [domain for section in offer.sections if (domain := domain_of(section))]
    if len(domains) < len(offer.sections):
        return None
    lessons = [len(section.lessons) for section in offer.sections]
    periods = max(max(map(len, s.placements), default=s.periods) for s in offer.sections)
    days = periods if any(section.placements for section in offer.sections) else max(lessons)
    return Part(merged(domains), periods, min(lessons), days, offer.required, offer.alone)


def _fewest(items: Sequence[_Item], suffice: Callable[[list[_Item]], bool]) -> list[_Item]:
    """Drops items from the end, in ever smaller steps, while the rest suffice."""
    kept, step = list(items), len(items)
    while step:
        for end in range(len(kept), 0, -step):
            if suffice(rest := kept[: max(0, end - step)] + kept[end:]):
                kept = rest
        step //= 2
    return kept

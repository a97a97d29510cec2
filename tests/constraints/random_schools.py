"""Seeded tiny terms with long lessons, co-teachers and named rooms, and constraints of any kind."""

import random
from dataclasses import replace

from tests.random_terms import random_term
from ttsolve.constraints import KINDS
from ttsolve.model.constraint import Who
from ttsolve.model.term import Room


def random_school(seed, constraints=0):
    """Freer than `random_term`, so that there is room for constraints to decide."""
    rng, term = random.Random(seed), random_term(seed)
    rooms = [replace(room, building=rng.choice(["East", "West", None])) for room in term.rooms]
    rooms += [Room("Gym", 9, "GYM", "East"), Room("Yard", 9, "GYM", "West")]
    rooms.append(Room("Both", 9, "GYM", sets=(("Gym", "Yard"), (rooms[0].name, "Yard"))))
    term = replace(term, rooms=tuple(rooms))
    term = replace(term, sections=tuple(_section(rng, term, one) for one in term.sections))
    kinds = rng.choices(KINDS, k=constraints)
    drawn = (random_constraint(rng, term, kind, rng.choice([None, None, 1, 7])) for kind in kinds)
    return replace(term, constraints=tuple(replace(x, source=n) for n, x in enumerate(drawn)))


def _section(rng, term, section):
    if rng.random() < 0.8:
        section = replace(section, mandates=(), link=None)
    if section.periods > 1 and not section.lab and rng.random() < 0.5:
        lengths = rng.choice([(2, 1), (2, 1), (3,)]) if section.periods == 3 else (2,)
        section = replace(section, lengths=lengths)
    elif not section.lab and rng.random() < 0.12:
        choices = {tuple(sorted(rng.sample(term.week.times, rng.randint(1, 2)))) for _ in range(6)}
        periods = min(map(len, choices))
        section = replace(section, placements=tuple(sorted(choices)), periods=periods)
    if section.professor and rng.random() < 0.15:
        others = [name for name in ("Noether", "Hume") if name not in section.staff]
        section = replace(section, co_teachers=tuple(others[:1]))
    if rng.random() < 0.3:
        named = tuple(room.name for room in rng.sample(term.rooms, rng.randint(1, 3)))
        section = replace(section, rooms=named, room_type=None, room_optional=rng.random() < 0.2)
    return section


def random_constraint(rng, term, kind, weight):
    return kind(weight=weight, **FIELDS[kind.kind](rng, term))


def _sections(rng, term, least=1, most=3):
    names = [section.name for section in term.sections]
    return tuple(rng.sample(names, min(len(names), rng.randint(least, most))))


def _times(rng, term, share=0.4):
    return frozenset(rng.sample(term.week.times, int(len(term.week.times) * share)))


def _person(rng, term):
    people = [Who("professor", name) for name in term.duties]
    people += [Who("group", group.name) for group in term.groups]
    narrowed = _sections(rng, term, 2, 4) if rng.random() < 0.25 else None
    return {"who": rng.choice(people), "sections": narrowed}


def _person_limit(least, most, *, at=False):
    def fields(rng, term):
        times = _times(rng, term, 0.7) if at and rng.random() < 0.3 else None
        return _person(rng, term) | {"limit": rng.randint(least, most), "at": times}

    return fields


def _not_at(rng, term):
    room = {"who": Who("room", rng.choice(term.rooms).name)}
    about = rng.choice([_person(rng, term), room, {"sections": _sections(rng, term)}])
    return about | {"at": _times(rng, term)}


def _classmates(rng, term):
    group = rng.choice(term.groups)
    courses = rng.sample(group.courses, min(2, len(group.courses)))
    pair = tuple(rng.choice(term.courses[course]).name for course in courses)
    return {"who": Who("group", group.name), "sections": pair}


def _some_sections(limits=(0,), **choices):
    def fields(rng, term):
        drawn = {name: rng.choice(values) for name, values in choices.items()}
        return {"sections": _sections(rng, term, 2, 3), "limit": rng.choice(limits), **drawn}

    return fields


def _with(fields, **more):
    """Further fields, each a list of choices or a function that draws it."""
    return lambda rng, term: (
        fields(rng, term)
        | {
            name: draw(rng, term) if callable(draw) else rng.choice(draw)
            for name, draw in more.items()
        }
    )


def _mover(least):
    """The busiest group, since few have two rooms in one day."""

    def fields(rng, term):
        who = Who("group", max(term.groups, key=lambda group: len(group.courses)).name)
        limit = least + (rng.random() < 0.2)
        return {"who": who, "limit": limit, "between_rooms": rng.random() < 0.6}

    return fields


def _some_rooms(rng, term):
    return frozenset(room.name for room in rng.sample(term.rooms, 3))


_EITHER = (False, True)
# For each kind, how to draw its fields.
FIELDS = {
    "not-at": _not_at,
    "max-per-day": _with(_person_limit(0, 3, at=True), once=_EITHER),
    "min-per-day": _person_limit(1, 3, at=True),
    "max-days": _person_limit(0, 2, at=True),
    "min-days": _person_limit(1, 4, at=True),
    "max-in-a-row": _with(_person_limit(1, 2), once=_EITHER),
    "max-gaps": _person_limit(0, 1),
    "max-gaps-per-day": _with(_person_limit(0, 1), spare=(0, 0, 1)),
    "max-late-starts": _person_limit(0, 1),
    "days-apart": lambda rng, term: {"sections": _sections(rng, term), "limit": rng.randint(1, 3)},
    "different-days": lambda rng, term: {"sections": _sections(rng, term, 2, 3)},
    "max-at-once": lambda rng, term: {
        "sections": _sections(rng, term, 2, 5),
        "limit": rng.randint(0, 1),
        "at": rng.choice([None, _times(rng, term)]),
    },
    "before": lambda rng, term: {"sections": _sections(rng, term, 2, 2)},
    "back-to-back": lambda rng, term: {"sections": _sections(rng, term, 2, 2)},
    "same-classmates": _classmates,
    "min-days-between": _some_sections((1, 2), days_joined=(1, 2)),
    "max-days-between": _some_sections((0, 1), days_joined=(1, 2)),
    "periods-between": _some_sections((0, 1, 2), in_order=_EITHER),
    "same-start": _some_sections(),
    "same-period": _some_sections(),
    "same-day": _some_sections(days_joined=(1, 2)),
    "adjacent-if-same-day": _some_sections(days_joined=(1, 2)),
    "before-if-same-day": _some_sections(days_joined=(1, 2)),
    "consecutive": _with(_some_sections(in_order=_EITHER), across=_times),
    "early-start": _person_limit(0, 2),
    "max-span": _with(_person_limit(1, 3), spare=(0, 1)),
    "min-rest": _person_limit(1, 5),
    "max-whole-days": _person_limit(0, 1),
    "starts-at": _with(_some_sections(), at=lambda rng, term: _times(rng, term, 0.8)),
    "max-lessons": _some_sections((1, 2)),
    "min-at-once": _with(_some_sections((1, 2), unless_empty=_EITHER), at=_times),
    "max-occupied": _with(_some_sections((1, 2)), at=_times),
    "min-occupied": _with(_some_sections((1, 2)), at=_times),
    "max-days-occupied": _some_sections((1, 2)),
    "in-rooms": _with(_some_sections(), rooms=_some_rooms),
    "max-rooms": _some_sections((1, 2)),
    "stay-in-room": _some_sections(),
    "max-moves": _mover(0),
    "max-moves-per-day": _mover(0),
    "time-to-move": _mover(1),
    "same-room": lambda rng, term: {"sections": _sections(rng, term)},
}

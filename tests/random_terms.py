"""Seeded tiny terms, about half of them feasible, and a way to write any term as tables."""

import csv
import json
import random
from dataclasses import asdict, replace

from ttsolve.model.term import Group, Policy, Room, Section, Term, Weights
from ttsolve.model.week import Week, When

PROFESSORS = ("Noether", "Curie", "Darwin", "Hume", "Solon")
COURSES = ("ALG", "BIO", "CHEM", "LAT")


def random_term(seed):
    rng = random.Random(seed)
    week = _week(rng)
    taught = COURSES[: rng.randint(2, 4)]
    groups = tuple(
        Group(
            name, rng.randint(1, 3), tuple(sorted(rng.sample(taught, rng.randint(1, len(taught)))))
        )
        for name in "GHK"[: rng.choice([1, 2, 2, 3])]
    )
    sections = []
    for course in taught:
        students = sum(group.size for group in groups if course in group.courses)
        sections += _course(rng, week, course, students)
    sections = _tie(rng, _link(rng, sections))
    staff = [name for name in PROFESSORS if any(name in section.staff for section in sections)]
    return Term(
        sections=tuple(sections),
        groups=groups,
        rooms=_rooms(rng, sections),
        marks={name: marks for name in staff if (marks := _marks(rng, week))},
        adjuncts=frozenset(
            name
            for name in staff
            if rng.random() < 0.2 and any(section.professor == name for section in sections)
        ),
        week=week,
        policy=Policy(
            soft_capacity=rng.random() < 0.12,
            soft_unavailable=rng.random() < 0.12,
            meeting_day=rng.choice([None, 0, 1]),
            full_time_periods=rng.randint(2, 4),
            tied_periods_per_day=rng.choice([2, 3, 4]),
        ),
    )


def _week(rng):
    days, periods = rng.choice([(2, 3), (2, 4), (2, 4), (3, 3), (3, 4), (3, 4)])
    week = Week(("M", "T", "W")[:days], periods, frozenset(rng.choice([(), (2,)])))
    return replace(week, blocked=frozenset(rng.sample(week.times, rng.choice([0, 0, 1]))))


def _course(rng, week, course, students):
    lab = rng.random() < 0.35
    periods = rng.choice([1] * 3 + [2] * 8 + [3] if lab else [1, 1, 1, 1, 2, 2, len(week.days)])
    offered = rng.choice([1, 1, 1, 2, 2])
    share = -(-students // offered)
    for number in range(1, offered + 1):
        professor = rng.choice([*PROFESSORS, None])
        others = [name for name in PROFESSORS if name != professor or rng.random() < 0.1]
        mandated = rng.sample(week.times, min(periods, rng.choice([0] * 9 + [1] * 7 + [2])))
        capacity = max(1, share + rng.choice([0] * 16 + [1] * 12 + [3] * 10 + [-1]))
        yield Section(
            name=f"{course}-{number}",
            course=course,
            professor=professor,
            periods=periods,
            capacity=0 if number > 1 and rng.random() < 0.06 else capacity,
            room_type=rng.choice(["LAB" if lab else "CLASS"] * 4 + ["CLASS", None]),
            lab=lab,
            mandates=tuple(
                dict.fromkeys(
                    When(day, period if rng.random() < 0.8 else None)
                    for day, period in sorted(mandated)
                )
            ),
            coprofessors=tuple(rng.sample(others, rng.random() < 0.15)),
            max_per_day=rng.choice([1, 1, 1, 2]),
            not_at=frozenset(rng.sample(week.times, rng.choice([0, 0, 0, 0, 1, 2]))),
        )


def _link(rng, sections):
    for _ in range(rng.choice([0, 0, 0, 1, 3])):
        one, other = rng.sample(sections, 2)
        if one.course == other.course or rng.random() < (
            0.6 if one.periods == other.periods else 0.1
        ):
            return [replace(s, link="1") if s in (one, other) else s for s in sections]
    return sections


def _tie(rng, sections):
    """Mostly each lab with the lecture of its own number, as registrars do; sometimes at random."""
    labs = [section.course for section in sections if section.lab]
    lectures = [section.course for section in sections if not section.lab]
    if rng.random() < 0.08:
        return [replace(section, lab_tie=rng.choice([None, "1", "2"])) for section in sections]
    if not labs or not lectures or rng.random() < 0.4:
        return sections
    pair = rng.choice(labs), rng.choice(lectures)
    return [replace(s, lab_tie=s.name[-1]) if s.course in pair else s for s in sections]


def _rooms(rng, sections):
    rooms = []
    for room_type in ("CLASS", "LAB"):
        if sizes := [section.capacity for section in sections if section.room_type == room_type]:
            seats = [max(sizes) - (rng.random() < 0.02), *rng.choices(sizes, k=rng.randint(0, 1))]
            rooms += [Room(f"{room_type}{n}", max(1, s), room_type) for n, s in enumerate(seats, 1)]
    return tuple(rooms)


def _marks(rng, week):
    marked = rng.sample(week.times, rng.choice([0, 0, 1, 2, 4]))
    marks = {time: rng.choice([0, -1, -2]) for time in sorted(marked)}
    if rng.random() < 0.06:
        marks |= dict.fromkeys(week.times_on(rng.randrange(len(week.days))), -2)
    return marks


def write_tables(term, folder):
    """The folder, holding tables and settings that state the term."""
    week = term.week
    periods = range(1, week.periods + 1)
    tables = {
        "sections": [
            [
                "section",
                "course",
                "professor",
                "periods",
                "lab",
                "capacity",
                "room_type",
                "lab_tie",
                "link",
                "mandates",
                "coprofessors",
                "adjunct",
                "max_per_day",
                "not_at",
            ],
            *(_section_row(term, section) for section in term.sections),
        ],
        "groups": [
            ["group", "size", "courses"],
            *([group.name, group.size, ";".join(group.courses)] for group in term.groups),
        ],
        "rooms": [
            ["room", "capacity", "room_type"],
            *([room.name, room.capacity, room.room_type] for room in term.rooms),
        ],
        "availability": [
            ["professor", "day", *periods],
            *(
                [name, week.days[day], *(marks.get((day, period)) for period in periods)]
                for name, marks in term.marks.items()
                for day in sorted({time.day for time in marks})
            ),
        ],
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        if name != "availability" or term.marks:
            with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, lineterminator="\n").writerows(rows)
    (folder / "ttcheck.toml").write_text(_settings(term), encoding="utf-8")
    return folder


def _section_row(term, section):
    return [
        section.name,
        section.course,
        section.professor,
        section.periods,
        "NY"[section.lab],
        section.capacity,
        section.room_type or "none",
        section.lab_tie,
        section.link,
        ";".join(map(term.week.code, section.mandates)),
        ";".join(section.coprofessors),
        "NY"[section.professor in term.adjuncts],
        section.max_per_day,
        ";".join(map(term.week.code, sorted(section.not_at))),
    ]


def _settings(term):
    week, policy = term.week, term.policy
    tables = {
        "week": {
            "days": week.days,
            "periods": week.periods,
            "breaks_after": sorted(week.breaks_after),
            "blocked": [week.code(time) for time in sorted(week.blocked)],
        },
        "policy": {
            "capacity": "soft" if policy.soft_capacity else "hard",
            "unavailable": "soft" if policy.soft_unavailable else "hard",
            "meeting_day": "" if policy.meeting_day is None else week.days[policy.meeting_day],
            "full_time_periods": policy.full_time_periods,
            "tied_periods_per_day": policy.tied_periods_per_day,
        },
        "weights": {k: v for k, v in asdict(term.weights).items() if v != getattr(Weights, k)},
    }
    return "\n".join(
        f"[{name}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in table.items())
        for name, table in tables.items()
    )

"""Seeded tiny schools of one day, and their least cost by trying everything."""

import random
from collections import Counter
from itertools import permutations, product

from tests.terms import write_term

PERIODS = (1, 2, 3)
COURSES = ("ART", "BIO", "CHEM", "DRAMA")  # DRAMA never has a section


class School:
    def __init__(self, seed):
        rng = random.Random(seed)
        courses = [*COURSES[:3], rng.choice(COURSES[:3])]
        self.sections = {
            f"{course}-{n}": (
                course,
                rng.choice(["Kay", "Lee", "Max"]),
                rng.choice([0, 1, 1, 2, 3]),
            )
            for n, course in enumerate(courses)
        }
        self.requests = {name: _requests(rng) for name in ("Ada", "Bo")}
        self.requests["Cy"] = rng.choice([self.requests["Ada"], _requests(rng)])
        self.unmet, self.replaced = rng.choice([(100, 50), (100, 50), (10, 0), (10, 30)])
        self.rule = rng.choice([None, None, ("max-gaps", 0), ("min-days", 1), ("max-per-day", 1)])

    def write(self, folder):
        sections = (f"{name},{c},{who},1,{n},none" for name, (c, who, n) in self.sections.items())
        requests = (
            f"{student},{course},{weight or ''},{alternate}"
            for student, rows in self.requests.items()
            for course, weight, alternate in rows
        )
        rule = (
            {"constraints": "constraint,group,limit\n{},*,{}".format(*self.rule)}
            if self.rule
            else {}
        )
        return write_term(
            folder,
            '[week]\ndays = ["M"]\nperiods = 3\nbreaks_after = []\n[weights]\nday_off = 0\n'
            f"first_and_last = 0\nunmet_request = {self.unmet}\nalternate_given = {self.replaced}",
            sections="\n".join(["section,course,professor,periods,capacity,room_type", *sections]),
            requests="\n".join(["student,course,weight,alternate", *requests]),
            **rule,
        )

    def least_cost(self):
        """None if there is no timetable."""
        costs = []
        for periods in product(PERIODS, repeat=len(self.sections)):
            at = dict(zip(self.sections, periods, strict=True))
            if len({(at[name], who) for name, (_, who, _) in self.sections.items()}) == len(at):
                for seats in product(*(self._weeks(student, at) for student in self.requests)):
                    load = Counter(name for taken, _ in seats for name in taken)
                    if all(load[name] <= n for name, (_, _, n) in self.sections.items()):
                        costs.append(sum(cost for _, cost in seats))
        return min(costs, default=None)

    def _weeks(self, student, at):
        offers = ([None, *(s for s in at if self.sections[s][0] == course)] for course in COURSES)
        for choice in product(*offers):
            taken = list(filter(None, choice))
            if self.allows([at[name] for name in taken]):
                cost = self.cost_of(student, {self.sections[name][0] for name in taken})
                if cost is not None:
                    yield taken, cost

    def allows(self, periods):
        kind = self.rule[0] if self.rule else None
        return len(set(periods)) == len(periods) and {
            None: True,
            "max-gaps": set(periods) != {1, 3},
            "min-days": len(periods) >= 1,
            "max-per-day": len(periods) <= 1,
        }[kind]  # fmt: skip

    def cost_of(self, student, courses):
        """By the cheapest pairing. None if the student may not have just these courses."""
        first = {course: weight for course, weight, backs in self.requests[student] if not backs}
        reserves = {course: backs for course, _, backs in self.requests[student] if backs}
        unmet, given = [c for c in first if c not in courses], sorted(courses - first.keys())
        if not all(first[course] for course in unmet) or not reserves.keys() >= set(given):
            return None
        costs = [
            sum(first[c] * (self.replaced if c in backed else self.unmet) for c in unmet)
            for backed in permutations(unmet, len(given))
            if all(reserves[r] in ("yes", c) for r, c in zip(given, backed, strict=True))
        ]
        return min(costs, default=None)


def _requests(rng):
    courses, count = rng.sample(COURSES, 4), rng.randint(1, 3)
    rows = [(c, rng.choice([c == "DRAMA" and 1, 1, 1, 2, 2, 5]), "") for c in courses[:count]]
    backs = ["yes", *courses[:count]]
    return rows + [(c, None, rng.choice(backs)) for c in courses[count:] if rng.random() < 0.6]

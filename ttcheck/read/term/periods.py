"""A course's sections must agree on their periods, with each other and with the catalogue."""

from collections import Counter
from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells
from ttcheck.words import count, listed
from ttsolve.model.facts import Meets
from ttsolve.model.term import Term


def check_periods(term: Term, cells: Cells, findings: list[Finding]) -> Iterator[Meets]:
    """Report each disagreement, and yield the facts that it leaves in doubt."""
    for course, sections in term.courses.items():
        rows = [cells.sections[section.name] for section in sections if section.periods]
        listing = cells.catalogue.get(course)
        if listing is not None and listing.get("periods") is None:
            listing = None
        votes = Counter(row.get("periods") for row in rows).most_common()
        if not votes:
            continue
        expected = votes[0][0] if listing is None else listing.get("periods")
        odd = [row for row in rows if row.get("periods") != expected]
        if odd:
            agreeing = [row for row in rows if row.get("periods") == expected]
            findings.append(_mismatch(course, odd, agreeing, listing))
            undecided = listing is None and votes[0][1] == votes[1][1]
            yield from (Meets(row.subject) for row in (rows if undecided else odd))


def _mismatch(course: str, odd: list[Row], agreeing: list[Row], listing: Row | None) -> Finding:
    sources = agreeing if listing is None else [listing]
    expected = sources[0].get("periods")
    asked = listed((f"{row.subject} asks for {row.get('periods')}" for row in odd), most=4)
    places = [row.at("periods", label=f"asks for {row.get('periods')}") for row in odd]
    if listing is None:
        source = listed((row.subject for row in agreeing), most=3)
        places += [row.at("periods", label=f"meets for {expected}") for row in agreeing]
        otherwise = "give every section of the course the same periods"
    else:
        source = "the catalogue"
        # Where all of several sections agree with each other, the catalogue is the odd one out.
        outvoted = not agreeing and len(odd) > 1 and len({r.get("periods") for r in odd}) == 1
        place = listing.at("periods", label=f"the catalogue says {expected}")
        places.insert(0 if outvoted else len(places), place)
        otherwise = "correct the catalogue"
    names = listed((row.subject for row in odd), most=4)
    return Finding(
        "period-mismatch",
        "error",
        f"{course} has {count(expected, 'period')} a week in {source}, but {asked}",
        tuple(places),
        f"set the periods of {names} to {expected}, or {otherwise}",
        (course,),
    )

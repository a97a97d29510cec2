"""Whether a row of the constraints table fills the cells that its kind needs, and no others."""

from collections.abc import Collection, Iterator

from ttcheck.constraints import TABLE_KINDS
from ttcheck.constraints.kind import ROLES, Columns
from ttcheck.findings import Finding, Location
from ttcheck.read.cells.values import BadValueError, fold, tidy
from ttcheck.read.files.sheet import Sheet, title
from ttcheck.read.tables.layout import Layout
from ttcheck.read.tables.row import Row
from ttcheck.words import count, listed
from ttsolve.model.term import Term


def states_constraints(sheet: Sheet, layout: Layout) -> bool:
    """A school may keep remarks of its own, or its availability, under the name of this table."""
    cells = (fold(tidy(cell)) for line in sheet.lines for cell in line.cells)
    return layout.header_among(sheet.lines) is not None or not TABLE_KINDS.keys().isdisjoint(cells)


def not_constraints(place: Location) -> Finding:
    message = f"{title(place)} is not read, as it has no constraint column"
    help = "give it one, with a kind such as max-days; if it is the availability table, rename it"
    return Finding("misnamed-table", "warning", message, (place,), help, (title(place),))


def cell_faults(row: Row, columns: Columns, lists: Collection[str]) -> Iterator[Finding]:
    """`lists` names the columns of lists that hold an entry."""
    filled = {*lists, *row.bad, *(["limit"] if row.get("limit") is not None else [])}
    example = listed(f"{column} {text}" for column, text in columns.example.items())
    uses = {"limit": columns.limit, "at": columns.at != "unused"}
    uses |= {role: role in columns.who for role in ROLES}
    unused = [column for column, used in uses.items() if column in filled and not used]
    for column in unused:
        if column not in row.bad:
            help = f"clear the cell, or choose another kind; this one takes, say, {example}"
            yield row.reject(column, BadValueError("is not used by this kind", help))
    roles = [role for role in columns.who if role in filled]
    for role in roles[1:]:
        error = BadValueError(f"stands beside a {roles[0]}", f"give the {role} a row of its own")
        yield row.reject(role, error)
    missing = [("limit", "")] if columns.limit else []
    missing += [("at", "")] if columns.at == "required" else []
    if columns.sections == "matched" or not columns.who:
        missing.append(("sections", ""))
    elif not roles and not unused and not (columns.sections and "sections" in filled):
        also = [*columns.who[1:], *(["sections"] if columns.sections else [])]
        missing.append((columns.who[0], f", and so {'are' if also[1:] else 'is'} {listed(also)}"))
    for column, more in missing:
        if column not in filled:
            help = f"fill it in; this kind takes, say, {example}"
            yield row.reject(column, BadValueError(f"is blank{more}", help))


def pair_fault(term: Term, columns: Columns, picks: list[list[str]]) -> BadValueError | None:
    """For a kind that takes two sections. `picks` has the sections of each entry of the cell."""
    if columns.sections not in ("pair", "matched"):
        return None
    if len(picks) != 2:
        help = f'name two, in order, such as "{columns.example["sections"]}"'
        return BadValueError(f"has {count(len(picks), 'entry', 'entries')}, but needs two", help)
    first, second = picks
    if both := list(filter(set(second).__contains__, first)):
        return BadValueError(f"has {both[0]} on both sides", "name two different sections")
    if columns.sections == "matched" and first and second and len(first) != len(second):
        problem = f"cannot pair {count(len(first), 'section')} with {len(second):,}"
        return BadValueError(problem, "give each pair of sections a row of its own")
    for section in (term.section[name] for name in first + second):
        if columns.once_a_day and min(section.max_per_day, len(section.lessons)) > 1:
            problem = f"picks {section.name}, which may meet more than once a day"
            return BadValueError(problem, "set its max_per_day to 1, and give it lengths instead")
    return None

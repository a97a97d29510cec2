"""A switch for each fact, so that the IIS is sought among dozens of facts and not every row."""

from ttsolve.model.facts import Fact
from ttsolve.paper.program import Program, total


def add_guards(program: Program) -> dict[Fact, int]:
    """Rewrites each row to bind only while its facts' guards are all 1, and gives the guards."""
    rows, program.rows = program.rows, []
    facts = dict.fromkeys(fact for row in rows for fact in row.facts)
    guards = {fact: program.column("holds") for fact in facts}
    for row in rows:
        if not row.facts:
            program.require(row.name, row.terms, row.sense, row.bound)
            continue
        for sign in {"<=": (1,), ">=": (-1,), "=": (1, -1)}[row.sense]:
            terms = {column: sign * times for column, times in row.terms.items()}
            slack = max(0, program.highest(terms) - sign * row.bound)
            switches = total((guards[fact] for fact in row.facts), slack)
            bound = sign * row.bound + slack * len(switches)
            program.require(row.name, terms | switches, "<=", bound)
    return guards

"""`convert`: a FET file as ttcheck's own tables."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding, Location
from ttcheck.outcome import Outcome
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.files import limits
from ttcheck.read.tables.sources import would_read
from ttcheck.words import count
from ttcheck.write.fet.tables import Tables
from ttcheck.write.files.atomic import replace_files


def convert(data: Data, out: Path) -> Outcome:
    """Write the tables to `out`, and list by line the constraints that they cannot hold."""
    if not isinstance(data.origin, FetFile):
        raise CannotRunError(f"convert takes a FET file, and {data.path} is none")
    if not data.well_formed:
        return Outcome("invalid", data.findings)
    if len(data.term.week.days) > limits.DAYS:
        raise CannotRunError(f"the tables hold at most {limits.DAYS} days")
    for file in sorted(out.glob("*")):
        if would_read(out, file):
            raise CannotRunError(f"{file} exists, and convert never overwrites a term")
    tables = Tables(data.term)
    replace_files(out, tables.files(), ours=())
    lost = [data.origin.constraint(constraint) for constraint in tables.lost]
    if data.origin.read is not None:
        lost += map(data.origin.located, data.origin.read.not_understood)
    return Outcome("clean", tuple(_not_converted(lost)))


def _not_converted(places: list[Location]) -> Iterator[Finding]:
    alike = defaultdict(list)
    for place in sorted(set(places), key=lambda place: (place.line or 0, place.subject)):
        alike[place.subject].append(place)
    for title, same in alike.items():
        message = f'the tables cannot hold all of {count(len(same), "constraint")} "{title}"'
        help = "state it another way in constraints.csv, or keep working with the FET file"
        yield Finding("not-converted", "warning", message, tuple(same), help, (title,))

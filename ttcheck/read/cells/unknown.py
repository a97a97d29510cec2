"""Names that refer to nothing. Each is one finding, however many cells hold it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ttcheck.findings import Finding, Location, Severity
from ttcheck.read.cells.names import Names
from ttcheck.words import listed

Mention = tuple[str, Location]


def unknown_names(
    rule: str,
    mentions: Iterable[Mention],
    known: Names,
    message: str,
    help: str,
    severity: Severity = "error",
) -> Iterator[Finding]:
    """`message` may speak of the {name}, and of {who} mentions it."""
    spelt = Names()
    places = defaultdict(list)
    for name, place in mentions:
        places[spelt.add(name)].append(place)
    for name, found in places.items():
        who = listed(dict.fromkeys(place.subject for place in found), most=3)
        sentence = message.format(name=name, who=who)
        advice = known.did_you_mean(name, help)
        yield Finding(rule, severity, sentence, tuple(found), advice, (name,))

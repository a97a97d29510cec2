"""One bad value, such as an X for every closed period, is one error however often it is typed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import title
from ttcheck.words import count

_MOST_APART = 3


def fold_bad_cells(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Merge the findings for one bad value in one column, where there are more than three."""
    alike: dict[tuple[str, ...], list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.rule != "bad-cell":
            yield finding
            continue
        place = finding.locations[0]
        _, column, text = finding.names
        column = "marks" if column.isdigit() or "[marks]" in finding.help else column
        alike[title(place), column, text.casefold()].append(finding)
    for names, (first, *rest) in alike.items():
        if len(rest) < _MOST_APART:
            yield from (first, *rest)
            continue
        yield replace(
            first,
            message=f"{first.message}; the same goes for {count(len(rest), 'more cell')}",
            locations=tuple(place for finding in (first, *rest) for place in finding.locations),
            names=names,
        )


def few_for_a_long_cell(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Each finding carries its whole cell, so thousands of bad entries would fill the memory."""
    seen: Counter[object] = Counter()
    for finding in findings:
        place = finding.locations[0]
        seen[finding.rule, finding.severity, place] += len(place.value) > limits.LONG_CELL
        if seen[finding.rule, finding.severity, place] <= limits.LONG_CELL_FINDINGS:
            yield finding

"""Findings for people. With no width nothing is wrapped, so that a log can be searched."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from rich.console import Group, RenderableType
from rich.text import Text

from ttcheck.findings import Finding, Fix
from ttcheck.words import listed
from ttcheck.write.findings import conflict_week
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.cells import cell_lines, place
from ttcheck.write.findings.layout import LOG_WIDTH, styled, wrap_hanging
from ttcheck.write.findings.safe import visible
from ttcheck.write.findings.summary import summary_lines

_COLOURS = {"error": "red", "warning": "yellow", "note": "blue"}
_EFFECTS = {"term": "gives the whole term a timetable", "conflict": "clears this conflict"}
_LEAD = re.compile(r"^ *(\S{1,12}  +)?")  # a remark wraps past its indent and a short first column
_NOT_MINIMAL = (
    "these cells cannot all hold, but the search ended early, so some may be blameless; "
    "--all or a longer --time-limit may shorten the list"
)


def render(answer: Answer, width: int | None) -> RenderableType:
    parts: list[RenderableType] = []
    for finding in answer.shown:
        parts += [*finding_parts(finding, width), Text()]
    return Group(*parts, ending(answer, width))


def ending(answer: Answer, width: int | None) -> RenderableType:
    """All that follows the findings."""
    parts: list[RenderableType] = []
    remarks = [_remark(remark, width) for remark in answer.remarks]
    if remarks:
        parts.append(_block([*(line for lines in remarks for line in lines), Text()]))
    return Group(*parts, _block(summary_lines(answer, width)))


def details(finding: Finding) -> list[str]:
    """A finding's cells and advice as plain lines, for the CI formats."""
    lines = [*cell_lines(finding, None), *_advice(finding, None), *_fixes(finding, None)]
    return [line.plain.removeprefix("  ").rstrip() for line in lines]


def finding_parts(
    finding: Finding, width: int | None, *, narrowed: bool = False
) -> Iterator[RenderableType]:
    """`narrowed` says that a longer form of it was printed before."""
    kind = "narrowed" if narrowed else finding.severity
    lead = styled(f"{kind}[{finding.rule}]: ", f"bold {_COLOURS[finding.severity]}")
    lines = wrap_hanging(lead, styled(finding.message, "bold"), width, indent=4)
    lines += cell_lines(finding, width)
    if finding.grid is not None:
        yield _block([*lines, *_tagged("week", finding.grid.title, width)])
        yield conflict_week.draw(finding.grid, width or LOG_WIDTH)
        lines = []
    if lines := [*lines, *_advice(finding, width), *_fixes(finding, width)]:
        yield _block(lines)


def reminder(finding: Finding, width: int | None) -> Text:
    """Says which finding the fixes below it are for."""
    lead = styled(f"fixes[{finding.rule}]: ", "bold green")
    return _block(wrap_hanging(lead, styled(finding.message), width, indent=4))


def tried(finding: Finding, width: int | None) -> Text:
    return _block(_fixes(finding, width))


def _advice(finding: Finding, width: int | None) -> Iterator[Text]:
    if finding.minimal is False:
        yield from _tagged("note", _NOT_MINIMAL, width)
    if finding.help:
        yield from _tagged("help", finding.help, width)


def _fixes(finding: Finding, width: int | None) -> Iterator[Text]:
    for clears, alike in groupby(finding.fixes, lambda fix: fix.clears):
        fixes = list(alike)
        which = "this" if len(fixes) == 1 else "any one of these"
        yield from _tagged("tried", f"{which} {_EFFECTS[clears]}", width, "bold green")
        for fix in fixes:
            yield from wrap_hanging(Text("    - "), _fix(fix), width)


def _fix(fix: Fix) -> Text:
    places = dict.fromkeys(place(change).rpartition("/")[2] for change in fix.changes)
    return styled(fix.description) + styled(f" ({listed(places, most=2)})" if places else "", "dim")


def _tagged(tag: str, text: str, width: int | None, style: str = "bold") -> list[Text]:
    return wrap_hanging(styled(f"  {tag}: ", style), styled(text), width)


def _remark(remark: str | Text, width: int | None) -> list[Text]:
    line = Text(remark) if isinstance(remark, str) else remark
    if visible(str(remark)) != line.plain:
        line = styled(str(remark))
    depth = len(line) - len(_LEAD.sub("", line.plain))
    return wrap_hanging(line[:depth], line[depth:], width)


def _block(lines: Iterable[Text]) -> Text:
    return Text("\n", no_wrap=True, overflow="ignore").join(lines)

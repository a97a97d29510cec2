"""Findings in the words of the program that a term came from, such as FET's."""

import re
from collections.abc import Callable
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding


def in_own_words(data: Data) -> Callable[[Finding], Finding]:
    """Puts `data.words` in place of ttcheck's own. The user's names and notes stay as they are."""
    if not data.words:
        return lambda finding: finding
    term = data.term
    ours = "|".join(map(re.escape, sorted(data.words, key=len, reverse=True)))
    word = re.compile(rf"(?<![\w-])(?:{ours})(?![\w-])")
    names = {*term.section, *term.group, *term.room, *term.duties, *term.week.days}
    names.update(term.week.hours, *(section.tags for section in term.sections))
    kept = [re.escape(name) for name in sorted(filter(word.search, names), key=len, reverse=True)]
    pattern = re.compile("|".join(['"[^"]*"', *kept, f"(?P<word>{word.pattern})"]))

    def said(text: str) -> str:
        return pattern.sub(lambda found: data.words[found[0]] if found["word"] else found[0], text)

    def reworded(finding: Finding) -> Finding:
        if finding in data.findings:
            return finding
        grid = finding.grid
        return replace(
            finding,
            message=said(finding.message),
            help=said(finding.help),
            locations=tuple(replace(at, label=said(at.label)) for at in finding.locations),
            fixes=tuple(replace(fix, description=said(fix.description)) for fix in finding.fixes),
            grid=grid and replace(grid, title=said(grid.title)),
        )

    return reworded

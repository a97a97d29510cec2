"""Findings in the words of the program that a term came from, such as FET's."""

import re
from dataclasses import replace
from functools import cached_property

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.words import folded


class Vocabulary:
    """Puts `data.words` in place of ttcheck's own. The user's names and notes stay as they are."""

    def __init__(self, data: Data) -> None:
        self._data = data

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        term = self._data.term
        ours = "|".join(map(re.escape, sorted(self._data.words, key=len, reverse=True)))
        word = re.compile(rf"(?:(?<![\w-])|(?=\W))(?:{ours})(?![\w-])")
        names = {*term.section, *term.group, *term.room, *term.duties, *term.week.days}
        names.update(term.week.hours, *(section.tags for section in term.sections))
        kept = sorted(filter(word.search, names), key=len, reverse=True)
        return re.compile("|".join(['"[^"]*"', *map(re.escape, kept), f"(?P<word>{word.pattern})"]))

    def said(self, text: str) -> str:
        if not (words := self._data.words):
            return text
        text = self._pattern.sub(lambda x: words[x[0]] if x["word"] else x[0], text)
        return folded(text)

    def reworded(self, finding: Finding) -> Finding:
        if not self._data.words or finding in self._data.findings:
            return finding
        said, grid = self.said, finding.grid
        return replace(
            finding,
            message=said(finding.message),
            help=said(finding.help),
            locations=tuple(replace(at, label=said(at.label)) for at in finding.locations),
            fixes=tuple(replace(fix, description=said(fix.description)) for fix in finding.fixes),
            grid=grid and replace(grid, title=said(grid.title)),
        )

"""Prints each conflict as soon as it is proved, and later only what is new about it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rich.console import Group, RenderableType

from ttcheck.filters.fingerprints import fingerprints
from ttcheck.findings import Finding
from ttcheck.write.findings import text


@dataclass
class Stream:
    printed: dict[str, Finding] = field(default_factory=dict)  # by fingerprint
    _last: str | None = None  # the finding at the bottom of the screen, which may yet go on

    def news(self, findings: Sequence[Finding], width: int | None, *, end: bool = False) -> Group:
        """What to print, given all the findings so far."""
        pairs = zip(fingerprints(findings), findings, strict=True)
        # What is on the screen is finished before anything new begins.
        ordered = sorted(pairs, key=lambda pair: pair[0] not in self.printed)
        parts = [part for key, finding in ordered for part in self._news(key, finding, width)]
        return Group(*parts, *([""] if end and self._last else []))

    def _news(self, key: str, finding: Finding, width: int | None) -> Iterator[RenderableType]:
        before = self.printed.get(key)
        if before is None or _rows(finding) < _rows(before):
            yield from self._begin(key)
            yield from text.finding_parts(finding, width, narrowed=before is not None)
        elif finding.fixes and not before.fixes:
            if self._last != key:
                yield from self._begin(key)
                yield text.reminder(finding, width)
            yield text.tried(finding, width)
        else:
            return
        self.printed[key] = finding

    def _begin(self, key: str) -> Iterator[str]:
        if self._last is not None:
            yield ""
        self._last = key


def _rows(finding: Finding) -> int:
    return len({(at.file, at.sheet, at.line) for at in finding.locations})

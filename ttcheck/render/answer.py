"""An outcome as it is shown: what every format is drawn from."""

from dataclasses import dataclass
from typing import Literal

from rich.text import Text

from ttcheck.findings import Finding
from ttcheck.outcome import Outcome

Format = Literal["text", "json", "sarif", "github", "gitlab", "junit"]


@dataclass(frozen=True)
class Answer:
    command: str
    outcome: Outcome
    shown: tuple[Finding, ...]
    remarks: tuple[str | Text, ...] = ()  # for people, after the findings

    def exit_status(self, strict: bool) -> int:
        severities = {finding.severity for finding in self.shown}
        # Only lint can be talked out of an error: the others answer for a timetable.
        proved_bad = self.command != "lint" and self.outcome.verdict in ("invalid", "infeasible")
        if proved_bad or "error" in severities:
            return 1
        if self.outcome.verdict == "unknown":
            return 3
        return int(strict and "warning" in severities)

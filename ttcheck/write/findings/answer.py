"""An outcome with its filtered findings: the input of every output format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from rich.text import Text

from ttcheck.findings import Finding
from ttcheck.outcome import Outcome

# Each is a module beside this one.
Format = Literal["text", "json", "sarif", "github", "gitlab", "junit"]


@dataclass(frozen=True)
class Answer:
    command: str
    term: Path
    outcome: Outcome
    shown: tuple[Finding, ...]
    hidden: Mapping[str, int] = field(default_factory=dict)
    strict: bool = False
    remarks: tuple[str | Text, ...] = ()  # for people, after the findings

    def fails_on(self, finding: Finding) -> bool:
        return finding.severity == "error" or (self.strict and finding.severity == "warning")

    @property
    def exit_status(self) -> int:
        verdict = self.outcome.verdict
        if verdict == "unknown":
            return 3
        # Hiding an error changes the status of lint only: the others fail without a timetable.
        no_timetable = self.command != "lint" and verdict != "feasible"
        return int(no_timetable or any(map(self.fails_on, self.shown)))

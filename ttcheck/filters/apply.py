"""Selection, waivers and the baseline, applied in that order; then the term's own words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ttcheck.data import Data
from ttcheck.filters.baseline import Baseline, new_findings
from ttcheck.filters.selection import Selection
from ttcheck.filters.waivers import stale_waivers, waives
from ttcheck.findings import Finding
from ttcheck.outcome import Outcome
from ttcheck.settings import Waiver
from ttcheck.wording.vocabulary import Vocabulary


@dataclass(frozen=True)
class Filtered:
    shown: tuple[Finding, ...]
    hidden: Mapping[str, int]  # how many were ignored, waived or baselined, where any were


@dataclass(frozen=True)
class Filters:
    selection: Selection
    waivers: tuple[Waiver, ...]
    baseline: Baseline
    vocabulary: Vocabulary

    def apply(self, command: str, outcome: Outcome) -> Filtered:
        return self._filtered([*outcome.findings, *stale_waivers(self.waivers, command, outcome)])

    def shown(self, findings: Sequence[Finding]) -> tuple[Finding, ...]:
        """For the findings of a run that is still going on."""
        return self._filtered(findings).shown

    def _filtered(self, found: Sequence[Finding]) -> Filtered:
        selected = [finding for finding in found if self.selection.shows(finding.rule)]
        unwaived = [x for x in selected if not any(waives(waiver, x) for waiver in self.waivers)]
        new = new_findings(unwaived, self.baseline)
        hidden = {
            "ignored": len(found) - len(selected),
            "waived": len(selected) - len(unwaived),
            "baselined": len(unwaived) - len(new),
        }
        return Filtered(
            tuple(map(self.vocabulary.reworded, new)),
            {how: number for how, number in hidden.items() if number},
        )


def shown_by_settings(data: Data, command: str, outcome: Outcome) -> tuple[Finding, ...]:
    """The findings that `ttcheck.toml` lets through, for a command with no filter options."""
    filters = Filters(
        Selection().with_settings(data), data.settings.waivers, Baseline(), Vocabulary(data)
    )
    return filters.apply(command, outcome).shown

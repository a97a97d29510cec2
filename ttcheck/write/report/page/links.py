"""The page's anchors. They are numbered, so that no name of the user's ends up in an address."""

from ttcheck.findings import Finding
from ttcheck.write.report.report import Report
from ttcheck.write.report.view import KINDS, WeekView


class Links:
    def __init__(self, report: Report) -> None:
        self._sections = report.term.section
        self._anchors: dict[tuple[str, str], str] = {}
        self._first_alike: dict[tuple[str, str], WeekView] = {}
        first: dict[object, WeekView] = {}
        for kind, views in report.weeks.items():
            for number, view in enumerate(views, 1):
                self._anchors[kind, view.name] = f"{kind}-{number}"
                if kind in ("group", "subgroup", "student"):
                    self._first_alike[kind, view.name] = first.setdefault(view.lessons, view)

    def anchor(self, kind: str, name: str | None) -> str | None:
        return self._anchors.get((kind, name or ""))

    def about(self, finding: Finding) -> list[tuple[str, str]]:
        """The weeks in which a finding can be seen."""
        courses = [self._sections[name].course for name in finding.names if name in self._sections]
        named = [(kind, name) for name in (*finding.names, *courses) for kind in KINDS]
        return [week for week in dict.fromkeys(named) if week in self._anchors]

    def grid_source(self, view: WeekView) -> WeekView:
        """Students who share a week share one copy of its grid, which keeps the file small."""
        return self._first_alike.get((view.kind, view.name), view)

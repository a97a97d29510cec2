"""The page's anchors. They are numbered, so that no name of the user's ends up in an address."""

from ttcheck.reporting.report import Report
from ttcheck.reporting.view import WeekView


class Links:
    def __init__(self, report: Report) -> None:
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

    def drawn_at(self, view: WeekView) -> WeekView:
        """Students who share a week share one copy of its grid, which keeps the file small."""
        return self._first_alike.get((view.kind, view.name), view)

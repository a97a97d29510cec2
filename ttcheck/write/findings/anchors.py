"""The file and line at which a CI service shows a finding."""

import os
from pathlib import Path

from ttcheck.findings import Finding, Location
from ttcheck.write.findings.answer import Answer


def anchor(answer: Answer, finding: Finding) -> Location:
    """The likeliest culprit; for a finding with no cells, the term itself."""
    return finding.locations[0] if finding.locations else Location(answer.term.as_posix())


def in_repository(file: str) -> Path:
    """A path from the repository's root, as the services want it. Outside it, an absolute one."""
    root = os.environ.get("GITHUB_WORKSPACE") or os.environ.get("CI_PROJECT_DIR") or "."
    path, top = Path(file).resolve(), Path(root).resolve()
    return path.relative_to(top) if path.is_relative_to(top) else path

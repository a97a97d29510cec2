"""`ttcheck lint`."""

from ttcheck.cli.options import DataArgument, SinceOption
from ttcheck.cli.run import Run, reports_findings
from ttcheck.outcome import Outcome


@reports_findings
def lint(run: Run, path: DataArgument = None, since: SinceOption = None) -> Outcome:
    """Run every check that needs no solver."""
    from ttcheck.commands import lint as linting

    return linting.lint(run.load(path), since=since)

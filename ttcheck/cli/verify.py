"""`ttcheck verify`."""

from ttcheck.cli.options import DataArgument, ResultArgument, data_and_result
from ttcheck.cli.run import Run, reports_findings
from ttcheck.outcome import Outcome


@reports_findings
def verify(run: Run, first: DataArgument = None, second: ResultArgument = None) -> Outcome:
    """Check a timetable against every hard rule, and price it. DATA may be left out."""
    from ttcheck.commands import verify as verifying

    path, result = data_and_result(first, second)
    return verifying.verify(run.load(path), result)

"""Runs FET's own command, as a rival and as a referee."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

EXAMPLES = Path("/usr/share/doc/fet-data/examples")
needs_fet = pytest.mark.skipif(not shutil.which("fet-cl"), reason="Debian's fet is not installed")
needs_examples = pytest.mark.skipif(
    not EXAMPLES.exists(), reason="Debian's fet-data is not installed"
)
_TABLES = (
    "statistics xml dayshorizontal daysvertical timehorizontal timevertical subgroups groups years "
    "teachers teachersfreeperiods rooms subjects activitytags activities"
)


def run_fet(path, out, seconds):
    """The total of soft conflicts in FET's timetable, or None if it finds none in time."""
    command = ["fet-cl", f"--inputfile={path}", f"--outputdir={out}", "--htmllevel=0"]
    command += [f"--writetimetables{table}=false" for table in _TABLES.split()]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds, check=False
        )
    except subprocess.TimeoutExpired:
        return None
    if b"Simulation successful" not in done.stdout:
        return None
    conflicts = next(Path(out).glob("timetables/*/*_soft_conflicts.txt")).read_text("utf-8")
    return float(re.search("Total soft conflicts: (.*)", conflicts)[1].replace(",", ""))

"""Records in `stored/` what a release writes, prints and offers.

The three synthetic terms there are inputs. All else was written by commit d067798, and stays as it
is: a change that no longer agrees with it breaks a promise to users. To record a release, run this
file with that release on the path, in a copy of the terms.
"""

import inspect
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import ttcheck

WRITERS = [
    "init starter --workbook",
    "solve school --out result --engine cpsat",
    "report school result --out report",
    "repair clash --out repaired",
    "lint clash --write-baseline clash-baseline.json",
    "lint requests --write-baseline requests-baseline.json",
]
PRINTERS = {
    "lint": "lint clash --format json",
    "lint-requests": "lint requests --format json",
    "explain": "explain clash --solver-only --engine cpsat --format json",
    "repair": "repair clash --out scratch/repaired --format json",
    "solve": "solve school --out scratch/result --engine cpsat --format json",
    "replan": "solve school --from result --out scratch/replanned --engine cpsat --format json",
    "verify": "verify school result --format json",
    "failure": "lint nowhere --format json",
    "sarif": "lint clash --format sarif",
    "gitlab": "lint clash --format gitlab",
}


def interface(printed):
    """Commands' options, rules' severities and functions' parameters. `printed` runs a command."""
    commands = re.findall(r"^  (\w+)  ", printed("--help"), re.MULTILINE)
    functions = filter(inspect.isfunction, (getattr(ttcheck, name) for name in ttcheck.__all__))
    return {
        "names": sorted(ttcheck.__all__),
        "options": {
            command: re.findall(r"^  (?:-\w, )?(--[\w-]+)", printed(command, "--help"), re.M)
            for command in commands
        },
        "rules": dict(re.findall(r"^(\S+) +(error|warning|note) ", printed("rules"), re.M)),
        "parameters": {function.__name__: _parameters(function) for function in functions},
    }


def _parameters(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def _run(*words):
    return subprocess.run([sys.executable, "-m", "ttcheck", *words], capture_output=True, text=True)


if __name__ == "__main__":
    for line in WRITERS:
        assert _run(*line.split()).returncode == 0, line
    Path("printed").mkdir()
    for name, line in PRINTERS.items():
        ran = _run(*line.split())
        record = {"status": ran.returncode, "json": json.loads(ran.stdout)}
        Path("printed", f"{name}.json").write_text(json.dumps(record, indent=1) + "\n")
    offered = interface(lambda *words: _run(*words).stdout)
    Path("interface.json").write_text(json.dumps(offered, indent=1) + "\n")
    shutil.rmtree("scratch")
    Path("report/report.html").unlink()  # large, and never read back

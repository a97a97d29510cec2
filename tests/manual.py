"""Runs a page of the manual. `python -m tests.manual [PAGE ...]` writes the shown output afresh.

Each `ttcheck` line of an `sh` block is run, a `console` block is a command and its output, and a
`python` block is a program. An edit is made where a sentence says "In `FILE`, type `TEXT` in the
`COLUMN` column of `ROW`" or "In `FILE`, change `OLD` to `NEW`". All share one folder.
"""

import contextlib
import csv
import os
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from unittest import mock

from tests.commands import ttcheck
from tests.terms import ROOT

PAGES = [ROOT / "README.md", ROOT / "sample_data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = r"^```(?P<kind>sh|console|python)\n(?P<body>.*?)^```$"
EDIT = (
    r"In `(?P<file>[^`]+)`, (?:type `(?P<text>[^`]+)` in the `(?P<column>\w+)` column of "
    r"`(?P<row>[^`]+)`|change `(?P<old>[^`]+)` to `(?P<new>[^`]+)`)"
).replace(" ", r"\s")
STEP = re.compile(f"{BLOCK}|{EDIT}", re.MULTILINE | re.DOTALL)


def replayed(page, folder):
    """The page with the output that its commands give today."""
    shutil.copytree(ROOT / "sample_data", folder / "sample_data")
    text = page.read_text(encoding="utf-8")
    with contextlib.chdir(folder), mock.patch.dict(os.environ, COLUMNS="100"):
        if "ttcheck init" not in "".join(step[0] for step in STEP.finditer(text)):
            ttcheck("init", "data")
            ttcheck("solve", "data", "--first", "--out", "RESULT")
        return STEP.sub(_step, text)


def _step(step):
    if step["kind"]:
        return f"```{step['kind']}\n{_run(step['kind'], step['body'])}```"
    file = Path(step["file"])
    text = file.read_text(encoding="utf-8")
    if step["old"]:
        assert step["old"] in text
        file.write_text(text.replace(step["old"], step["new"]), encoding="utf-8")
    else:
        header, *rows = csv.reader(text.splitlines())
        (row,) = (row for row in rows if row[0] == step["row"])
        row[header.index(step["column"])] = step["text"]
        with file.open("w", encoding="utf-8", newline="") as out:
            csv.writer(out).writerows([header, *rows])
    return step[0]


def _run(kind, body):
    if kind == "console":
        line = body.partition("\n")[0]
        return f"{line}\n{command(line.removeprefix('$ ')).out}"
    if kind == "python":
        if body.startswith("import "):  # and not an excerpt of the source
            exec(body, {})
    else:
        for line in re.findall(r"^ttcheck .*", body, re.MULTILINE):
            ran = command(line)
            # Only explain is ever shown a faulty term on purpose.
            assert ran.status in ((0, 1) if " explain " in line else (0,)), (line, ran)
    return body


def command(line):
    words = shlex.split(line, comments=True)[1:]
    if words[0] == "solve" and "--time-limit" in words:  # it would use all of that time
        words.append("--first")
    return ttcheck(*("data" if word == "DATA" else word for word in words))


if __name__ == "__main__":
    for page in [Path(name).resolve() for name in sys.argv[1:]] or PAGES:
        if "```console" in page.read_text(encoding="utf-8"):
            with tempfile.TemporaryDirectory() as scratch:
                page.write_text(replayed(page, Path(scratch)), encoding="utf-8")

"""Runs a page of the manual. `python -m tests.manual` writes the shown output afresh.

Each `ttcheck` line of an `sh` block is run, a `console` block is a command and its output, a
`diff` block is an edit to a file, and a `python` block is a program. All share one folder.
"""

import contextlib
import os
import re
import shlex
import shutil
import tempfile
from pathlib import Path
from unittest import mock

from tests.commands import ttcheck
from tests.terms import CASES, ROOT

PAGES = [ROOT / "README.md", ROOT / "sample_data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(sh|console|diff|python)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def replayed(page, folder):
    """The page with the output that its commands give today."""
    shutil.copytree(ROOT / "sample_data", folder / "sample_data")
    shutil.copytree(CASES, folder / "tests" / "cases")
    text = page.read_text(encoding="utf-8")
    with contextlib.chdir(folder), mock.patch.dict(os.environ, COLUMNS="100"):
        if "ttcheck init" not in "".join(body for _, body in BLOCK.findall(text)):
            ttcheck("init", "data")
            ttcheck("solve", "data", "--first", "--out", "RESULT")
        return BLOCK.sub(lambda block: f"```{block[1]}\n{_run(*block.groups())}```", text)


def _run(kind, body):
    if kind == "console":
        command = body.partition("\n")[0]
        return f"{command}\n{_command(command.removeprefix('$ ')).out}"
    if kind == "diff":
        name, old, new = (line[1:].removeprefix("-- ") for line in body.splitlines())
        assert old in Path(name).read_text()
        Path(name).write_text(Path(name).read_text().replace(old, new))
    elif kind == "python":
        exec(body, {})
    else:
        for line in re.findall(r"^ttcheck .*", body, re.MULTILINE):
            ran = _command(line)
            # Only explain is ever shown a faulty term on purpose.
            assert ran.status in ((0, 1) if " explain " in line else (0,)), (line, ran)
    return body


def _command(line):
    words = shlex.split(line, comments=True)[1:]
    return ttcheck(*("data" if word == "DATA" else word for word in words))


if __name__ == "__main__":
    for page in PAGES:
        if "```console" in page.read_text(encoding="utf-8"):
            with tempfile.TemporaryDirectory() as scratch:
                page.write_text(replayed(page, Path(scratch)), encoding="utf-8")

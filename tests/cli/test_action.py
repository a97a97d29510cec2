"""The action's last step, run as a runner would run it."""

import os
import re
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest

from tests.cli.samples import term
from tests.since.repositories import commit, git
from tests.terms import ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs bash and links")

ACTION = (ROOT / "action.yml").read_text()
SCRIPTS = [dedent(script) for script in re.findall(r"run: \|\n((?:        .*\n)+)", ACTION)]
VARIABLES = re.findall(r"(TTCHECK_\w+): \$\{\{ inputs\.([\w-]+) \}\}", ACTION)


def step(**inputs):
    inputs = {"command": "lint", "format": "github", "strict": "false"} | inputs
    Path("ttcheck").symlink_to(sys.prefix)
    given = {variable: inputs.get(name, "") for variable, name in VARIABLES}
    return subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", SCRIPTS[-1]],
        env=os.environ | given | {"RUNNER_TEMP": str(Path.cwd())},
        capture_output=True,
        text=True,
        timeout=300,
    )


def test_no_input_is_pasted_into_a_script():
    assert len(SCRIPTS) == 2
    assert not any("${{" in script for script in SCRIPTS)


def test_an_odd_folder_name_is_only_a_name():
    folder = term(clash=False, unassigned=True, folder="-a $(touch run) b")
    ran = step(data=str(folder), strict="true", select="unassigned-professor, seats-short")
    assert ran.returncode == 1
    assert ran.stdout.startswith(f"::warning file={folder}/sections.csv,line=4,")
    assert not Path("run").exists()


@pytest.mark.parametrize("inputs", [{"command": "init"}, {"strict": "yes"}])
def test_a_wrong_input_is_refused(inputs):
    ran = step(**inputs)
    assert ran.returncode == 2
    assert "must be" in ran.stdout


@pytest.mark.parametrize("fetchable", [True, False])
def test_the_base_of_a_pull_request_is_fetched_and_its_edit_annotated(fetchable, monkeypatch):
    upstream = Path("upstream").resolve()
    folder = term(clash=False, folder=upstream / "data")
    base = commit(upstream)
    sections = folder / "sections.csv"
    sections.write_text(sections.read_text().replace("T3", "T4"))
    commit(upstream)
    git(".", "clone", "--depth=1", upstream.as_uri(), "checkout")
    monkeypatch.chdir("checkout")
    ran = step(since=base if fetchable else "0" * 40)
    assert ran.returncode == 1
    blamed = "line=2,title=professor-double-booked::ALG-1's mandates went from T3 to T4"
    assert (blamed in ran.stdout, "::notice::" in ran.stdout) == (fetchable, not fetchable)


def test_no_action_is_one_that_runs_on_the_retired_node_20():
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "upload-sarif": 4}
    used = re.findall(r"/([\w-]+)@v(\d+)", ACTION + (ROOT / "docs" / "ci.md").read_text())
    assert {name for name, _ in used} == first_on_node_24.keys()
    assert [name for name, major in used if int(major) < first_on_node_24[name]] == []

"""`--since` with a git revision."""

from pathlib import Path

import pytest

from tests.cli.samples import term
from tests.commands import ttcheck
from tests.since.repositories import commit, git


def first_cell(*arguments):
    return ttcheck("lint", *arguments, "--format", "json").json["findings"][0]["locations"][0]


def every_file():
    return {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}


@pytest.mark.parametrize("folder", ["data", ".", "terms/[a]utumn *"])
def test_a_revision_is_read_and_nothing_is_written(folder):
    term(clash=False, folder=folder)
    commit(".")
    term(folder=folder)
    before = every_file()
    cell = first_cell(folder, "--since", "HEAD")
    assert [cell[key] for key in ("subject", "value", "old", "changed")] == [
        "TOP-1",
        "T3",
        "T4",
        True,
    ]
    assert every_file() == before


def test_a_term_that_is_new_blames_nothing():
    commit(".")
    assert "changed" not in first_cell(term(), "--since", "HEAD")


@pytest.mark.parametrize("revision", ["--output=made", "nowhere", "HEAD:data", "^HEAD", "", "a\nb"])
def test_what_is_no_revision_is_refused(revision):
    term()
    commit(".")
    before = every_file()
    ran = ttcheck("lint", f"--since={revision}")
    assert (ran.status, "that is no file or folder" in ran.err) == (2, True)
    assert every_file() == before


def test_no_filter_runs_and_no_repository_inside_the_term_is_used():
    term(clash=False)
    git(".", "init", "--bare", "data")
    Path(".gitattributes").write_text("*.csv filter=mark diff=mark\n")
    commit(".")
    for key in ("filter.mark.smudge", "filter.mark.clean", "diff.mark.textconv", "core.fsmonitor"):
        git(".", "config", key, "touch ran")
    assert first_cell(term(), "--since", "HEAD")["old"] == "T4"
    assert not list(Path().rglob("ran"))


def test_a_partial_clone_fetches_nothing(monkeypatch):
    upstream = Path("upstream").resolve()
    for clash in (False, True):
        term(clash=clash, folder=upstream / "data")
        commit(upstream)
    git(upstream, "config", "uploadpack.allowFilter", "true")
    git(".", "clone", "--filter=blob:none", upstream.as_uri(), "partial")
    monkeypatch.chdir("partial")
    before = every_file()
    assert ttcheck("lint", "--since", "HEAD~").status == 2
    assert every_file() == before

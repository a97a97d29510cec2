"""Exit statuses, defaults, and the ways that a command can fail."""

import os
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.cli.samples import rules_in, term
from tests.commands import ttcheck
from tests.terms import ROOT, write_term
from ttcheck import read
from ttcheck.commands import lint as linting

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX terminals and devices")


def process(*words, flags=(), stdout=subprocess.PIPE, **environment):
    return subprocess.run(
        [sys.executable, *flags, "-m", "ttcheck", *words],
        stdout=stdout,
        stderr=subprocess.PIPE,
        env=os.environ | environment,
        timeout=300,
    )


def imported_by(*words):
    ran = process(*words, flags=["-X", "importtime"])
    assert ran.returncode == 0
    return {line.split("|")[-1].strip() for line in ran.stderr.decode().splitlines()}


def test_help_imports_nothing_heavy():
    imported = imported_by("--help")
    assert "typer" in imported
    assert not imported & {"pandas", "pandera", "numpy", "networkx", "ortools", "gurobipy"}


def test_lint_imports_no_solver():
    imported = imported_by("lint", str(term(clash=False)))
    assert "ttcheck.read" in imported
    assert not imported & {"ortools", "gurobipy", "highspy"}


def test_version():
    assert ttcheck("--version") == (0, f"ttcheck {version('ttcheck')}\n", "")


@pytest.mark.parametrize(("folder", "file"), [("data", "data/sections.csv"), (".", "sections.csv")])
def test_the_term_is_in_data_or_else_here(folder, file):
    term(folder=folder)
    (finding,) = ttcheck("lint", "--format", "json").json["findings"]
    assert finding["locations"][0]["file"] == file


@pytest.mark.parametrize(
    ("command", "clash", "options", "verdict", "status"),
    [
        ("lint", False, [], "clean", 0),
        ("lint", False, ["--strict"], "clean", 1),
        ("lint", True, [], "infeasible", 1),
        ("explain", False, [], "feasible", 0),
        ("explain", False, ["--strict"], "feasible", 1),
        ("explain", True, [], "infeasible", 1),
    ],
)
def test_exit_status(command, clash, options, verdict, status):
    term(clash=clash, unassigned=True)
    ran = ttcheck(command, "--format", "json", *options)
    assert (ran.json["verdict"], ran.status) == (verdict, status)


def test_running_out_of_time_is_status_3():
    ran = ttcheck("explain", ROOT / "sample_data/college", "--time-limit", 0, "--format", "json")
    assert (ran.json["verdict"], ran.status) == ("unknown", 3)


def test_time_spent_reading_comes_off_the_limit(monkeypatch):
    from ttcheck.commands import explain as explaining

    def slow_load(path, load=read.load):
        time.sleep(0.05)
        return load(path)

    def noting(data, time_limit, **_):
        limits.append(time_limit)
        return linting.lint(data)

    limits = []
    monkeypatch.setattr(read, "load", slow_load)
    monkeypatch.setattr(explaining, "explain", noting)
    ttcheck("explain", term(), "--time-limit", 1000)
    assert 0 < limits[0] <= 999.95


def test_verify_takes_a_result_alone():
    term(clash=False)
    meetings = ["ALG-1,T,3", "ALG-1,R,3", "TOP-1,T,4", "TOP-1,R,4", "ART-1,M,1"]
    write_term(
        Path("result"),
        timetable="section,day,period,room\n" + "".join(f"{row},A1\n" for row in meetings),
        enrollment="""
            group,subgroup,size,course,section
            First,1,12,ALG,ALG-1
            First,1,12,ART,ART-1
            Second,1,9,TOP,TOP-1
        """,
    )
    ran = ttcheck("verify", "result", "--format", "json")
    assert (ran.status, ran.json["verdict"], ran.json["cost"]) == (0, "feasible", 0)
    term(clash=True)
    assert ttcheck("verify", "data", "result").status == 1


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["lint", "nowhere"], "nowhere"),
        (["lint", "--nonsense"], "No such option"),
        (["verify"], "RESULT"),
        (["explain", "--time-limit", "nan"], "seconds"),
        (["explain", "--time-limit", "-1"], "seconds"),
        (["lint", "--baseline", "data"], "could not use data"),
        (["lint", "--output", "data/rooms.csv/out.json"], "cannot write data"),
    ],
)
def test_a_command_that_cannot_run_says_why_and_still_answers_in_json(words, said):
    term()
    ran = ttcheck(*words, "--format", "json")
    assert (ran.status, ran.json["verdict"]) == (2, None)
    assert said in ran.json["error"]
    assert said in ran.err
    assert "Traceback" not in ran.err


def test_a_bug_is_no_finding(monkeypatch):
    monkeypatch.setattr(linting, "lint", lambda data: {}["\x1b[2J"])
    ran = ttcheck("lint", term(), "--format=json")
    assert (ran.status, ran.json["verdict"], rules_in(ran)) == (2, None, [])
    assert "Traceback" in ran.err
    assert "a bug in ttcheck" in ran.err
    assert "\x1b" not in ran.err


def test_what_a_library_prints_stays_out_of_the_json(monkeypatch, capfd):
    def chatty(data, lint=linting.lint, **_):
        print("from Python")
        os.write(1, b"from C\n")
        return lint(data)

    monkeypatch.setattr(linting, "lint", chatty)
    ran = ttcheck("lint", term(), "--format", "json")
    assert (ran.json["verdict"], ran.err) == ("infeasible", "from Python\n")
    assert capfd.readouterr() == ("", "from C\n")


@posix
def test_a_closed_pipe_is_a_sentence_and_not_a_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        ran = process("lint", str(term()), "--format", "json", stdout=pipe)
    assert ran.returncode == 2
    assert ran.stderr == b"ttcheck: the program reading the output closed it before the end\n"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_a_sentence():
    with Path("/dev/full").open("wb") as full:
        ran = process("--version", stdout=full)
    assert (ran.returncode, ran.stderr.count(b"\n")) == (2, 1)


def test_a_terminal_that_lacks_a_letter_gets_an_escape():
    ran = process("lint", str(term(professor="Erdős Núñez")), PYTHONIOENCODING="cp1252")
    assert ran.returncode == 1
    assert b"Erd\\u0151s N\xfa\xf1ez" in ran.stdout


@posix
@pytest.mark.parametrize(("no_color", "styled"), [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_asked_not_to(no_color, styled, monkeypatch):
    from ttcheck.cli import main

    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = os.openpty()
    with os.fdopen(terminal, "w") as stdout, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stdout)
        assert main(["lint", str(term())]) == 1
        assert (b"\x1b[" in os.read(screen, 200)) == styled
    os.close(screen)


def test_no_commands_summary_is_cut_short(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert "..." not in ttcheck("--help").out.partition("Options:")[2]

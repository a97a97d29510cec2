"""Real failures: a file that cannot grow, a rename that the system refuses, signals."""

import os
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from ttcheck.errors import CannotRunError
from ttcheck.write.files.atomic import STAGE, replace_files, write_file

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, links and limits")

OLD = {"timetable.csv": b"old", "enrollment.csv": b"old", "rooms/gone.ics": b"old"}
NEW = {"timetable.csv": b"new", "enrollment.csv": b"new", "people/come.ics": b"new"}
THEIRS = {"notes.txt": b"mine", "people/notes.txt": b"mine"}

# Sends itself a signal just before its nth rename.
SIGNALLED = f"""
import itertools, os, pathlib, signal, sys
from ttcheck.write.files.atomic import replace_files
signal.signal(signal.SIGINT, signal.default_int_handler)
folder, number, nth = sys.argv[1:]
renames = itertools.count()
def hook(event, _):
    if event == "os.rename" and next(renames) == int(nth):
        os.kill(os.getpid(), int(number))
sys.addaudithook(hook)
replace_files(pathlib.Path(folder), {NEW}, ours={list(OLD)})
"""


def lay(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def signalled(folder, number, nth):
    command = [sys.executable, "-c", SIGNALLED, folder, str(int(number)), str(nth)]
    return subprocess.run(command, capture_output=True, timeout=120).returncode


def with_little_room(call):
    """In a process of its own, since the limit would hold for the test runner's files too."""
    script = f"""
import resource, sys
from pathlib import Path
from ttcheck.errors import CannotRunError
from ttcheck.write.files.atomic import replace_files, write_file
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
try:
    {call}
except CannotRunError as error:
    print(error)
"""
    return subprocess.check_output([sys.executable, "-B", "-c", script], text=True, timeout=120)


def test_our_files_are_replaced_and_no_others(tmp_path):
    replace_files(lay(tmp_path, OLD | THEIRS), NEW, ours=OLD)
    assert held(tmp_path) == NEW | THEIRS
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "enrollment.csv",
        "notes.txt",
        "people",
        "timetable.csv",
    ]


def test_a_missing_folder_is_made(tmp_path):
    replace_files(tmp_path / "a" / "b", NEW, ours=OLD)
    assert held(tmp_path / "a" / "b") == NEW


def test_the_current_folder_stays_current(tmp_path, monkeypatch):
    monkeypatch.chdir(lay(tmp_path, OLD))
    replace_files(Path(), NEW, ours=OLD)
    assert held(Path()) == NEW


@posix
@pytest.mark.parametrize("before", [OLD, {}])
def test_a_linked_folder_stays_a_link(tmp_path, before):
    (tmp_path / "link").symlink_to(lay(tmp_path / "real", before))
    replace_files(tmp_path / "link", NEW, ours=OLD)
    assert (tmp_path / "link").is_symlink()
    assert held(tmp_path / "real") == NEW


@pytest.mark.parametrize("stranger", ["people/come.ics", "timetable.csv/inside.txt"])
def test_a_stranger_in_the_way_is_refused(tmp_path, stranger):
    with pytest.raises(CannotRunError, match="in the way"):
        replace_files(lay(tmp_path, {stranger: b"mine"}), NEW, ours=OLD)
    assert held(tmp_path) == {stranger: b"mine"}


def test_a_name_cannot_reach_outside_the_folder(tmp_path):
    with pytest.raises(CannotRunError, match="outside"):
        replace_files(lay(tmp_path, THEIRS) / "out", NEW, ours=["../notes.txt"])
    assert held(tmp_path) == THEIRS


def test_a_move_that_fails_midway_puts_the_old_set_back(tmp_path):
    before = OLD | {"pages": b"a file, where a folder is needed"}
    new = {"timetable.csv": b"new", "pages/a.html": b"new"} | NEW
    with pytest.raises(CannotRunError, match="cannot write"):
        replace_files(lay(tmp_path, before), new, ours=OLD)
    assert held(tmp_path) == before
    assert not (tmp_path / "people").exists()


@posix
@pytest.mark.parametrize("before", [OLD | THEIRS, {}])
@pytest.mark.parametrize(
    "call",
    [
        "replace_files({}, {{'timetable.csv': b'new', 'big': bytes(999)}}, ours=['timetable.csv'])",
        "write_file({} / 'timetable.csv', bytes(999))",
    ],
)
def test_running_out_of_room_changes_nothing(tmp_path, before, call):
    folder = lay(tmp_path / "out", before)
    assert with_little_room(call.format(f"Path({str(folder)!r})")).startswith(
        f"cannot write {folder}"
    )
    assert held(folder) == before
    assert folder.exists() == bool(before)


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_waits_until_the_set_is_whole(tmp_path, name):
    assert signalled(lay(tmp_path, OLD | THEIRS), signal.Signals[name], 4) != 0
    assert held(tmp_path) == NEW | THEIRS


@posix
def test_a_kill_at_any_step_leaves_no_mix_and_no_part_that_passes_for_a_result(tmp_path):
    for nth in count():
        folder = lay(tmp_path / str(nth), OLD | THEIRS)
        if signalled(folder, signal.SIGKILL, nth) == 0:
            break
        left = {name: text for name, text in held(folder).items() if not name.startswith(STAGE)}
        assert THEIRS.items() <= left.items()
        assert not {b"old", b"new"} <= set(left.values())
        assert "timetable.csv" not in left or left in (OLD | THEIRS, NEW | THEIRS)
        replace_files(folder, NEW, ours=[*OLD, *NEW])
        assert held(folder) == NEW | THEIRS
    assert nth == len(OLD) + len(NEW)


@posix
def test_two_runs_at_once_leave_one_whole_set(tmp_path):
    script = """
import pathlib, sys
from ttcheck.write.files.atomic import replace_files
files = {str(name): sys.argv[2].encode() for name in range(20)}
for _ in range(10):
    replace_files(pathlib.Path(sys.argv[1]), files, ours=files)
"""
    runs = [subprocess.Popen([sys.executable, "-c", script, tmp_path, who]) for who in "ab"]
    assert [run.wait(120) for run in runs] == [0, 0]
    assert list(held(tmp_path).values()) in ([b"a"] * 20, [b"b"] * 20)


@posix
def test_one_file_keeps_its_link_and_its_permissions(tmp_path):
    real = lay(tmp_path, {"real.json": b"old"}) / "real.json"
    real.chmod(0o600)
    (tmp_path / "link.json").symlink_to(real)
    write_file(tmp_path / "link.json", b"new")
    assert (tmp_path / "link.json").is_symlink()
    assert held(tmp_path) == {"real.json": b"new", "link.json": b"new"}
    assert real.stat().st_mode & 0o777 == 0o600


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_file(tmp_path / "pipe", b"new")
        assert reader.read() == b"new"

"""A term, and the folder that it came in, can tune Gurobi. Only the user can do more."""

import shutil
import socketserver
import threading
from pathlib import Path

import gurobipy
import pytest

from tests.commands import ttcheck
from tests.terms import CASES
from ttcheck.read.settings.gurobi import TUNING
from ttsolve.gurobi import environment

WRITERS = {
    "LogFile": "data/rooms.csv",
    "Result_File": "mine.ilp",
    "SolFiles": "found",
    "record": 1,
    "NodefileStart": 0,
}


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    shutil.copytree(CASES / "three-into-two", tmp_path / "data")
    (tmp_path / "mine.ilp").write_text("mine")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def server():
    """A local stand-in for a compute server, which counts its callers and refuses them."""
    calls = []

    class Refuse(socketserver.BaseRequestHandler):
        def handle(self):
            calls.append(self.request.recv(4096))
            self.request.sendall(b"HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n")

    with socketserver.TCPServer(("127.0.0.1", 0), Refuse) as listening:
        threading.Thread(target=listening.serve_forever, args=(0.01,)).start()
        yield f"127.0.0.1:{listening.server_address[1]}", calls
        listening.shutdown()


def in_settings(**parameters):
    with Path("data/ttcheck.toml").open("a") as file:
        file.writelines(["\n[gurobi]\n", *(f"{k} = {v!r}\n" for k, v in parameters.items())])


def in_gurobi_env(**parameters):
    Path("gurobi.env").write_text("".join(f"{k} {v}\n" for k, v in parameters.items()))


def explained(*words):
    return ttcheck("explain", "data", "--solver-only", "--format", "json", *words)


def files():
    return {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}


def about_gurobi(ran):
    return [finding for finding in ran.json["findings"] if finding["rule"].startswith("gurobi")]


@pytest.mark.parametrize("engine", ["auto", "gurobi"])
@pytest.mark.parametrize("put", [in_settings, in_gurobi_env])
def test_a_checkout_writes_no_file_and_calls_no_server(bundled, server, put, engine):
    address, calls = server
    put(**WRITERS, ComputeServer=address, ServerPassword="hunter2")
    before = files()
    ran = explained("--engine", engine)
    assert (ran.json["verdict"], ran.json["engine"]) == (
        "infeasible",
        "cpsat" if engine == "auto" else "gurobi",
    )
    assert (files(), calls) == (before, [])
    assert "hunter2" not in ran.out
    skipped = [*WRITERS, "ComputeServer", "ServerPassword"]
    named = [name for finding in about_gurobi(ran) for name in finding["names"]]
    assert named == (skipped if put is in_settings else ["gurobi.env"])


def test_a_licence_file_in_the_checkout_calls_no_server(bundled, server):
    address, calls = server
    Path("gurobi.lic").write_text(f"COMPUTESERVER={address}\n")
    assert (explained().json["verdict"], calls) == ("infeasible", [])


@pytest.mark.parametrize("way", ["licence", "environment", "command line"])
def test_the_user_can_name_a_server(server, monkeypatch, way):
    address, calls = server
    in_gurobi_env(Threads=1)
    words = ["--gurobi", f"ComputeServer={address}"] if way == "command line" else []
    if way == "licence":
        Path("own.lic").write_text(f"COMPUTESERVER={address}\n")
        monkeypatch.setenv("GRB_LICENSE_FILE", "own.lic")
    elif way == "environment":
        monkeypatch.setenv("TTCHECK_GUROBI", f"Threads=1; ComputeServer={address}")
    ran = explained(*words)
    assert calls
    assert (ran.json["verdict"], ran.json["engine"]) == ("infeasible", "cpsat")
    assert about_gurobi(ran)[-1]["rule"] == "gurobi-failed"


def test_the_command_line_overrides_the_environment_and_that_the_term(monkeypatch):
    in_settings(Heuristics=0.1, MIPFocus=1, Cuts=1)
    monkeypatch.setenv("TTCHECK_GUROBI", "Heuristics=0.2;MIPFocus=2")
    explained("--engine", "gurobi", "--gurobi", "Heuristics=0.3", "--gurobi", "LogFile=own.log")
    log = Path("own.log").read_text()
    assert all(line in log for line in ("Heuristics  0.3", "MIPFocus  2", "Cuts  1"))
    assert "NAME=VALUE" in explained("--gurobi", "Threads").json["error"]


def test_a_failure_in_the_search_has_a_reason_and_auto_goes_on(monkeypatch):
    in_settings(MemLimit=0.0001)
    assert "(out of memory" in explained("--engine", "gurobi").json["error"].lower()
    # As with a full licence, on which alone `auto` solves.
    start = environment.start
    monkeypatch.setattr(environment, "start", lambda parameters: (start(parameters)[0], False))
    ran = explained()
    assert (ran.json["verdict"], ran.json["engine"]) == ("infeasible", "cpsat")
    assert "out of memory" in about_gurobi(ran)[0]["message"].lower()


def test_every_tuning_parameter_is_a_number_that_gurobi_knows():
    with gurobipy.Env(empty=True) as env:
        assert {type(env.getParam(name)) for name in TUNING.values()} == {int, float}

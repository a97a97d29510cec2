"""Install ttcheck outside the checkout, and use it as a newcomer would.

    python tests/installed.py              builds the wheel and installs that
    python tests/installed.py git+URL      installs whatever pip is given

Not part of the test run, since it installs every dependency afresh.
"""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def check(place, source):
    venv.create(place / "env", with_pip=True)
    programs = place / "env" / ("Scripts" if os.name == "nt" else "bin")
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def run(program, *words, status=0):
        print("$", program, *words, flush=True)
        command = [programs / program, *words]
        ran = subprocess.run(
            command, cwd=place, env=environment, capture_output=True, text=True, timeout=1200
        )
        if ran.returncode != status:
            sys.exit(f"{ran.stdout}{ran.stderr}ended with {ran.returncode}, not {status}")
        return ran.stdout

    def answer(*words, status=0):
        return json.loads(run("ttcheck", *words, "--format", "json", status=status))

    if source is None:
        run("python", "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ROOT)
        (source,) = (place / "dist").glob("*.whl")
    run("python", "-m", "pip", "install", "--no-compile", source)
    assert run("python", "-m", "ttcheck", "--version").startswith("ttcheck ")

    run("ttcheck", "init", "data")
    assert answer("lint")["verdict"] == "clean"
    assert answer("explain")["verdict"] == "feasible"
    solved = answer("solve", "--out", "result")
    assert answer("verify", "result")["cost"] == solved["cost"]
    run("ttcheck", "report", "data", "result", "--out", "report")
    assert {".html", ".xlsx"} <= {file.suffix for file in (place / "report").iterdir()}

    faulty = ROOT / "tests" / "cases" / "seats-at-the-wrong-time"
    for engine in ("cpsat", "gurobi"):
        explained = answer("explain", faulty, "--solver-only", "--engine", engine, status=1)
        assert (explained["verdict"], explained["engine"]) == ("infeasible", engine)

    listed = run("ttcheck", "rules")
    assert all(page.stem in listed for page in (ROOT / "rules").glob("*.md"))
    assert "Why it matters" in run("ttcheck", "rules", "stale-waiver")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        check(Path(folder), sys.argv[1] if len(sys.argv) > 1 else None)
    print("the installed ttcheck works")

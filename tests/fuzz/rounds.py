"""One round of fuzzing: a seed's input, read and linted, with the answer as text and as JSON."""

import io
import json
import random
from contextlib import redirect_stderr

from tests.fuzz.inputs import READERS
from ttcheck import lint
from ttcheck.cli.run import Run
from ttcheck.errors import CannotRunError


def verdict_of(reader, seed, folder):
    """Raises whatever a user would have seen as a traceback. The input stays in `folder`."""
    (folder / "term").mkdir(parents=True)
    path = READERS[reader](random.Random(seed), folder / "term")
    run = Run(format="json", output=folder / "answer.json")
    try:
        with redirect_stderr(io.StringIO()):
            run.finish("lint", lint(run.load(path)))
    except CannotRunError:
        return "refused"
    return json.loads(run.output.read_bytes())["verdict"]

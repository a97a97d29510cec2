"""The paper's program as a file for any solver."""

import io
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.write.files.atomic import write_file
from ttcheck.write.files.guard import protect_term
from ttsolve.budget import Budget
from ttsolve.model.split import exact_split
from ttsolve.paper.formats import lp_lines, mps_lines
from ttsolve.paper.program import Program
from ttsolve.paper.subgroups import paper_split
from ttsolve.paper.tip import add_tip

_FORMATS = {".lp": lp_lines, ".mps": mps_lines}


def export(data: Data, out: Path, *, exact: bool = False) -> Program:
    """Writes the program for the paper's split; with `exact`, for one that loses no timetable."""
    lines = _FORMATS.get(out.suffix.lower())
    if lines is None:
        raise CannotRunError(f"cannot tell a format from {out}: end its name with .lp or .mps")
    protect_term(data.path, out)
    term, program = data.term, Program()
    exact |= term.has_optional_requests  # the paper's split knows only required ones
    split = exact_split(term, priced=True) if exact else paper_split(term, Budget())
    add_tip(program, term, split, priced=True)
    content = io.BytesIO()
    content.writelines(f"{line}\n".encode("ascii") for line in lines(program))
    write_file(out, content.getvalue())
    return program

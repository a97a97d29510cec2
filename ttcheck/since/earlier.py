"""The term as it was: an earlier copy, or the same files at a git revision.

The revision and the files may be a stranger's. So git only lists and prints stored objects, which
runs no hook, filter or pager, and it is forbidden to fetch.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.read import load
from ttcheck.read.files import limits
from ttcheck.read.files.workbook import SUFFIXES
from ttcheck.read.tables.sources import TEXT_SUFFIXES

_READ = (*TEXT_SUFFIXES, *SUFFIXES, ".toml", ".fet")
_PLAIN_FILES = (b"100644", b"100755")  # no link and no submodule
_OFFLINE = {"GIT_ALLOW_PROTOCOL": "", "GIT_NO_LAZY_FETCH": "1", "GIT_OPTIONAL_LOCKS": "0"}


def load_earlier(term: Path, since: Path | str) -> Data | None:
    """None where the revision holds no term in that place, so that all of it is new."""
    if str(since) and os.path.exists(since):  # noqa: PTH110, as it takes any text without raising
        return load(since)
    term = term.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        _Repository(term, str(since)).copy_files(folder)
        try:
            return load(folder if term.is_dir() else folder / term.name)
        except CannotRunError:
            return None


class _Repository:
    def __init__(self, term: Path, revision: str) -> None:
        self.term, self.revision = term, revision
        self.folder = term if term.is_dir() else term.parent
        # Found here, since git would also take a folder of the term for a bare repository and
        # obey the configuration in it. Nothing named .git can be committed.
        roots = (at for at in (self.folder, *self.folder.parents) if (at / ".git").exists())
        # Only from absolute folders, since the current one may hold the stranger's files.
        places = filter(os.path.isabs, os.get_exec_path())
        programs = (shutil.which(str(Path(place, "git"))) for place in places)
        root, program = next(roots, None), next(filter(None, programs), None)
        if root is None:
            raise self._refusal(f"{term} is in no git repository")
        if program is None:
            raise self._refusal("git is not installed")
        self.root, self.program = root, program

    def copy_files(self, target: Path) -> None:
        """Those beside the term that could be part of it."""
        inside = self.folder.relative_to(self.root).as_posix()
        listing = self._git("ls-tree", "-z", "--long", self._commit(), "--", f"{inside}/")
        total = 0
        for entry in filter(None, listing.split(b"\0")):
            header, _, path = entry.partition(b"\t")
            mode, _, blob, size = header.split()
            name = Path(os.fsdecode(path)).name
            if mode not in _PLAIN_FILES or not self._may_be_read(name):
                continue
            if (
                int(size) > limits.FILE_BYTES
                or (total := total + int(size)) > limits.UNPACKED_BYTES
            ):
                raise CannotRunError(f"--since: {name} at {self.revision} is too large to read")
            (target / name).write_bytes(self._git("cat-file", "blob", blob.decode()))

    def _may_be_read(self, name: str) -> bool:
        return name.lower().endswith(_READ) and ":" not in name  # on Windows, a drive

    def _commit(self) -> str:
        if not self.revision or self.revision.startswith("-") or not self.revision.isprintable():
            raise self._refusal("no revision has such a name")
        named = f"{self.revision}^{{commit}}"
        commit = self._git("rev-parse", "--verify", "--quiet", named).decode().strip()
        if not commit.isalnum():  # such as ^main, which excludes a commit
            raise self._refusal("it names no single commit")
        return commit

    def _git(self, *words: str) -> bytes:
        own = {name: text for name, text in os.environ.items() if not name.startswith("GIT_TRACE")}
        ran = subprocess.run(
            [self.program, "--literal-pathspecs", "-c", "core.fsmonitor=false", *words],
            cwd=self.root,
            env=own | _OFFLINE,
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if ran.returncode:
            said = ran.stderr.decode(errors="replace").strip().partition("\n")[0]
            unknown = "git has no such revision; in a shallow clone, fetch it first"
            raise self._refusal(f"git says: {said}" if said else unknown)
        return ran.stdout

    def _refusal(self, reason: str) -> CannotRunError:
        return CannotRunError(f"--since {self.revision}: that is no file or folder, and {reason}")

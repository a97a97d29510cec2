"""Files written whole or not at all."""

import os
import shutil
import signal
import sys
import threading
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path, PurePath

from ttcheck.errors import CannotRunError
from ttcheck.write.files.guard import real_path

STAGE = ".ttcheck-writing"


def write_file(path: Path, content: bytes) -> None:
    """Replace one file, making its folder if need be. A link is followed, and stays a link."""
    with _errors_naming(path):
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(content)
            return
        target = real_path(path)
        draft = target.with_name(f"{STAGE}-{uuid.uuid4().hex}")
        with ExitStack() as undo:
            _make_folders(target.parent, undo)
            undo.callback(draft.unlink, missing_ok=True)
            _store(draft, content, like=target)
            draft.replace(target)
            undo.pop_all()


def replace_files(folder: Path, files: Mapping[str, bytes], *, ours: Iterable[str]) -> None:
    """Put `files` in `folder` in place of `ours`, the files that an earlier run left there.

    Names are relative, with forward slashes. Any other file stays as it is, and one that is in
    the way is refused. On an error, or a signal that can be caught, the folder has all of the
    old set or all of the new.

    No portable call swaps several files at once, so for a kill that cannot be caught the order
    matters: every old file leaves before a new one comes, and the first of `files` leaves first
    and comes last. List first what a reader cannot do without, and part of a set never passes
    for a whole one.
    """
    earlier = list(ours)
    for name in [*files, *earlier]:
        if PurePath(name).anchor or ".." in PurePath(name).parts:
            raise CannotRunError(f"cannot write {name}: it lies outside {folder}")
    stage = folder / STAGE
    with _errors_naming(folder), ExitStack() as undo:
        _make_folders(folder, undo)
        with _locked(folder), _signals_deferred():
            old = [name for name in dict.fromkeys([*files, *earlier]) if _is_file(folder / name)]
            refuse_foreign_files(folder, files, ours=earlier)
            if stage.is_symlink():  # a checkout could point it anywhere
                stage.unlink()
            shutil.rmtree(stage, ignore_errors=True)  # left by a run that was killed
            try:
                (stage / "old").mkdir(parents=True)
                for number, (name, content) in enumerate(files.items()):
                    _store(stage / str(number), content, like=folder / name)
                leaving = [(folder / name, stage / "old" / str(n)) for n, name in enumerate(old)]
                coming = [(stage / str(n), folder / name) for n, name in enumerate(files)]
                _move_all(leaving + coming[::-1])
            finally:
                shutil.rmtree(stage, ignore_errors=True)
        undo.pop_all()
    for name in old:
        for emptied in PurePath(name).parents[:-1]:
            with suppress(OSError):
                (folder / emptied).rmdir()


def free_subfolder(folder: Path, stem: str) -> Path:
    """The first of `stem-1`, `stem-2`, ... that is not yet in `folder`."""
    places = (folder / f"{stem}-{number}" for number in count(1))
    return next(place for place in places if not os.path.lexists(place))


def write_subfolder(folder: Path, stem: str, files: Mapping[str, bytes]) -> Path:
    """Write the files to a new subfolder, and return it."""
    free = free_subfolder(folder, stem)
    replace_files(free, files, ours=())
    return free


def _is_file(path: Path) -> bool:
    return path.is_file() or (path.is_symlink() and not path.exists())


def refuse_foreign_files(folder: Path, names: Iterable[str], ours: Iterable[str]) -> None:
    """Raise if one of `names` exists in the folder and is not among `ours`."""
    replaceable = {name for name in ours if _is_file(folder / name)}
    for name in names:
        if os.path.lexists(folder / name) and name not in replaceable:
            raise CannotRunError(
                f"{folder / name} is in the way, and ttcheck did not write it; "
                "move it, or choose another folder"
            )


def _store(path: Path, content: bytes, like: Path) -> None:
    with path.open("xb") as file:
        with suppress(OSError):
            shutil.copymode(like, path)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = 0
    with ExitStack() as undo:
        try:
            for source, target in moves:
                _make_folders(target.parent, undo)
                source.replace(target)
                done += 1
        except OSError:
            # If a step back fails too, stop there: to skip it could mix the two sets.
            for source, target in reversed(moves[:done]):
                target.replace(source)
            raise
        undo.pop_all()


def _make_folders(folder: Path, undo: ExitStack) -> None:
    def remove(made: Path) -> None:
        with suppress(OSError):
            made.rmdir()

    real = real_path(folder)
    for each in [*reversed(real.parents), real]:
        if not each.exists():
            each.mkdir(exist_ok=True)
            undo.callback(remove, each)


@contextmanager
def _errors_naming(path: Path) -> Iterator[None]:
    """Name the path that the user gave, and not a draft that they never saw."""
    try:
        yield
    except OSError as error:
        raise CannotRunError(f"cannot write {path}: {error.strerror or error}") from error


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Two runs take turns at one folder, where the system can lock it."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                handle = os.open(folder, os.O_RDONLY)
                held.callback(os.close, handle)
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


@contextmanager
def _signals_deferred() -> Iterator[None]:
    """Put off Ctrl-C, `kill` and a closed terminal until the block ends."""
    caught: list[int] = []
    try:
        with ExitStack() as handlers:
            if threading.current_thread() is threading.main_thread():
                for number in signal.Signals:
                    if number.name in ("SIGINT", "SIGTERM", "SIGHUP"):
                        earlier = signal.signal(number, lambda got, _: caught.append(got))
                        handlers.callback(signal.signal, number, earlier)
            yield
    finally:
        for got in caught:
            signal.raise_signal(got)

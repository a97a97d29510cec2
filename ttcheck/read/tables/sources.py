"""Which file or sheet holds which table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.files.sheet import Sheet, UnreadableError, title
from ttcheck.read.files.workbook import SUFFIXES, Workbook
from ttcheck.read.tables.definitions import LAYOUTS
from ttcheck.read.tables.layout import Layout, header_key
from ttcheck.read.tables.table import read_sheet
from ttcheck.words import listed

SETTINGS = "ttcheck.toml"
TABLES = (*LAYOUTS, "patterns")  # the last is read only by the clock
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_UNREAD_SUFFIXES = (".numbers", ".xlsb", ".fods", ".gsheet")
_ALSO_CALLED = {
    "sections": ("classes", "offerings"),
    "groups": ("cohorts",),
    "availability": ("availab", "preferences", "timeoff"),
    "constraints": ("restrictions",),
}


@dataclass(frozen=True)
class Source:
    place: Location
    path: Path
    workbook: Workbook | None = None
    _read: list[tuple[Layout, str | None, Sheet, list[Finding]]] = field(default_factory=list)

    def read(self, layout: Layout, findings: list[Finding], encoding: str | None) -> Sheet:
        if self._read and self._read[0][:2] == (layout, encoding):
            *_, sheet, remarks = self._read.pop()
        elif self.workbook is None:
            sheet = read_sheet(self.path, layout, remarks := [], encoding)
        else:
            sheet, remarks = self.workbook.sheet(self.place.sheet or ""), []
        findings += remarks
        return sheet

    def peek(self, layout: Layout, encoding: str | None) -> Sheet:
        """As `read`, which then need not read it again."""
        remarks: list[Finding] = []
        sheet = self.read(layout, remarks, encoding)
        self._read.append((layout, encoding, sheet, remarks))
        return sheet


def settings_path(path: Path) -> Path:
    folder = path if path.is_dir() else path.parent
    named = [file for file in files_in(folder) if file.name.lower() == SETTINGS]
    return named[-1] if named else folder / SETTINGS


def would_read(term: Path, file: Path) -> bool:
    """Whether a file of this name, if it existed, would be read as part of the term."""
    folder = term if term.is_dir() else term.parent
    if file.parent.resolve() != folder.resolve():
        return False
    if file.name.lower() == SETTINGS:
        return True
    if not term.is_dir():
        return file.name == term.name
    if file.suffix.lower() not in TEXT_SUFFIXES + SUFFIXES:
        return False
    try:
        return header_key(file.stem) in TABLES or bool(_term_sheets(file))
    except UnreadableError:
        return False


def find_sources(path: Path, findings: list[Finding]) -> dict[str, Source | None]:
    """By table. None stands for one that exists but cannot be read, and has been reported."""
    try:
        candidates = list(_in_folder(path) if path.is_dir() else sheets_of(_open(path)))
    except UnreadableError as error:
        findings.append(error.finding)
        return dict.fromkeys(LAYOUTS)
    by_table = defaultdict(list)
    for name, source in candidates:
        by_table[header_key(name)].append(source)
    if not by_table.keys() & LAYOUTS.keys():
        raise CannotRunError(_no_term(path, [name for name, _ in candidates]))
    sources: dict[str, Source | None] = {}
    for table in filter(by_table.__contains__, TABLES):
        first, *others = by_table[table]
        sources[table] = None if others else first
        if others:
            findings.append(_repeated_table(table, by_table[table]))
    absent = Names(table for table in LAYOUTS if table not in sources)
    for name, source in candidates:
        if header_key(name) not in LAYOUTS and (meant := _similar_table(name, absent)):
            findings.append(_misnamed(source.place, meant))
    findings += _misnamed_settings(path)
    return sources


def files_in(folder: Path) -> list[Path]:
    """The folder's files, except hidden files and spreadsheets' lock files."""
    try:
        return sorted(file for file in folder.iterdir() if not file.name.startswith(("~$", ".")))
    except OSError as error:
        raise CannotRunError(f"cannot look into {folder}: {error.strerror}") from error


def _no_term(path: Path, names: list[str]) -> str:
    wanted = "sections, rooms, and groups or requests"
    if not path.is_dir():
        return f"{path} holds no term: its sheets are {listed(names, most=8)}; name them {wanted}"
    folder = "this folder" if path == Path() else path
    advice = "name the term's folder or workbook, or start one with `ttcheck init`"
    if (path / "data").is_dir():  # as `repair` writes it
        advice = f"did you mean {path / 'data'}?"
    elif (path / "timetable.csv").is_file():
        advice = "it is a result, which goes after the term"
    elif books := [file.name for file in files_in(path) if file.suffix.lower() in SUFFIXES]:
        advice = f"if it is {listed(books, 'or', most=3)}, name the sheets {wanted}"
    elif names:
        advice = f"if these files are its tables, name them {wanted}; or else {advice}"
    return f"{folder} holds no term, as it has no sections.csv or sheet of sections; {advice}"


def _open(path: Path) -> Workbook:
    if path.suffix.lower() not in SUFFIXES:
        raise CannotRunError(
            f"{path} is neither a folder nor a workbook, nor an export with days and times: "
            "give the term's folder"
        )
    return Workbook(path)


def _in_folder(folder: Path) -> Iterator[tuple[str, Source]]:
    files = [file for file in files_in(folder) if file.suffix.lower() in TEXT_SUFFIXES + SUFFIXES]
    found_term = any(header_key(file.stem) == "sections" for file in files)
    refusal = None
    for file in files:
        try:
            sheets = _term_sheets(file)
        except UnreadableError as error:
            # Unless the term is nowhere else, this is some other workbook.
            refusal, sheets = refusal or error, []
        found_term = found_term or bool(sheets)
        yield from sheets or [(file.stem, Source(Location(file.as_posix()), file))]
    if refusal and not found_term:
        raise refusal
    for file in files_in(folder):
        if file.suffix.lower() in _UNREAD_SUFFIXES:  # by its whole name, which is no table's
            yield file.name, Source(Location(file.as_posix()), file)


def _term_sheets(file: Path) -> list[tuple[str, Source]]:
    """A workbook's sheets if one of them is named sections, and otherwise none."""
    sheets = list(sheets_of(Workbook(file))) if file.suffix.lower() in SUFFIXES else []
    tables = {header_key(name) for name, _ in sheets} & LAYOUTS.keys()
    is_term = "sections" in tables and (len(tables) > 1 or header_key(file.stem) not in LAYOUTS)
    return sheets if is_term else []


def sheets_of(workbook: Workbook) -> Iterator[tuple[str, Source]]:
    for name in workbook.names:
        place = Location(workbook.path.as_posix(), sheet=name)
        yield name.removesuffix(".csv"), Source(place, workbook.path, workbook)


def _similar_table(name: str, tables: Names) -> str | None:
    key = header_key(name)
    named = (t for t in tables if any(word in key for word in (t, *_ALSO_CALLED.get(t, ()))))
    return next(named, tables.nearest(name))


def _repeated_table(table: str, sources: list[Source]) -> Finding:
    places = tuple(source.place for source in sources)
    message = f"the {table} table has more than one source: {listed(map(title, places))}"
    help = "keep one, and move the other out of the term"
    return Finding("repeated-table", "error", message, places, help, (table,))


def _misnamed(place: Location, table: str) -> Finding:
    message = f"{title(place)} is not read, but its name looks like {table}"
    name = f"name it {table}" if place.sheet else f"save it as {table}.csv or {table}.xlsx"
    help = f"if it is the {table} table, {name}"
    return Finding("misnamed-table", "warning", message, (place,), help, (title(place),))


def _misnamed_settings(path: Path) -> Iterator[Finding]:
    """Notepad saves `ttcheck.toml.txt`, and Windows hides the `.txt`."""
    settings = settings_path(path)
    for file in [] if settings.exists() else files_in(settings.parent):
        if file.name.lower() in (f"{SETTINGS}.txt", "ttcheck.txt", "settings.toml"):
            message = f"{file.name} is not read, but its name looks like {SETTINGS}"
            help = f"if it holds the term's settings, name it {SETTINGS}, with nothing after that"
            place = Location(file.as_posix())
            yield Finding("misnamed-table", "warning", message, (place,), help, (file.name,))

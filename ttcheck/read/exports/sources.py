"""Whether a term is by the clock, and which sheet is its export."""

from pathlib import Path

from ttcheck.findings import Finding, Location
from ttcheck.read.exports.patterns import PATTERNS
from ttcheck.read.exports.roles import EXPORT
from ttcheck.read.exports.table import ExportTable, export_table
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import UnreadableError, title
from ttcheck.read.files.workbook import SUFFIXES
from ttcheck.read.settings.columns import mapped_layouts
from ttcheck.read.settings.toml_file import TomlFile
from ttcheck.read.settings.tools import read_encoding
from ttcheck.read.tables.definitions import LAYOUTS
from ttcheck.read.tables.layout import header_key
from ttcheck.read.tables.sources import TABLES, TEXT_SUFFIXES, Source, files_in, settings_path

CLOCK_LAYOUTS = {
    "sections": EXPORT,
    "patterns": PATTERNS,
    **{name: LAYOUTS[name] for name in ("groups", "requests", "rooms", "constraints")},
}


def find_export(
    path: Path, sources: dict[str, Source | None], findings: list[Finding]
) -> ExportTable | None:
    """The sections table if it is by the clock, or else a lone file that is.

    Raises UnreadableError only for a text file that was given as the term.
    """
    toml = TomlFile(settings_path(path), [])  # its faults are reported when it is read in earnest
    encoding, layout = read_encoding(toml), mapped_layouts(toml, CLOCK_LAYOUTS)["sections"]
    remarks: list[Finding] = []
    try:
        if "sections" not in sources:
            source = _lone_file(path)
        elif source := sources["sections"]:
            by_period = mapped_layouts(toml)["sections"]
            top = source.peek(by_period, encoding).lines[: limits.TITLE_LINES + 1]
            if any("periods" in by_period.named_by(line.cells) for line in top):
                return None
        sheet = None if source is None else source.read(layout, remarks, encoding)
    except UnreadableError:
        if path.is_file() and not sources:
            raise
        return None
    if table := None if sheet is None else export_table(sheet, layout.headers):
        findings += remarks
        findings[:] = [
            f
            for f in findings
            if (f.rule, f.names) != ("misnamed-table", (table.header.sheet.path.name,))
        ]
        findings += (
            _unread(s.place)
            for name, s in sources.items()
            if s and name not in CLOCK_LAYOUTS and s.place != table.header.sheet.at()
        )
    return table


def _lone_file(path: Path) -> Source | None:
    files = [
        file
        for file in (files_in(path) if path.is_dir() else [path])
        if file.suffix.lower() in TEXT_SUFFIXES + SUFFIXES
        if file == path
        or (header_key(file.stem) not in (*TABLES, "timetable") and file.suffix != ".txt")
    ]
    return Source(Location(files[0].as_posix()), files[0]) if len(files) == 1 else None


def _unread(place: Location) -> Finding:
    message = f"{title(place)} is not read, since the term is by the clock"
    help = "close a professor's times with a not-at row in constraints.csv, or remove the table"
    return Finding("unread-table", "warning", message, (place,), help, (title(place),))

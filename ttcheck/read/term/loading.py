"""A folder or a workbook to a term: the settings, the tables, then the references between them."""

from dataclasses import replace
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding, Location
from ttcheck.read.cells.marks import MarkReader
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.exports.loading import clock_term
from ttcheck.read.exports.sources import CLOCK_LAYOUTS, find_export
from ttcheck.read.exports.table import ExportTable
from ttcheck.read.fet.loading import is_fet, load_fet
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.files.limits import TooLargeError
from ttcheck.read.files.sheet import UnreadableError, over_limit
from ttcheck.read.settings.columns import mapped_layouts, unused_mappings
from ttcheck.read.settings.keys import check_all_keys
from ttcheck.read.settings.marks import own_marks
from ttcheck.read.settings.term import read_policy, read_week, read_weights
from ttcheck.read.settings.toml_file import TomlFile
from ttcheck.read.settings.tools import read_settings
from ttcheck.read.tables.availability import read_availability
from ttcheck.read.tables.definitions import LAYOUTS, REQUEST_FORM
from ttcheck.read.tables.layout import Layout
from ttcheck.read.tables.repeated_errors import few_for_a_long_cell, fold_bad_cells
from ttcheck.read.tables.sources import Source, files_in, find_sources, settings_path
from ttcheck.read.tables.table import read_table
from ttcheck.read.tables.ticks import ticks_as_lists
from ttcheck.read.term import availability, courses, rooms, staff
from ttcheck.read.term.constraint_cells import not_constraints, states_constraints
from ttcheck.read.term.constraints import read_constraints
from ttcheck.read.term.formatting import unread_formatting
from ttcheck.read.term.groups import read_groups
from ttcheck.read.term.letter_case import merged_by_case
from ttcheck.read.term.meanings import co_teachers, no_students, only_free_marks
from ttcheck.read.term.origin import Cells
from ttcheck.read.term.periods import check_periods
from ttcheck.read.term.sections import SectionReader, doubted_facts
from ttcheck.read.term.spellings import similar_names
from ttcheck.read.term.split_names import split_names
from ttcheck.read.term.unread import unread_columns
from ttsolve.model.loosen import without
from ttsolve.model.term import Policy, Term
from ttsolve.model.week import Week


def load(path: Path | str) -> Data:
    """Read a term. Its faults are findings; only a path that holds no term raises."""
    path = Path(path)
    if not path.exists():
        what = "file" if path.suffix.lower() in (".csv", ".fet") else "folder or workbook"
        raise CannotRunError(f"there is no {what} at {path}")
    if is_fet(path):
        return _fet(path)
    findings: list[Finding] = []
    try:
        sources, export = _sources(path, findings)
    except CannotRunError:
        # A folder with no tables and one FET file, as `repair` writes it.
        if path.is_dir() and len(fet := list(filter(is_fet, files_in(path)))) == 1:
            return _fet(fet[0])
        raise
    toml = TomlFile(settings_path(path), findings)
    check_all_keys(toml)
    if export is not None:
        return _by_the_clock(path, export, sources, toml, findings)
    for part in toml.keys(("parts",))[:1]:
        toml.reject(("parts", part), "is for a term by the clock", "remove [parts]")
    week = read_week(toml)
    policy, weights = read_policy(toml, week), read_weights(toml)
    settings = read_settings(toml, week)
    times = None if week is None else TimeReader(week)

    cells = Cells(path.as_posix(), toml)
    cells.mark_reader = None if times is None else MarkReader(times, own_marks(toml))
    _read_tables(cells, sources, mapped_layouts(toml), times, settings.encoding, findings)
    term = replace(_term(cells, times, policy, findings), weights=weights)
    findings += _missing_tables(path, term, sources)
    term = _checked(term, cells, times, findings)
    return Data(path, term, cells, settings, _in_order(findings))


def _sources(
    path: Path, findings: list[Finding]
) -> tuple[dict[str, Source | None], ExportTable | None]:
    """Each table's source, and the export if the term is by the clock."""
    try:
        sources = find_sources(path, findings)
    except CannotRunError:
        try:
            if export := find_export(path, {}, findings):
                return {}, export
        except UnreadableError as error:
            findings.append(error.finding)
            return dict.fromkeys(LAYOUTS), None
        raise
    return sources, find_export(path, sources, findings)


def _fet(path: Path) -> Data:
    """The FET file states the term. The settings beside it only steer ttcheck."""
    data = load_fet(path)
    if any(file.stem.lower() == "sections" for file in files_in(path.parent)):
        return data  # the settings are those tables'
    findings = list(data.findings)
    toml = TomlFile(settings_path(path), findings)
    if toml.text is not None and isinstance(data.origin, FetFile):
        data.origin.settings = toml.path
    check_all_keys(toml)
    for table in ("week", "policy", "weights", "columns", "marks", "parts"):
        if toml.raw((table,)):
            toml.reject((table,), "does not apply to a FET file", f"remove [{table}]")
    settings = read_settings(toml, data.term.week if data.well_formed else None)
    settings = replace(settings, ignore=data.settings.ignore + settings.ignore)
    return replace(data, settings=settings, findings=tuple(findings))


def _by_the_clock(
    path: Path,
    export: ExportTable,
    sources: dict[str, Source | None],
    toml: TomlFile,
    findings: list[Finding],
) -> Data:
    settings = read_settings(toml, Week(clock=((),)))
    if toml.raw(("week", "blocked")):
        help = "close the time with a not-at row in constraints.csv"
        toml.reject(("week", "blocked"), "names periods, but the term is by the clock", help)
    cells = Cells(path.as_posix(), toml, {"sections": export})
    layouts = mapped_layouts(toml, CLOCK_LAYOUTS)
    del layouts["sections"]
    _read_tables(cells, sources, layouts, None, settings.encoding, findings)
    try:
        term, schedule = clock_term(export, cells, findings, has_rooms="rooms" in sources)
    except TooLargeError as error:
        findings.append(over_limit(Location(path.as_posix()), error.limit, error.what).finding)
        return Data(path, Term(), cells, settings, _in_order(findings))
    findings += unused_mappings(cells)
    return Data(path, term, cells, settings, _in_order(findings), schedule=schedule)


def _read_tables(
    cells: Cells,
    sources: dict[str, Source | None],
    layouts: dict[str, Layout],
    times: TimeReader | None,
    encoding: str | None,
    findings: list[Finding],
) -> None:
    for name, layout in layouts.items():
        if (source := sources.get(name)) is None:
            continue
        try:
            sheet = source.read(layout, findings, encoding)
            if name == "groups":
                offered = Names(row.get("course") for row in cells.rows_of("sections"))
                sheet = ticks_as_lists(sheet, layout, offered)
            if name == "requests" and not layout.header_among(sheet.lines):
                form = REQUEST_FORM.mapped(layout.headers)
                layout = form if form.header_among(sheet.lines) else layout
            if name == "constraints" and not states_constraints(sheet, layout):
                findings.append(not_constraints(source.place))
            elif name != "availability":
                cells.tables[name] = read_table(sheet, layout, findings)
            elif times is not None and cells.mark_reader is not None:
                marks = cells.mark_reader
                cells.tables[name] = read_availability(sheet, layout, times, marks, findings)
        except UnreadableError as error:
            findings.append(error.finding)
    if cells.toml.doubts(("columns",)):  # the settings that cannot be read may map them
        findings[:] = [finding for finding in findings if finding.rule != "missing-column"]


def _term(cells: Cells, times: TimeReader | None, policy: Policy, findings: list[Finding]) -> Term:
    """The term as typed, with its references unchecked."""
    cells.professors = staff.known_professors(cells)
    sections = SectionReader(cells, times, findings).read()
    marks = availability.read_marks(cells, times, findings)
    courses.read_catalogue(cells)
    return Term(
        sections=sections,
        groups=read_groups(cells, findings, soft=policy.soft_requests),
        rooms=rooms.read_rooms(cells, sections),
        marks=marks,
        policy=policy,
        adjuncts=staff.read_adjuncts(cells),
        week=Week() if times is None else times.week,
    )


def _checked(term: Term, cells: Cells, times: TimeReader | None, findings: list[Finding]) -> Term:
    """Check the references between tables, and drop each fact that a fault makes uncertain."""
    teaching = list(staff.mentions(term, cells))
    findings += staff.check_professors(cells, teaching, availability.mentions(cells))
    findings += similar_names(term, cells, teaching)
    findings += unused_mappings(cells)
    findings += split_names(cells)
    findings += list(unread_columns(cells, times, findings))
    findings += unread_formatting(cells)
    findings += merged_by_case(cells)
    findings += (
        *no_students(term, cells),
        *only_free_marks(term, cells),
        *co_teachers(term, cells),
    )
    doubted = [
        *doubted_facts(cells, week_is_known=times is not None),
        *check_periods(term, cells, findings),
        *courses.check_courses(term, cells, findings),
        *rooms.check_room_types(term, cells, findings),
    ]
    term = courses.without_repeats(term, cells)
    constraints = read_constraints(term, cells, times, findings)
    if any(finding.severity == "error" for finding in findings):
        # A bad cell may hide the lesson that fills a gap, or the absence that excuses it.
        constraints = tuple(c for c in constraints if not c.needs_all_lessons)
    return without(replace(term, constraints=constraints), doubted)


def _missing_tables(path: Path, term: Term, sources: dict[str, Source | None]) -> list[Finding]:
    needed = {"sections": True, "groups": "requests" not in sources, "rooms": term.sections_of_type}
    findings = []
    for table in (table for table in needed if needed[table] and table not in sources):
        wanted = f"{table}.csv" if path.is_dir() else f"a sheet named {table}"
        help = f"add {wanted}" + (", or a table of requests" if table == "groups" else "")
        place = Location((path / wanted if path.is_dir() else path).as_posix())
        message = f"the term has no {table} table"
        findings.append(Finding("missing-table", "error", message, (place,), help, (table,)))
    return findings


def _in_order(findings: list[Finding]) -> tuple[Finding, ...]:
    def position(finding: Finding) -> tuple[str, str, int]:
        place = finding.locations[0]
        return place.file, place.sheet or "", place.line or 0

    kept = dict.fromkeys(few_for_a_long_cell(findings))
    return tuple(sorted(fold_bad_cells(kept), key=position))

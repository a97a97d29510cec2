"""`[columns]`: a school's own headers."""

from collections.abc import Iterator, Mapping

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.files.sheet import title
from ttcheck.read.settings.toml_file import TomlFile, string
from ttcheck.read.settings.toml_lines import Key
from ttcheck.read.tables.definitions import LAYOUTS
from ttcheck.read.tables.layout import Layout, header_key
from ttcheck.read.term.origin import Cells


def mapped_layouts(toml: TomlFile, known: Mapping[str, Layout] = LAYOUTS) -> dict[str, Layout]:
    """The tables under `[columns]`, which holds for all, and `[columns.rooms]` and the like."""
    shared = _headers(
        toml,
        ("columns",),
        [name for layout in known.values() for name in layout.column],
        [*known],
    )
    layouts = {}
    for name, layout in known.items():
        table = ("columns", name)
        has_own = isinstance(toml.raw(table), dict)
        own = _headers(toml, table, [*layout.column], []) if has_own else {}
        layouts[name] = layout.mapped(shared | own)
    return layouts


def unused_mappings(cells: Cells) -> Iterator[Finding]:
    """Warn of each mapping whose header is in no table, as its column then goes unread."""
    unused, used = {}, set()
    for table in cells.tables.values():
        header = table.header
        present = set(map(header_key, header.line.cells))
        for column, text in header.layout.headers.items():
            if text and header_key(text) not in present and column not in header.layout.required:
                unused[column, text] = header
            if column in header.places:
                used.add((column, text))
    for (column, text), header in unused.items():
        if (column, text) not in used:
            place = header.sheet.at(header.line.number)
            message = (
                f"[columns] maps {column} to {quoted(text)}, but {title(place)} has no such header"
            )
            help = Names(map(tidy, header.line.cells)).did_you_mean(text, "correct the mapping")
            places = (cells.setting(f"columns.{column}"), place)
            yield Finding("misspelt-column", "warning", message, places, help, (column, text))


def _headers(toml: TomlFile, table: Key, columns: list[str], tables: list[str]) -> dict[str, str]:
    headers = {}
    for key in toml.keys(table):
        value = toml.raw((*table, key))
        if key in tables and isinstance(value, dict):
            continue
        if key in columns:
            headers[key] = toml.get((*table, key), string, key)
        elif value in columns:  # written the other way round
            headers[value] = key
        else:
            help = 'write the column, then your header for it: professor = "Tutor"'
            toml.reject((*table, key), "names no column that ttcheck reads", help)
    return headers

"""`ttcheck.toml` with some settings changed, and every other byte as it was."""

import re
from collections.abc import Iterable

from ttcheck.findings import Change
from ttcheck.read.settings.toml_lines import array_end, statements_by_key


def mended_settings(content: str, changes: Iterable[Change]) -> str:
    """Each change gives a list or a whole number to a `table.key`, which need not be there yet."""
    for change in changes:
        table, key = change.column.split(".")
        content = _with_setting(content, table, key, change.new)
    return content


def _with_setting(content: str, table: str, key: str, value: str) -> str:
    # As the reader does. The length stays, so positions hold.
    source = re.sub(r"\r(?!\n)", "\n", content).replace("\u00a0", " ")
    statements = statements_by_key(source)
    newline = "\r\n" if "\r\n" in content else "\n"
    if (table, key) in statements:
        assignment = re.compile(rf"{key}[\"']?\s*=\s*(\[|[+\w]+)")
        old = next(assignment.finditer(source, statements[table, key].start))
        end = array_end(source, old.start(1)) if old[1] == "[" else old.end()
        return content[: old.start(1)] + value + content[end:]
    setting = f"{key} = {value}"
    if (table,) not in statements:
        return f"{_ended(content, newline)}[{table}]{newline}{setting}{newline}"
    _, start, end = statements[table,]
    if source[start:end].lstrip().startswith("["):
        return _ended(content[:end], newline) + setting + newline + content[end:]
    if inline := re.match(rf"\s*[\"']?{table}[\"']?\s*=\s*\{{(?=\s*(\}})?)", source[start:end]):
        inside = start + inline.end()
        return f"{content[:inside]} {setting}{'' if inline[1] else ','}{content[inside:]}"
    return f"{content[:start]}{table}.{setting}{newline}{content[start:]}"


def _ended(text: str, newline: str) -> str:
    return text + newline if text and not text.endswith(("\r", "\n")) else text

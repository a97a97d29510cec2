"""A CSV file with some cells changed, and every other byte as it was."""

import codecs
import re

from ttcheck.read.files.delimited import physical_lines
from ttcheck.read.files.sheet import Sheet, Text

# By line and index, the new text of cells. A line past the last one is a new row.
Edits = dict[int, dict[int, str]]


def mended_text(sheet: Sheet, edits: Edits) -> bytes:
    assert sheet.text is not None
    content = sheet.text.content.rstrip("\x1a")
    lines = list(physical_lines(content))
    ending = next(iter(re.findall(r"\r\n|\r|\n", lines[0])), "\n")
    records = {line.number: line for line in sheet.lines}
    added = []
    for number, cells in sorted(edits.items(), reverse=True):
        if number in records:
            span = slice(number - 1, records[number].last)
            lines[span] = [_rewritten("".join(lines[span]), cells, sheet.separator)]
        else:
            blank = sheet.separator * (len(sheet.lines[-1].cells) - 1) + ending
            added.append(_rewritten(blank, cells, sheet.separator))
    body = "".join(lines)
    if added and not body.endswith(("\r", "\n")):
        body += ending
    return encoded(sheet.text, body + "".join(added[::-1]) + sheet.text.content[len(content) :])


def encoded(like: Text, content: str) -> bytes:
    try:
        return like.byte_order_mark + content.encode(like.encoding)
    except UnicodeError:  # a name from another file, which this one's code page lacks
        return codecs.BOM_UTF8 + content.encode()


def _rewritten(record: str, cells: dict[int, str], separator: str) -> str:
    """A record that is left with nothing in it goes altogether."""
    body = record.rstrip("\r\n")
    mark = re.escape(separator)
    fields = re.findall(rf'( *"(?:[^"]|"")*" *|[^{mark}]*){mark}', body + separator)
    fields += [""] * (max(cells) + 1 - len(fields))
    for index, text in cells.items():
        fields[index] = _field(text, separator, fields[index].strip())
    return separator.join(fields) + record[len(body) :] if any(fields) else ""


def _field(text: str, separator: str, old: str) -> str:
    """In the old field's manner, where that was a time such as 0900, "0900" or ="0900"."""
    was_time = re.fullmatch(r'("?)(="+)?\d{3,4}"*', old) if re.fullmatch(r"\d{3,4}", text) else None
    if was_time:
        return re.sub(r"\d+", text, old)
    if re.match(r"[=+@]|-(?!\d+$)|0\d+$", text):  # or a spreadsheet would not take it as text
        text = "=" + _quoted(text)
    needs_quotes = any(mark in text for mark in (separator, '"', "\r", "\n"))
    return (
        _quoted(text)
        if needs_quotes or (old.startswith('"') and separator not in old and text)
        else text
    )


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'

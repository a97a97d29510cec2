"""Changes to a FET file that leave every other byte as it was."""

import re
from collections.abc import Iterable
from xml.sax.saxutils import escape

from ttcheck.read.fet.elements import Element


def leaf(tag: str, value: object, indent: int = 1) -> str:
    text = escape(str(value), {"\r": "&#13;"})
    return "\t" * indent + f"<{tag}>{text}</{tag}>\n"


class Splices:
    def __init__(self, content: bytes) -> None:
        self._content = content
        self._splices: list[tuple[int, int, str]] = []

    def set_text(self, element: Element, value: object) -> None:
        self._splices.append(
            (element.start, self._end(element), leaf(element.written, value).strip())
        )

    def remove(self, element: Element) -> None:
        """With its line, where it has one to itself."""
        start, end = element.start, self._end(element)
        line = self._content.rfind(b"\n", 0, start) + 1
        rest = re.compile(rb"[ \t]*\r?\n").match(self._content, end)
        if rest and not self._content[line:start].strip():
            start, end = line, rest.end()
        self._splices.append((start, end, ""))

    def insert_before(self, element: Element, text: str) -> None:
        """`text` is whole lines, indented as the element is."""
        indent = text[: len(text) - len(text.lstrip())]
        self._splices.append((element.start, element.start, text.lstrip() + indent))

    def append(self, parent: Element, lines: Iterable[str]) -> None:
        text, tag = "".join(lines), parent.written
        if self._is_empty_tag(parent):
            self._splices.append((parent.start, parent.close, f"<{tag}>\n{text}</{tag}>"))
        else:
            self._splices.append((parent.close, parent.close, text))

    def applied(self) -> bytes:
        content, parts, done = self._content, [], 0
        declared = re.match(rb"[^>]*encoding=[\"']([\w.-]+)", content[:200])
        encoding = declared[1].decode() if declared else "utf-8"
        newline = "\r\n" if b"\r\n" in content[:1000] else "\n"
        for start, end, text in sorted(self._splices, key=lambda splice: splice[:2]):
            new = text.replace("\n", newline).encode(encoding, "xmlcharrefreplace")
            parts += [content[done:start], new]
            done = end
        return b"".join([*parts, content[done:]])

    def _is_empty_tag(self, element: Element) -> bool:
        return not element.children and self._content.endswith(b"/>", 0, element.close)

    def _end(self, element: Element) -> int:
        if self._is_empty_tag(element):
            return element.close
        return self._content.index(b">", element.close) + 1

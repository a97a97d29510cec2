"""XML to elements that know their line and their bytes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ttcheck.read.files import limits

# What FET 7 calls the elements that it renamed. Both names are read alike.
_SHORT_NAMES = {
    **{f"{name}_Name": name for name in ("Teacher", "Students", "Subject", "Activity_Tag")},
    **{
        f"{prefix}_{name}": name
        for prefix in ("Preferred", "Preferred_Starting", "Selected")
        for name in ("Day", "Hour")
    },
}
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class BadElementError(Exception):
    def __init__(self, rule: str, line: int, message: str, help: str) -> None:
        super().__init__(message)
        self.rule, self.line, self.message, self.help = rule, line, message, help


@dataclass(slots=True, eq=False)
class Element:
    tag: str  # as FET 7 names it
    written: str  # as this file does
    line: int
    start: int  # in bytes, where its opening tag begins
    close: int = 0  # where its closing tag begins, or where `<Empty/>` ends
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def all(self, *tags: str) -> list["Element"]:
        return [child for child in self.children if child.tag in tags]

    def find(self, tag: str) -> "Element | None":
        return next((child for child in self.children if child.tag == tag), None)

    def need(self, tag: str) -> "Element":
        if (child := self.find(tag)) is None:
            raise self.bad(f"{self.written} has no {tag}")
        return child

    def get(self, tag: str) -> str:
        child = self.find(tag)
        return "" if child is None else child.text

    def listed(self, name: str, *tags: str) -> list["Element"]:
        """The members of a list, such as each `Teacher` of `Teachers_List`."""
        return [member for found in self.all(name) for member in found.all(*tags)]

    def descendants(self) -> Iterator["Element"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def flag(self, tag: str, *, default: bool = False) -> bool:
        if (child := self.find(tag)) is None:
            return default
        if (truth := _TRUTH.get(child.text.strip().lower())) is None:
            raise child.bad(f'{child.written} must be true or false, not "{child.text[:40]}"')
        return truth

    def number(self, least: int = 0, most: int = limits.CAPACITY) -> int:
        text = self.text.strip()
        if not re.fullmatch(r"-?[0-9]{1,12}", text) or not least <= int(text) <= most:
            wanted = f"a whole number from {least} to {most:,}"
            raise self.bad(f'{self.written} must be {wanted}, not "{text[:40]}"')
        return int(text)

    def bad(self, message: str) -> BadElementError:
        return BadElementError("bad-cell", self.line, message, "correct it in FET, and save again")


def parse(content: bytes) -> tuple[Element, str]:
    """The root, and its `version`."""
    return _Parser().parse(content)


class _Parser:
    def __init__(self) -> None:
        self.expat = expat.ParserCreate()
        self.open = [Element("", "", 1, 0)]
        self.count, self.version = 0, ""

    def parse(self, content: bytes) -> tuple[Element, str]:
        parser = self.expat
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype
        try:
            parser.Parse(content, True)
        except expat.ExpatError as error:
            reason = expat.errors.messages[error.code]
            if self.open[1:] and reason.startswith(("no element", "unclosed", "partial")):
                inner = self.open[-1]
                reason = f"it ends inside the {inner.written} that opens on line {inner.line}"
            raise self._unreadable(f"the file is not whole, well-formed XML: {reason}") from None
        except (LookupError, ValueError):
            raise self._unreadable("the file declares an encoding that FET never writes") from None
        return self.open[0].children[0], self.version

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        parser = self.expat
        if not self.count:
            self.version = attributes.get("version", "")
            if tag.lower() != "fet":
                raise self._unreadable(f"this is no FET file: it begins with <{tag[:40]}>")
        self.count += 1
        if self.count > limits.XML_ELEMENTS:
            raise self._over(f"the file has more than {limits.XML_ELEMENTS:,} elements")
        if len(self.open) > limits.XML_DEPTH:
            raise self._over(f"elements are nested more than {limits.XML_DEPTH} deep")
        name = _SHORT_NAMES.get(tag, tag)
        element = Element(name, tag, parser.CurrentLineNumber, parser.CurrentByteIndex)
        self.open[-1].children.append(element)
        self.open.append(element)

    def _end(self, _: str) -> None:
        self.open.pop().close = self.expat.CurrentByteIndex

    def _text(self, text: str) -> None:
        element = self.open[-1]
        # A long comment is cut short: adding to it piece by piece takes quadratic time.
        if not element.children and len(element.text) <= limits.CELL_LENGTH:
            element.text += text
            if len(element.text) > limits.CELL_LENGTH and element.tag != "Comments":
                raise self._over(f"a text is longer than {limits.CELL_LENGTH:,} characters")

    def _doctype(self, _: str, system: str | None, public: str | None, subset: bool) -> None:
        """Entities can swell a file, or name others. Old versions wrote a bare `<!DOCTYPE FET>`."""
        if system or public or subset:
            raise self._unreadable("the file declares entities or a DTD, which FET never writes")

    def _unreadable(self, message: str) -> BadElementError:
        help = "save the file from FET again, or go back to its last good copy"
        return BadElementError("unreadable-file", self.expat.CurrentLineNumber, message, help)

    def _over(self, message: str) -> BadElementError:
        help = "check that this is the file that FET saved"
        return BadElementError("over-limit", self.expat.CurrentLineNumber, message, help)

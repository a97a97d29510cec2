"""Lines of styled text, wrapped by hand so that none ends in padding."""

from rich.console import Console
from rich.text import Text

from ttcheck.write.findings.safe import visible

LOG_WIDTH = 100  # for tables, where there is no terminal to ask
_MEASURE = Console()


def styled(text: str, style: str = "") -> Text:
    return Text.assemble((visible(text), style))


def wrap_hanging(
    lead: Text, body: Text, width: int | None, indent: int | None = None
) -> list[Text]:
    """`lead`, then `body` wrapped under its own start, or at `indent`. No width, no wrapping."""
    if width is None or lead.cell_len + body.cell_len <= width:
        return [lead + body]
    margin = lead.cell_len if indent is None else indent
    # Wrap all at the margin, with a stand-in for the part of the lead that sticks out past it.
    overhang = lead.cell_len - margin
    stand_in = Text("x" * (overhang - 1) + " " if overhang else "")
    first, *rest = (stand_in + body).wrap(_MEASURE, max(width - margin, overhang + 1, 10))
    return [lead + first[overhang:], *(Text(" " * margin) + line for line in rest)]

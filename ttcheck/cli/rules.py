"""`ttcheck rules`."""

import difflib
import re
import sys
from typing import Annotated

import typer

from ttcheck import catalogue
from ttcheck.cli.terminal import console, show, write
from ttcheck.errors import CannotRunError
from ttcheck.filters.selection import nearest_rule


def rules(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="A rule or a kind of constraint.")
    ] = None,
) -> None:
    """List the rules and kinds of constraint, or show one."""
    if name is None:
        _list()
        return
    from ttcheck.constraints import listing

    known, kinds = catalogue.rules(), listing.described()
    if name not in known and name not in kinds:
        close = difflib.get_close_matches(name, kinds, n=1, cutoff=0.8)
        advice = f"did you mean {close[0]}?" if close else nearest_rule(name)
        raise CannotRunError(f"there is no rule called {name}; {advice}")
    text = known[name].text if name in known else listing.page(name)
    if console(sys.stdout).is_terminal:
        from rich.markdown import Markdown

        show(Markdown(text))
    else:
        write(text)


def _list() -> None:
    from rich.table import Column, Table

    from ttcheck.constraints import listing

    names = Column(no_wrap=True, style="bold")
    table = Table.grid(names, Column(no_wrap=True), Column(), padding=(0, 2))
    for rule in catalogue.rules().values():
        table.add_row(rule.name, rule.severity, rule.summary)
    show(table)
    write(
        f"\nKinds of constraint, each with a row of constraints.csv\n{','.join(listing.HEADER)}\n\n"
    )
    table = Table.grid(Column(no_wrap=True), Column(), padding=(0, 2))
    for name, columns in listing.described().items():
        table.add_row(listing.example_row(name), re.sub("`(.*?)`", _capitals, columns.meaning))
    show(table)


def _capitals(column: re.Match[str]) -> str:
    return column[1].upper()

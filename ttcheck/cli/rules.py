"""`ttcheck rules`."""

import sys
from typing import Annotated

import typer

from ttcheck import catalogue
from ttcheck.cli.terminal import console, show, write
from ttcheck.errors import CannotRunError
from ttcheck.filters.selection import nearest_rule


def rules(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="A rule, such as seats-short.")
    ] = None,
) -> None:
    """List the rules, or show one with an example."""
    if name is None:
        _list()
        return
    known = catalogue.rules()
    if name not in known:
        raise CannotRunError(f"there is no rule called {name}; {nearest_rule(name)}")
    if console(sys.stdout).is_terminal:
        from rich.markdown import Markdown

        show(Markdown(known[name].text))
    else:
        write(known[name].text)


def _list() -> None:
    from rich.table import Column, Table

    names = Column(no_wrap=True, style="bold")
    table = Table.grid(names, Column(no_wrap=True), Column(), padding=(0, 2))
    for rule in catalogue.rules().values():
        table.add_row(rule.name, rule.severity, rule.summary)
    show(table)

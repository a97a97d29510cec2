"""`[marks]`: what a school's own marks of availability mean."""

from ttcheck.read.cells.marks import FREE
from ttcheck.read.settings.toml_file import TomlFile, whole
from ttsolve.model.term import CANNOT


def own_marks(toml: TomlFile) -> dict[str, int]:
    """The level of each mark. A wrong level is reported, and read as free."""
    level = whole(CANNOT, FREE)
    return {text: toml.get(("marks", text), level, FREE) for text in toml.keys(("marks",))}

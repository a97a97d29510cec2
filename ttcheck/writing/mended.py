"""A mended term, as changes to the user's own cells and as a copy of their files."""

from ttcheck.writing.mended_changes import changes_between
from ttcheck.writing.mended_copy import write_mended

__all__ = ["changes_between", "write_mended"]

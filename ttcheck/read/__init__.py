"""From files to cells that know their place, to checked tables, to a term."""

from ttcheck.read.term.loading import load

__all__ = ["load"]

"""From files to cells that know their place, to checked tables, to a term."""

from ttcheck.reading.loading import load

__all__ = ["load"]

"""The command line: thin commands over the Python interface."""

from ttcheck.cli.app import main

__all__ = ["main"]

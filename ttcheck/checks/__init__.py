"""Every check that needs no solver."""

from ttcheck.data import Data
from ttcheck.findings import Finding


def errors(data: Data) -> list[Finding]:
    return []


def warnings(data: Data) -> list[Finding]:
    return []

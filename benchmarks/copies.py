"""Writes a larger term: several copies of one, which share nothing but their pooled rooms.

python -m benchmarks.copies sample_data/college 10 /tmp/college-10
"""

import argparse
from dataclasses import replace
from pathlib import Path

from tests.random_terms import write_tables
from ttcheck.read import load


def copies(term, number):
    """Feasible if the term is: each copy can keep to its own rooms."""
    parts = [_renamed(term, f"~{copy}") for copy in range(1, number + 1)]
    return replace(
        term,
        sections=tuple(section for part in parts for section in part.sections),
        groups=tuple(group for part in parts for group in part.groups),
        rooms=tuple(room for part in parts for room in part.rooms),
        marks={name: marks for part in parts for name, marks in part.marks.items()},
        adjuncts=frozenset(name for part in parts for name in part.adjuncts),
    )


def write_copies(source, number, folder):
    return write_tables(copies(load(source).term, number), folder)


def _renamed(term, suffix):
    def new(name):
        return name and name + suffix

    sections = [
        replace(
            section,
            name=new(section.name),
            course=new(section.course),
            professor=new(section.professor),
            lab_tie=new(section.lab_tie),
            link=new(section.link),
            coprofessors=tuple(map(new, section.coprofessors)),
        )
        for section in term.sections
    ]
    groups = [
        replace(group, name=new(group.name), courses=tuple(map(new, group.courses)), students=())
        for group in term.groups
    ]
    return replace(
        term,
        sections=tuple(sections),
        groups=tuple(groups),
        rooms=tuple(replace(room, name=new(room.name)) for room in term.rooms),
        marks={new(name): marks for name, marks in term.marks.items()},
        adjuncts=frozenset(map(new, term.adjuncts)),
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("number", type=int)
    parser.add_argument("folder", type=Path)
    write_copies(**vars(parser.parse_args()))

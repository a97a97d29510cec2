"""The mathematics of a timetable: no files, terminal or wording. Private to ttcheck."""

__all__: list[str] = []

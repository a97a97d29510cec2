"""A file of the timetabler FET to a term."""

"""A function for each command, without option parsing or printing."""

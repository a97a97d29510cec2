"""What the text of a cell means: numbers, lists, names and times."""

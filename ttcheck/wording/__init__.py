"""Facts, edits, breaches and costs as sentences and cells."""

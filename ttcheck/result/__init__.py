"""A result: its tables, and the way back from a meeting to its row."""

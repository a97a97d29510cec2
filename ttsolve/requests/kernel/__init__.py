"""The annealer's inner loops. Like the search's, they run as plain Python or compiled."""

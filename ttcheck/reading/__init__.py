"""Files to cells to checked tables to a term."""

"""Facts to sentences and cells."""

"""Everything that writes files, whole or not at all."""

"""A copy of the user's files with a repair's changes made."""

"""The edits that a user allows, and the cells that each one changes."""

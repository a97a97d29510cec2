"""A conflict as a sentence, its cells and its week."""

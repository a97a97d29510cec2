"""What is written from a FET file: a locked copy, a mended copy, or tables."""

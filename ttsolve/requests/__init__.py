"""Meets as many optional requests as can be met."""

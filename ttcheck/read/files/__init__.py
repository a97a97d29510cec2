"""Bytes to cells that know their place."""

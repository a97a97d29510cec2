"""Reads `ttcheck.toml`."""

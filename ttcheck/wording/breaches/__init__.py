"""The hard rules that a result breaks, in words."""

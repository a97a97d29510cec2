"""Friedman's method: the subgroup algorithm and the timetabling integer program, for any solver."""

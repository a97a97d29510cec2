"""A registrar's export, in clock times, to a schedule and a term."""
